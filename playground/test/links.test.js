import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import zlib from "node:zlib";
import { hashOf, hashOfText, openPlayground } from "./browser.js";

// People keep links: this one must open for ever. Never write it anew.
const VERSION_1 =
  "#v1.eJw9jsGNwjAURFv5mr0kwqIAoyCtKGO9h6_IGLOOP_L_OSGq2CsNUAedUAkKSBxnNG9mzlCZ2xjhMUpVI-NEA3XqSa3lmhx9Tdz-aKCAx_U_oKdhS0qrt78JdeGkxHWR1P0E3G8Bv-uJT51x6vsNHArXNHNaRkzhICfLUhX-DONcdlyKwu-5aHQ4SFaDtzZHh-XD-FFF1L5bmqdYTeERW5MGh1yPcUm9Gi6XJ3HgSFg";
const PROGRAM = {
  source: 'const tag = (s: string, #mark = "✓") => s + #mark;\nconsole.log(["é"].map(tag));',
  language: "ts",
  options: { tailCalls: false, hoist: true, strict: true, lostArguments: "error", inject: false },
};

const ui = await openPlayground();
const { page } = ui;
/** Text that hardly compresses. */
const noise = (length) => createHash("shake256", { outputLength: length }).digest("base64").slice(0, length);

async function notice() {
  await page.locator("#notice:not(:empty)").waitFor();
  return ui.text("#notice");
}

/** As when a link is pasted into the address bar of the open page. */
async function follow(hash) {
  await page.evaluate((hash) => {
    document.getElementById("notice").textContent = "";
    location.hash = hash;
  }, hash);
}

test("a version 1 link opens, and does not run until Run is pressed", async () => {
  await ui.visit(VERSION_1);
  assert.equal(await ui.source(), PROGRAM.source);
  assert.equal(await page.inputValue("#language"), "ts");
  assert.equal(await page.inputValue("[name=lostArguments]"), "error");
  const on = await page.locator("#options :checked[name]").evaluateAll((all) => all.map(({ name }) => name));
  assert.deepEqual(on, ["hoist", "strict"]);

  assert.match(await ui.text("#status"), /came from a link/);
  assert.equal(await page.locator("iframe, .line").count(), 0);
  assert.deepEqual(await ui.run(), ["[ 'é✓' ]"]);
});

test("Copy link writes version 1", async () => {
  await page.click("#share");
  assert.match(await notice(), /^Link copied/);
  const link = await page.evaluate(() => navigator.clipboard.readText());
  const [start, payload] = link.split("#v1.");
  assert.equal(start, ui.address);
  assert.match(payload, /^[\w-]+$/);
  assert.deepEqual(JSON.parse(zlib.inflateSync(Buffer.from(payload, "base64url"))), PROGRAM);
});

test("a link followed from the open page does not run, nor on an edit or a switch", async () => {
  await follow(hashOf("console.log('linked');\r\nlet a = 1 oops;"));
  await page.locator(".problem", { hasText: "Error at 2:10" }).waitFor();
  await ui.write("console.log('edited');");
  await page.getByRole("switch", { name: "hoist" }).click();
  await ui.compiled();
  assert.equal(await page.locator("iframe, .line").count(), 0);
});

test("a reload keeps the work", async () => {
  await follow("");
  await page.locator(".line", { hasText: "right" }).waitFor();
  await ui.write("// kept");
  await page.waitForURL(/#v1\./);
  await page.reload();
  await ui.compiled();
  assert.equal(await ui.source(), "// kept");
});

const BAD_LINKS = {
  "cut short": [VERSION_1.slice(0, -9), /is broken/],
  "with a changed letter": [VERSION_1.replace(/(?<=^.{40})./, (letter) => (letter === "A" ? "B" : "A")), /is broken/],
  "that is not base64": ["#v1.%%%", /is broken/],
  "with no version": ["#hello", /is broken/],
  "that is not JSON": [hashOfText("{"), /is broken/],
  "that holds null": [hashOfText("null"), /is broken/],
  "whose source is not text": [hashOf(1), /is broken/],
  "with an unknown language": [hashOf("", { language: "py" }), /is broken/],
  "with a wrong option": [hashOf("", { options: { hoist: "yes" } }), /is broken/],
  "of a later version": [VERSION_1.replace("v1", "v2"), /version 2 of the format/],
  "that is too long": [hashOf(noise(40_000)), /too large to open/],
  "that inflates too far": [hashOf(" ".repeat(20_000_000)), /too large to open/],
};

for (const [name, [hash, message]] of Object.entries(BAD_LINKS)) {
  test(`a link ${name} gets a message, and the editor keeps its text`, async () => {
    await follow(hash);
    assert.match(await notice(), message);
    assert.equal(await ui.source(), "// kept");
  });
}

test("a first visit by a broken link shows the message and the first example", async () => {
  await ui.visit("#v1.AAAA");
  assert.match(await notice(), /is broken/);
  assert.match(await ui.source(), /function fact/);
});

test("code that is too large for a link gets a message, and no link", async () => {
  await ui.write(`// ${noise(40_000)}`);
  await page.click("#share");
  assert.match(await notice(), /too large for a link/);
  await page.waitForURL(ui.address);
});
