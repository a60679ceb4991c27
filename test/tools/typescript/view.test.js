const ts = require("typescript");
const { createView } = require("../../../lib/tools/typescript/view");
const { fixture } = require("./support/workspace");

const { "functions.ts": functions } = fixture("right");

test("a view can be made at each keystroke of a function", () => {
  const [before, after] = ["export function f(n: number, #a = 1) {\n  return f(n, #a);\n}\n", "\nf(1);\n"];
  const typed =
    "class T { m<U>(x: U, #d: U[] = [], #e?: string, static #s = this): U { return this.up?.m(x, [...#d]) ?? `${#e}`; } }";
  for (let length = 0; length <= typed.length; length++) {
    for (const closing of ["", ")", ") {} }"]) {
      const view = createView("a.ts", before + typed.slice(0, length) + closing + after);
      expect(view.text.split("\n", 2).join()).not.toContain("#");
    }
  }
});

test("an open view can be made at each keystroke of a function that offers", () => {
  const typed = "const g = (n, protected #a = 0) => h?.(n, #a).g(...[n], #a) + k.call(n, #a);";
  for (let length = 0; length <= typed.length; length++) {
    const view = createView("a.ts", `function f(protected #a = 1) { return g(1, #a); }\n${typed.slice(0, length)}\n`);
    const open = view.open(new Map(view.offers.map(({ kind }, index) => [index, kind === "exact" ? 0 : undefined])));
    expect(open.names.restore(open.text)).toMatch(/^function f\(#a = 1, \)/);
  }
});

test("every name in a source maps to the view and back", () => {
  const view = createView("a.ts", functions);
  const code = functions.replace(/\/\*\*[^]*?\*\/|\/\/.*/g, (comment) => " ".repeat(comment.length));
  for (const { 0: name, index } of code.matchAll(/#?\b[a-z]\w*/gi)) {
    const start = view.map.toView(index);
    expect(view.names.restore(view.text.slice(start, start + name.length))).toBe(name);
    expect(view.map.toSource({ start, end: start + name.length })).toEqual({ start: index, end: index + name.length });
  }
  expect(ts.createSourceFile("a.ts", view.text, ts.ScriptTarget.Latest).parseDiagnostics).toEqual([]);
});

test.each([
  ["a.ts", "class A { #x = 1; has(o) { return (#x in o) && this.#x; } }"],
  ["a.ts", 'paint("#fff", `(#abc)`); // see (#intro)'],
  ["a.ts", "class A { constructor(@inject x) {} } // see (#intro)"],
  ["a.jsx", "<p>(#first, #second)</p>"],
  ["a.js", "#!/usr/bin/env node\nconst broken = (1 +); // see (#intro)"],
  ["a.d.ts", "declare function f(#a): void;"],
])("%s is left as it is: %s", (name, text) => {
  expect(createView(name, text)).toBeUndefined();
});
