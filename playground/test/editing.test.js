import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { openPlayground } from "./browser.js";

const ui = await openPlayground();
const { page } = ui;
const marks = () => page.locator("#source .badge").evaluateAll((all) => all.map(({ dataset }) => dataset.kind));
const underlined = async (severity) => (await ui.texts(`.cm-lintRange-${severity}`)).join("");
const focused = () => page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.id);

test("it opens on the map bug, with both results", async () => {
  assert.deepEqual(await ui.printed(), ["wrong: [ 0, 2, 12 ]", "right: [ 1, 2, 6 ]"]);
  assert.match(await ui.output(), /while \(true\)/);
});

const EXAMPLES = {
  "A tail call becomes a loop": { marks: ["loop", "call"], printed: "500000500000\n2\n  1\n    lift-off" },
  "A tree of two classes": { marks: ["offer"], printed: "app/\n  src/\n    index.js\n  README.md" },
  "Functions that call each other": { marks: Array(4).fill("offer"), printed: "[ 8, 16, 111 ]" },
  "A static cache": { marks: [], printed: "2880067194370816120n\n1 2 3" },
  "A fake for a test": { marks: [], printed: "with a fake clock: 10\nolder once restored: true" },
  "A lost argument": { marks: [], printed: "attempt 1\nattempt 1\nattempt 1", problems: ["LostPrivateArgument"] },
  TypeScript: { marks: ["call"], printed: "[ 1, 2, 3, 4, 5 ]" },
  JSX: {
    marks: ["call"],
    printed: `<ul>
  <li aria-level={1}>
    Manual
    <ul>
      <li aria-level={2}>Syntax</li>
    </ul>
  </li>
</ul>`,
  },
  "The map bug": { marks: ["loop"], printed: "wrong: [ 0, 2, 12 ]\nright: [ 1, 2, 6 ]" },
};

test("every example is in the menu and in these tests", async () => {
  const titles = await ui.texts("#examples option:enabled");
  assert.deepEqual(titles.toSorted(), Object.keys(EXAMPLES).toSorted());
  const files = fs.readdirSync(new URL("../examples", import.meta.url)).filter((name) => !name.startsWith("."));
  assert.equal(files.length, titles.length);
});

for (const [title, expected] of Object.entries(EXAMPLES)) {
  test(`example: ${title}`, async () => {
    await ui.choose("Example", title);
    const printed = (await ui.printed()).join("\n");
    const problems = await ui.texts(".problem code");
    assert.deepEqual({ marks: await marks(), printed, problems }, { problems: [], ...expected });
  });
}

test("typing updates the output, from a worker", async () => {
  await ui.write("// new\n");
  await page.keyboard.type("const next = (n, #step = 2) => n + #step;");
  await ui.compiled();
  assert.equal(await ui.source(), "// new\nconst next = (n, #step = 2) => n + #step;");
  assert.match(await ui.output(), /_step = 2/);
  assert.ok(page.workers().some((worker) => worker.url().endsWith("compiler.js")));
});

test("an error is underlined and listed, until it is fixed", async () => {
  await ui.write("// \u2028\nfunction f(n, #acc = 1) {\n  return #accc;\n}");
  assert.equal(await underlined("error"), "#accc");
  assert.match(await ui.text(".problem"), /^Error at 3:10 No private parameter #accc /);
  assert.ok(await page.locator(".stale-note").isVisible());
  assert.deepEqual(await ui.run(), []);
  assert.equal(await ui.text("#status"), "Not run: the source does not compile");

  await page.click(".problem");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Delete");
  await ui.compiled();
  assert.equal(await page.locator(".problem, .cm-lintRange, .stale").count(), 0);
});

test("an ordinary syntax error has its place too, even at the end", async () => {
  await ui.write("let a = 1 oops;");
  assert.equal(await underlined("error"), " oops");
  assert.equal(await ui.text(".problem"), "Error at 1:10 Missing semicolon. MissingSemicolon");
  await ui.write("let a = [1,");
  assert.match(await ui.text(".problem"), /^Error at 1:12 Unexpected token/);
});

test("a warning is underlined, and follows lostArguments", async () => {
  await ui.choose("Example", "A lost argument");
  assert.match(await underlined("warning"), /#attempt \+ 1/);
  assert.match(await ui.text(".problem"), /^Warning at 5:\d+ [^\n|]+$/);
  await page.selectOption("[name=lostArguments]", "error");
  await ui.compiled();
  assert.match(await underlined("error"), /#attempt \+ 1/);
  assert.deepEqual(await ui.run(), []);
  await page.selectOption("[name=lostArguments]", "ignore");
  await ui.compiled();
  assert.deepEqual(await ui.texts(".problem"), []);
});

test("each switch reaches the plugin", async () => {
  await ui.choose("Example", "The map bug");
  await ui.write("export function f(n, #a) { return n ? f(n - 1, n) : #a; }");
  const flip = async (name) => {
    await page.getByRole("switch", { name }).click();
    await ui.compiled();
  };
  assert.deepEqual(await marks(), ["loop"]);
  await flip("tailCalls");
  assert.deepEqual(await marks(), ["call"]);
  assert.doesNotMatch(await ui.output(), /^function _f/m);
  await flip("hoist");
  assert.match(await ui.output(), /^function _f/m);
  await flip("strict");
  assert.deepEqual(await ui.texts(".problem code"), ["MissingDefault"]);
  await ui.choose("Example", "A fake for a test");
  await flip("inject");
  assert.match((await ui.run())[0], /^Uncaught Error: .*`inject: true`/);
});

test("the language decides what parses", async () => {
  await ui.write("const f = (n: number, #tag: string = 'x') => <b>{#tag}{n}</b>;\nconsole.log(f(1));");
  assert.equal(await page.locator(".problem.error").count(), 1);
  await ui.choose("Language", "TSX");
  assert.deepEqual(await ui.run(), ["<b>x1</b>"]);
  await ui.choose("Language", "JavaScript");
  await ui.write("let a = <b />;");
  assert.match(await ui.text(".problem"), /choose JSX or TSX/);
});

test("the syntax is highlighted, but not in strings, comments or a class's own names", async () => {
  await ui.choose("Language", "JSX");
  await ui.write(`class A {
  static #own = "static #text"; // protected #note
  m(protected #a = /#b/, static #memo = 0) { return [A.#own, \`#c \${#a}\`, <p>#d</p>, #memo]; }
}`);
  assert.deepEqual(await ui.texts("#source .private-name"), ["#a", "#memo", "#a", "#memo"]);
  assert.deepEqual(await ui.texts("#source .private-modifier"), ["protected", "static"]);
  assert.deepEqual(await ui.texts("#source .tok-keyword"), ["class", "static", "return"]);
});

test("Tab passes through the controls and both editors, and Ctrl+Enter runs", async () => {
  await ui.write("console.log(6 * 7);");
  await page.keyboard.press("ControlOrMeta+Enter");
  assert.deepEqual(await ui.printed(), ["42"]);
  const stops = [];
  for (const key of ["Tab", "Tab", "Tab", "Shift+Tab", "Shift+Tab", "Shift+Tab"]) {
    await page.keyboard.press(key);
    stops.push(await focused());
  }
  assert.deepEqual(stops, ["run", "Console", "Compiled output", "Console", "run", "Source"]);
  assert.equal(await ui.source(), "console.log(6 * 7);");

  await page.focus("#examples");
  for (let presses = 0; presses < 9; presses++) await page.keyboard.press("Tab");
  assert.equal(await focused(), "Source");
});

test("an example does not destroy what was typed", async () => {
  await ui.write("// mine");
  await ui.choose("Example", "JSX");
  await page.locator("#source .cm-content").press("ControlOrMeta+z");
  await ui.compiled();
  assert.equal(await ui.output(), "// mine");
});

test("it has light and dark colours", async () => {
  const brightness = async (colorScheme) => {
    await page.emulateMedia({ colorScheme });
    const color = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    return Number(color.match(/\d+/)[0]);
  };
  assert.ok((await brightness("dark")) < 50);
  assert.ok((await brightness("light")) > 200);
});

test("the panes are side by side, and stacked on a phone with nothing cut off", async () => {
  const boxes = () => Promise.all(["#source", "#output"].map((id) => page.locator(id).boundingBox()));
  let [source, output] = await boxes();
  assert.ok(source.x + source.width <= output.x);

  await page.setViewportSize({ width: 320, height: 640 });
  await ui.run(`console.log("${"long".repeat(100)}");`);
  [source, output] = await boxes();
  assert.ok(source.y + source.height <= output.y);
  const cutOff = await page
    .locator("section, button, select, label, .line")
    .evaluateAll((all) => all.filter((each) => each.getBoundingClientRect().right > innerWidth).length);
  assert.equal(cutOff, 0);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
});
