import assert from "node:assert/strict";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { after, afterEach } from "node:test";
import zlib from "node:zlib";
import { chromium } from "playwright-core";

const DIST = path.join(import.meta.dirname, "../dist");
const SUB_PATH = "/some/sub-path/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const onPath = process.env.PATH.split(path.delimiter).flatMap((dir) => names.map((name) => path.join(dir, name)));
  const found = process.env.CHROMIUM ?? onPath.find((file) => fs.existsSync(file));
  if (!found) throw new Error("These tests need Chromium. Put it on PATH, or set CHROMIUM to its file.");
  return found;
}

/** Starts a server on loopback, and gives its origin. */
export async function listen(handler) {
  const server = http.createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  server.unref();
  return { server, origin: `http://127.0.0.1:${server.address().port}` };
}

function serveDist({ url }, response) {
  const file = url === SUB_PATH ? "index.html" : fs.readdirSync(DIST).find((name) => url === SUB_PATH + name);
  if (!file) return response.writeHead(404).end();
  response.writeHead(200, { "content-type": TYPES[path.extname(file)] }).end(fs.readFileSync(path.join(DIST, file)));
}

/** Written apart from the page's own encoder. */
export const hashOfText = (text) => `#v1.${zlib.deflateSync(text).toString("base64url")}`;
export const hashOf = (source, { language = "js", options = {} } = {}) =>
  hashOfText(JSON.stringify({ source, language, options }));

/** Opens the built page for a file of tests. Each fails on an error in the page, or on a request for anything else. */
export async function openPlayground() {
  const address = (await listen(serveDist)).origin + SUB_PATH;
  // Playwright's own flags turn off Chromium's background requests.
  const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] });
  after(() => browser.close());
  const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"] });
  context.setDefaultTimeout(60_000);
  const page = await context.newPage();

  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("response", (response) => {
    const url = response.url();
    if (!url.startsWith("blob:") && !(url.startsWith(address) && response.ok())) faults.push(url);
  });
  afterEach(() => assert.deepEqual(faults.splice(0), []));

  const texts = (selector) => page.locator(selector).allTextContents();
  const text = (selector) => page.locator(selector).textContent();
  const compiled = () => page.locator("#output[aria-busy=false]").waitFor();
  const ended = () => page.locator("#status:not([data-state=running])").waitFor();
  const ui = {
    page,
    address,
    text,
    texts,
    compiled,
    source: async () => (await texts("#source .cm-line")).join("\n"),
    output: async () => (await texts("#output .cm-line")).join("\n"),
    /** Loads the page afresh. */
    async visit(hash = "") {
      await page.goto("about:blank");
      await page.goto(address + hash);
      await compiled();
    },
    async write(source) {
      await page.locator("#source .cm-content").focus();
      await page.keyboard.press("ControlOrMeta+a");
      await page.keyboard.insertText(source);
      await compiled();
    },
    async choose(label, value) {
      await page.getByLabel(label, { exact: true }).selectOption(value);
      await compiled();
    },
    /** What the console shows at the end of the run. */
    async printed() {
      await ended();
      return texts("#console .line");
    },
    async run(source) {
      if (source) await ui.write(source);
      await page.click("#run");
      return ui.printed();
    },
  };
  await ui.visit();
  return ui;
}
