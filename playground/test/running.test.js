import assert from "node:assert/strict";
import { test } from "node:test";
import { listen, openPlayground } from "./browser.js";

const ui = await openPlayground();
const { page } = ui;
const frames = () => page.locator("iframe").count();

test("Run shows values, levels and uncaught errors", async () => {
  const printed = await ui.run(`const cycle = []; cycle.push(cycle);
console.log("%s=%d", "a", 1, new Map([[1, { b: 2n }]]), cycle, undefined);
console.group("g"); console.warn("careful"); console.groupEnd();
export const value = await Promise.resolve(1);
throw new RangeError("too far");`);
  assert.deepEqual(printed, [
    "a=1 Map (1) {1 => { b: 2n }} [ [Circular] ] undefined",
    "g",
    "  careful",
    "Uncaught RangeError: too far",
  ]);
  assert.deepEqual(await ui.texts(".line.warn, .line.error"), printed.slice(2));
});

test("a run lasts until its timers have fired", async () => {
  const printed = await ui.run(`clearTimeout(setTimeout(() => {}, 60_000));
const id = setInterval(() => { clearInterval(id); setTimeout(() => { throw "late"; }, 200); }, 100);
Promise.reject(new Error("rejected"));`);
  assert.deepEqual(printed, ["Uncaught Error: rejected", "Uncaught late"]);
  assert.equal(await ui.text("#status"), "Finished");
});

test("an import is refused by name", async () => {
  await ui.run(`import "lodash";`);
  assert.equal(await ui.text("#status"), 'Not run: the sandbox cannot import "lodash"');
});

test("an endless loop is stopped, and what it printed stays", async () => {
  const printed = await ui.run(`console.log("before"); const spin = (#n = 0) => spin(#n + 1); spin();`);
  assert.deepEqual(printed, ["before"]);
  assert.equal(await ui.text("#status"), "Stopped after 5 seconds");
  assert.equal(await frames(), 0);
});

test("Stop ends a run, by keyboard too, and the next run is fresh", async () => {
  await ui.write(`globalThis.left = 1; console.log("spinning"); for (;;);`);
  await page.click("#run");
  await page.locator(".line", { hasText: "spinning" }).waitFor();
  const worker = page.workers().findLast((each) => each.url().startsWith("blob:"));
  await Promise.all([worker.waitForEvent("close"), page.press("#stop", "Enter")]);
  assert.equal(await ui.text("#status"), "Stopped");
  assert.equal(await frames(), 0);
  assert.equal(await page.locator("#run:focus").count(), 1);
  assert.deepEqual(await ui.run("console.log(typeof left);"), ["undefined"]);
});

test("output is capped in lines and in characters", async () => {
  const cases = [
    ["for (let i = 0; ; i++) console.log(i);", (text) => text.split("\n").length, 1000],
    ['console.log("x\\n".repeat(5000));', (text) => text.split("\n").length, 1000],
    ['console.log("x".repeat(1e7));', (text) => text.length, 100_000],
  ];
  for (const [source, measure, cap] of cases) {
    assert.equal(measure((await ui.run(source)).join("\n")), cap);
    assert.match(await ui.text("#status"), /^Stopped: output is capped/);
  }
});

test("markup stays text in the console, the output and messages", async () => {
  const markup = "<img src=x onerror=document.title=1><b>bold</b>";
  assert.deepEqual(await ui.run(`console.log("${markup}"); throw "${markup}";`), [markup, `Uncaught ${markup}`]);
  assert.ok((await ui.output()).includes(markup));
  await ui.run(`import "${markup}";`);
  assert.ok((await ui.text("#status")).includes(markup));
  await ui.write(`let a; export { a as "${markup}", a as "${markup}" };`);
  assert.ok((await ui.text(".problem")).includes(markup));
  assert.equal(await page.locator("img[src=x], b").count(), 0);
});

test("the sandbox has no page, no storage and no network", async () => {
  const requests = [];
  const { server, origin } = await listen((_, response) => {
    response.writeHead(200, { "access-control-allow-origin": "*", "content-type": "text/javascript" }).end();
  });
  server.on("request", ({ url }) => requests.push(url));
  server.on("upgrade", ({ url }, socket) => (requests.push(url), socket.destroy()));

  const printed = await ui.run(`console.log(origin, typeof document, typeof parent, typeof localStorage);
const opens = (source) => new Promise((onopen, onerror) => Object.assign(source, { onopen, onerror }));
const attempts = {
  storage: () => indexedDB.open("playground"),
  fetch: () => fetch("${origin}/fetch", { mode: "no-cors" }),
  import: () => import("${origin}/import"),
  script: () => importScripts("${origin}/script"),
  events: () => opens(new EventSource("${origin}/events")),
  socket: () => opens(new WebSocket("${origin.replace("http", "ws")}/socket")),
};
for (const [name, attempt] of Object.entries(attempts)) {
  try { await attempt(); console.log(name, "worked"); } catch { console.log(name, "refused"); }
}`);
  const refusals = ["storage", "fetch", "import", "script", "events", "socket"].map((name) => `${name} refused`);
  assert.deepEqual(printed, ["null undefined undefined undefined", ...refusals]);

  // The server does hear a request that is allowed.
  await fetch(`${origin}/control`);
  assert.deepEqual(requests, ["/control"]);
});

test("checkCalls reports an ignored argument as the code runs", async () => {
  await page.selectOption("[name=checkCalls]", "throw");
  const [printed] = await ui.run("const walk = (node, #depth = 0) => #depth; Array.from([1], walk);");
  assert.match(printed, /^Uncaught TypeError: walk\(\) ignored the argument for its private parameter #depth/);
  await page.selectOption("[name=checkCalls]", "");
});
