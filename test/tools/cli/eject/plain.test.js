const { ejectText } = require("../../../../lib/tools/cli/eject/eject-file");
const { evaluate } = require("../../../support/babel");

const eject = (text, filename = "a.cjs") => ejectText(filename, text, { plain: true }, true);
const plain = (text, filename) => eject(text, filename).text;
const lines = (...parts) => parts.join("\n");

describe("a private or protected parameter", () => {
  test("loses its modifier and its #, and not a byte else changes", () => {
    const text = (hash, modifier) =>
      `\uFEFF/** @param {number} [${hash}sum=0] See #sum. */\r\n` +
      `function  total(o, /* so far */ ${modifier}${hash}sum=0,${modifier}${hash}key = '#key') {\r\n` +
      `\treturn o ? total(o.next, ${hash}sum + (${hash}key in o)) : { sum: ${hash}sum }\r\n}`;
    expect(plain(text("#", "protected "))).toBe(text("", ""));
  });

  test("stays apart from a keyword, and from a class's own name of the same spelling", () => {
    const text = plain("class A { #a = 1; m(#a = 2) { return#a + this.#a } }");
    expect(text).toBe("class A { #a = 1; m(a = 2) { return a + this.#a } }");
  });

  test("keeps its name beside a key, a type, or a variable that it never meets", () => {
    const text = `const depth = 1;
      function f(visit: (depth: number) => depth, #depth = 0) {
        { const depth = 2; visit(depth); }
        return [(#depth = 1) => #depth, { depth: #depth }.depth];
      }`;
    expect(plain(text, "a.ts")).toBe(text.replaceAll("#", ""));
  });

  test.each([
    ["a public parameter", "function f(a = 1, #a = 2) { return [a, #a]; }"],
    ["a variable of the body", "function f(#a = 2) { var a = 1; return [a, #a]; }"],
    ["an outer variable that the body uses", "const a = 1; function f(#a = 2) { return [{ a }.a, #a]; }"],
    ["an outer variable that its default uses", "const a = 1; function f(#a = a + 1) { return [1, #a]; }"],
    ["an inner variable around one of its uses", "function f(#a = 2) { return [1].flatMap((a) => [a, #a]); }"],
    ["a global that the body uses", "function f(#Math = 2) { return [Math.abs(-1), #Math]; }"],
    ["the function's own name", "const f = function a(#a = 2) { return [a.name.length, #a]; };"],
    ["a name that `eval` reads", "const a = 1; function f(#a = 2) { return [eval('a'), #a]; }"],
    ["the object of a `with`", "function f(#a = 2) { with ({ a: 1 }) return [1, #a]; }"],
    ["a reserved word", "function f(#class = 1, #arguments = 2) { return [#class, #arguments]; }"],
    ["the new name of another", "function f(a, #a = 1) { return ((#a2 = 2) => [#a, #a2])(); }"],
  ])("is renamed on a clash with %s", (_, text) => {
    expect(evaluate(plain(text), "f()")).toEqual([1, 2]);
  });

  test("is optional to TypeScript, Flow and JSDoc if it has no default", () => {
    expect(plain("const f = (a?: 1, #b: 2) => #b, g = #c => #c;", "a.ts")).toBe(
      "const f = (a?: 1, b?: 2) => b, g = (c?) => c;",
    );
    expect(plain("// @flow\nconst f = (#b: 2) => #b;")).toBe("// @flow\nconst f = (b?: 2) => b;");
    expect(plain("/** @param {2} #b */\nconst f = (#b) => #b;")).toBe("/** @param {2} [b] */\nconst f = (b) => b;");
  });

  test("is added to the overloads, which the function's own calls have to match", () => {
    const text = lines(
      "function f(a: 1): 1;",
      "function f(a: 2): 2;",
      "function f(a: number, #depth = 0) { return #depth; }",
    );
    expect(plain(text, "a.ts").match(/\(.*?\)/g)).toEqual([
      "(a: 1, depth?: number)",
      "(a: 2, depth?: number)",
      "(a: number, depth = 0)",
    ]);
  });

  test("is written out in a call that forwards `arguments`", () => {
    const text = plain(`function f(n, #tries = 0) {
      if (++#tries === 1) return f(...arguments);
      return #tries === 2 ? f.apply(this, arguments) : [n, #tries];
    }`);
    expect(text.match(/f(?:\.apply)?\(.*tries\]?\)/g).slice(0, 2)).toEqual([
      "f(n, tries)",
      "f.apply(this, [n, tries])",
    ]);
    expect(evaluate(text, "f('a')")).toEqual(["a", 3]);
  });

  test("is not hidden from a call that forwards `arguments`", () => {
    const text = plain(`function f(n, #a = 0) {
      if (#a) return #a;
      #a = 5;
      return [1].map((a) => f(...arguments));
    }`);
    expect(evaluate(text, "f(1)")).toEqual([5]);
  });

  test("hides no public parameter from a call that forwards `arguments`", () => {
    const text = plain(`function f(n, #isAgain = false) {
      if (#isAgain) return n;
      #isAgain = true;
      return ((#n = 9) => [f(...arguments), #n])();
    }`);
    expect(evaluate(text, "f(1)")).toEqual([1, 9]);
  });

  test.each([
    ["React", ""],
    ["h", 'import { h } from "preact";'],
    ["make", "/** @jsx make */"],
  ])("does not hide %s from the JSX that will call it", (name, above) => {
    const text = (inJsx, elsewhere) =>
      lines(above, `const A = (p, ${inJsx} = 0) => <b>{${inJsx}}</b>;`, `const f = (${elsewhere} = 0) => 1;`);
    expect(plain(text(`#${name}`, `#${name}`), "a.jsx")).toBe(text(`${name}2`, name));
  });

  test('keeps a function strict, although a default rules out "use strict"', () => {
    const text = lines("function f(n, #a = 2) {", '  "use strict"', "  return [this, #a];", "}");
    expect(evaluate(plain(text), "f()")).toEqual([undefined, 2]);
    expect(plain(text, "a.mjs")).toBe(lines("function f(n, a = 2) {", "  return [this, a];", "}"));
  });
});

describe("a static parameter", () => {
  test("becomes a variable above its function's comment, with its own comments", () => {
    const text = lines(
      "/**",
      " * Counts.",
      " * @param {Set<string>} #seen All so far.",
      " */",
      "export function count(",
      "  ...words, // any number",
      "  // Never reset.",
      "  static #total = 0,",
      "  static #seen = new Set(), // for later",
      ") {",
      "  return [#seen, #total += words.length];",
      "}",
    );
    expect(plain(text, "a.js")).toBe(
      lines(
        "// Never reset.",
        "let total = 0;",
        "/** All so far. @type {Set<string>} */",
        "// for later",
        "const seen = new Set();",
        "/**",
        " * Counts.",
        " */",
        "export function count(",
        "  ...words // any number",
        ") {",
        "  return [seen, total += words.length];",
        "}",
      ),
    );
  });

  test.each([
    ["a loop without braces", "const all = []; for (var i = 0; i < 2; i++) all.push((static #n = 0) => ++#n);"],
    ["an arrow's expression", "const make = () => (static #n = 0) => ++#n, all = [make(), make()];"],
    ["a field", "class A { next = (static #n = 0) => ++#n; } const all = [new A().next, new A().next];"],
    [
      "two methods",
      "const o = { a(static #n = 0) { return ++#n; }, b(static #n = 0) { return ++#n; } }, all = [o.a, o.b];",
    ],
  ])("has a variable for each function object, in %s", (_, text) => {
    expect(evaluate(plain(text), "[all[0](), all[0](), all[1]()]")).toEqual([1, 2, 1]);
  });

  test("goes above its function's overloads", () => {
    const text = lines("export function f(a: 1): 1;", "export function f(a: any, static #n = 0) { return ++#n; }");
    expect(plain(text, "a.ts")).toBe(
      lines("let n = 0;", "export function f(a: 1): 1;", "export function f(a: any) { return ++n; }"),
    );
  });

  test("in a closure does not run into the next line", () => {
    const text = plain(`const log = [], f = (static #a = log.push(1)) => {}
      [2].forEach((each) => log.push(each))
      class A {
        g = (static #b = log.push(3)) => {}
        ["k"] = log.push(4)
      }`);
    expect(evaluate(text, "[Object.keys(new A()), log]")).toEqual([
      ["g", "k"],
      [1, 2, 3, 4],
    ]);
  });

  test.each([
    ["a catch clause", "try { throw {}; } catch ({ g = (static #get = () => x) => #get(), x = 2 }) { f = g; }"],
    ["a switch", "switch (1) { case ((f = (static #get = () => x) => #get()), 1): let x = 2; }"],
  ])("sees the variables of %s from its head", (_, statement) => {
    expect(evaluate(plain(`let f, x = 1; ${statement}`), "f()")).toBe(2);
  });

  test("is computed in its turn, and only if its function is", () => {
    const text = `const log = [];
      const all = [log.push("a"), (static #b = log.push("b")) => 0, false && ((static #c = log.push("c")) => 0)];`;
    expect(evaluate(plain(text), "log")).toEqual(["a", "b"]);
  });

  test("takes no name that a component's markup or other script may use", () => {
    const component = (script) => `<script setup>\n${script}\n</script>\n<template>{{ count }} #b</template>\n`;
    expect(plain(component("const next = (static #count = 0) => ++#count;"), "A.vue")).toBe(
      component("let count2 = 0;\nconst next = () => ++count2;"),
    );
  });

  test("is refused where its variable has no place", () => {
    const text = "async function f() { use(1, { a: await 1, m(static #x = load()) {} }); }";
    expect(() => plain(text)).toThrow("a.cjs:1:29: A static parameter's variable has no place here");
  });
});

describe("a note gives the place where the result will differ", () => {
  const WALK = "function walk(n, #depth = 0) { return n ? walk(n - 1, #depth + 1) : #depth; }\n";

  test.each([
    ["a callback", `${WALK}items.map(walk);`, "2:11: map passes more arguments than walk expects"],
    ["a callback in place", "text.replace(/a/, (all, #n = 0) => #n);", "1:19: replace passes more arguments"],
    ["an outside call", `${WALK}walk(1, 2);`, "2:9: This argument was ignored, and will set #depth"],
    ["a call by the same key", "class A { m(#d = 0) {} }\nmake().m(1);", "2:10: If this calls m"],
    ["`arguments`", "function f(#a = 0) { return #a ? arguments.length : f(1); }", "1:34: `arguments` will also hold"],
    ["`length`", "function f(#a) {}\nf.length;", "2:1: The length of f will count #a"],
    ["a name that is assigned again", `${WALK}walk = spy(walk);`, "1:43: walk is assigned more than once"],
    [
      "an override",
      "class A { m(#d = 0) { return #d || this.m(1); } }\nclass B extends A { m() {} }",
      "1:36: This call will go to the override",
    ],
  ])("for %s", (_, text, note) => {
    expect(eject(text).differences).toContainEqual(expect.stringContaining(note));
  });

  test("and there is none for calls that pass no surplus argument", () => {
    expect(eject(`${WALK}items.map((item) => walk(item));\npromise.then(walk);`).differences).toEqual([]);
  });
});

test("without a type checker to ask, a call on another object gets a @ts-ignore", () => {
  const { text, differences } = eject(
    lines("class A {", "  m(next: B, #d = 0) {", "    next.m(next, #d + 1);", "    this.m(next, 1);", "  }", "}"),
    "missing/a.ts",
  );
  expect(text.split("\n").map((line) => line.includes("// @ts-ignore"))).toEqual([0, 0, 1, 0, 0, 0, 0].map(Boolean));
  expect(differences).toEqual([expect.stringMatching(/^3:5: .* Add the parameter to the type of m\.$/)]);
});

test("a mistake gets the compiler's error", () => {
  expect(() => plain("function f(#a = 0) { return new f(1); }")).toThrow("would never reach #a");
});
