const { applyFix, lint, run, underlined } = require("./helpers");

const FACT = "function fact(n, acc = 1) { return n ? fact(n - 1, n * acc) : acc; }";
const WALK = "walk(n, depth = 0) { return n ? this.walk(n - 1, depth + 1) : depth; }";

function only(code, filename) {
  const messages = lint(code, { filename });
  expect(messages).toMatchObject([{ ruleId: "private-params/prefer-private", severity: 1 }]);
  return messages[0];
}

test("points at the parameter and converts it with all its uses", () => {
  const message = only(FACT);
  expect(message.message).toBe("Only the recursive calls of 'fact' pass 'acc', but any caller can. Write #acc.");
  expect(underlined(FACT, message)).toBe("acc = 1");
  expect(message.fix).toBeUndefined();
  expect(message.suggestions).toMatchObject([{ desc: "Convert 'acc' to #acc." }]);
  expect(applyFix(FACT, message.suggestions[0].fix)).toBe(FACT.replaceAll("acc", "#acc"));
});

// `§` is where the suggestion puts a `#`, and `«…»` is other text that it adds.
const CONVERSIONS = [
  "const f = (n, §a = 1) => (n ? f(n - 1, n * §a) : §a); export const result = f(4);",
  "const f = function go(n, §a = 1) { return n ? go(n - 1, n * §a) : §a; }; export const result = f(4);",
  "export const result = (function go(n, §a = 1) { return n ? go.call(null, n - 1, n * §a) : §a; })(4);",
  "function* f(n, §i = 0) { if (§i < n) { yield §i; yield* f(n, §i + 1); } } export const result = [...f(3)];",
  "async function f(n, §i = 0) { return §i < n ? f(n, §i + 1) : §i; } export const result = f(3);",
  "function f(n, §a = 0, §b = §a + 1) { return n ? f(n - 1, §b, §a + §b) : §a; } export const result = f(9);",
  "function f(n, step = 1, §a = 0) { return n > 0 ? f(n - step, step, §a + n) : §a; } export const result = f(9, 2);",
  "function f(n, §a = 0, #b = 1) { return n ? f(n - 1, #b, §a + #b) : §a; } export const result = f(9);",
  "function f(x, §out = []) { Array.isArray(x) ? x.forEach((y) => f(y, §out)) : §out.push(x); return §out; } export const result = f([1, [2]]);",
  "function f(n, §a = 1) { return n ? f(n - 1, §a + 1) : { «a: »§a, b: { a: 2 }.a }; } export const result = f(2);",
  "function f(n, §a = 1) { ({ «a: »§a = 5 } = n ? { «a: »§a } : {}); return n ? f(n - 1, §a) : §a; } export const result = f(2);",
  "function f(n, §a = 1) { const g = (a) => a * 2; { let a = 7; n += a - 7; } return n ? f(n - 1, g(§a)) : §a; } export const result = f(3);",
  "function f(n, §a = 1) { function g() { return arguments[0]; } return n ? f(n - 1, g(§a) + 1) : §a; } export const result = [f(2), f.length];",
  "function f(n, §größe = 1) {\r\n return n ? f(n - 1, §größe + 1) : `${§größe} größe`; } export const result = f(2);",
  "function f(n, §a = 1) { return n ? f(n - 1, §a + 1) : §a; } const g = f, api = { f }; export const result = g(1) + api.f(2);",
  "const o = { m(n, «protected »§d = 0) { return n ? this.m(n - 1, §d + 1) : §d; } }; export const result = o.m(3);",
  "const o = { m(n, «protected »§d = 0) { return n ? o.m(n - 1, §d + 1) : §d; } }; export const result = o.m(3);",
  "class A { static m(n, «protected »§d = 0) { return n ? A.m(n - 1, §d + 1) : §d; } } export const result = A.m(3);",
  "class A { #m(n, §d = 0) { return n ? this.#m(n - 1, §d + 1) : §d; } r = this.#m(2); } export const result = new A().r;",
  "class A { m = (n, «protected »§d = 0) => (n ? this.m(n - 1, §d + 1) : §d); } export const result = new A().m(3);",
  "function A() {} A.prototype.m = function (n, «protected »§d = 0) { return n ? this.m(n - 1, §d + 1) : §d; }; export const result = new A().m(3);",
  "class A { constructor(next) { this.next = next; } size(«protected »§n = 1) { return this.next?.size(§n + 1) ?? §n; } } export const result = new A(new A()).size();",
  "class A { #d = 5; m(n, «protected »§d = 0) { return n ? this.m(n - 1, §d + this.#d) : §d; } } export const result = new A().m(2);",
  "class A { #d; m(n, «protected »§d«2» = 0) { return n ? this.m(n - 1, §d«2» + 1) : [§d«2», #d in this]; } } export const result = new A().m(2);",
  "function f(n, §k«2» = 'a') { class A { #k; static has = §k«2» in { b: 1 }; } return n ? f(0, 'b') : A.has; } export const result = f(1);",
  "export const result = ((#a = 10) => { function f(n, §a«2» = 1) { return n ? f(n - 1, §a«2» + #a) : §a«2»; } return f(2); })();",
  // State with no default
  "function f(n, §a) { §a = §a || 5; return n ? f(n - 1, §a - 5) : §a; } export const result = f(2);",
  "function f(n, §a) { if (!§a) §a = []; §a.push(n); return n ? f(n - 1, n > 1 ? §a : null) : §a; } export const result = f(3);",
  "function f(n, §a) { 'use strict'; §a ??= 0; return n ? f(n - 1, §a + 1) : §a; } export const result = f(2);",
  "function f(n, §given) { const seen = §given || new Set(); seen.add(n); return n ? f(n - 1, seen) : seen; } export const result = f(2);",
  "function f(n, §parent) { return n ? f(n - 1, n) : §parent; } export const result = f(3);",
  "const f = «(»§n«)» => (§n > 2 ? §n : f((§n || 0) + 1)); export const result = f();",
  // Families
  "function even(n, «protected »§s = 0) { return n ? odd(n - 1, §s + 1) : §s; } function odd(n, «protected »§s = 0) { return n ? even(n - 1, §s + 1) : §s; } export const result = [even(4), odd(3)];",
  "function walk(n, «protected »§d = 0) { return Array.isArray(n) ? all(n, 1, §d) : §d; } function all(list, step, «protected »§d) { const next = §d + step; return list.map((n) => walk(n, next)); } export const result = walk([1, [2]]);",
  "class A { a(n, «protected »§d = 0) { return n ? this.b(n, §d + 1) : §d; } b(n, «protected »§d = 0) { return this.a(n - 1, §d); } } export const result = new A().a(2);",
  "class F { m(«protected »§i = '') { return §i; } } class D { constructor(k) { this.k = k; } m(«protected »§i = '') { return this.k.m(§i + '-'); } } export const result = new D(new D(new F())).m();",
  "class F { m(other, more) { return other; } } class D { constructor(k) { this.k = k; } m(«protected »§d = 0) { return this.k.m(§d + 1); } } export const result = new D(new D(new F())).m();",
  "class A { m(n, «protected »§d = 0) { return n ? this.m(n - 1, §d + 1) : §d; } } class B extends A { m(n, «protected »§d = 0) { return super.m(n, §d + 10); } } export const result = new B().m(2);",
  "class A { m(n, «protected »§d = 0) { return n ? this.m(n - 1, §d + 1) : §d; } } class B extends A { m(n) { return n > 1 ? super.m(n) : 'b'; } } export const result = new B().m(2);",
  "class A { constructor(k) { this.k = k; this.m = this.m.bind(this); } m(«protected »§d = 0) { return this.k ? this.k.m(§d + 1) : §d; } } export const result = new A(new A()).m();",
  "function f(n, «protected »§a = 0, protected #b = 1) { return n ? f(n - 1, #b, §a + #b) : §a; } export const result = f(9);",
].map((text) => [text, "file.js"]);

const TYPED_CONVERSIONS = [
  "function f(this: void, n: number, §a: number = 1): number { const b: typeof §a = §a!; return n ? f(n - 1, b + (§a as number)) : §a; } export const result = f(3);",
  "type a = number; function f(n: a, g: (a: a) => a, §a: a = 1): a { return n ? f(n - 1, g, g(§a)) : §a; } export const result = f(3, (x) => x * 2);",
  "function f(n: number): number; function f(n: number, §a = 1): number { return n ? f(n - 1, §a + 1) : §a; } export const result = f(3);",
  "function f(n: number, §path?: number[]): number[] { §path = §path ?? []; return n ? f(n - 1, [...§path, n]) : §path; } export const result = f(2);",
  "class A { private m(n: number, §d = 0): number { return n ? this.m(n - 1, §d + 1) : §d; } r = this.m(2); } export const result = new A().r;",
].map((text) => [text, "file.ts"]);

test.each([...CONVERSIONS, ...TYPED_CONVERSIONS])("the suggestion keeps the behaviour: %s", async (text, filename) => {
  const before = text.replace(/§|«.*?»/g, "");
  const after = applyFix(before, only(before, filename).suggestions[0].fix);
  expect(after).toBe(text.replaceAll("§", "#").replace(/[«»]/g, ""));
  expect(lint(after, { filename })).toEqual([]);
  const expected = await run(before, filename).result;
  expect(expected).toBeDefined();
  expect(await run(after, filename).result).toEqual(expected);
});

test("a class with a decorator before `export` is converted", () => {
  const code = `const a = 1;\n@sealed export class A { ${WALK} }\nconst b = 2;`;
  expect(applyFix(code, only(code, "file.ts").suggestions[0].fix)).toBe(
    code.replaceAll("depth", "#depth").replace("#depth", "protected #depth"),
  );
});

test.each([
  ["seen = seen || new Set();", "new Set()", "seen"],
  ["seen ??= [];", "[]", "[...seen, n]"],
  ["if (!seen) { seen = []; }", "[]", "seen.concat(n)"],
  ["if (seen === void 0) seen = 0;", "0", "seen + 1"],
  ['seen = typeof seen === "undefined" ? "" : seen;', '""', 'seen + "-"'],
  ["seen || (seen = {});", "{}", "seen"],
])("`%s` becomes a default", (statement, value, next) => {
  const rest = `return n ? f(n - 1, ${next}) : seen; } export const result = f(2);`;
  const code = `function f(n, seen) { ${statement} ${rest}`;
  const converted = applyFix(code, only(code).suggestions[0].fix);
  expect(converted).toBe(`function f(n, seen = ${value}) { ${rest}`.replaceAll("seen", "#seen"));
  expect(run(converted).result).toEqual(run(code).result);
});

test("a MobX action is converted, since an offer passes through it", () => {
  expect(only(`class A { @action ${WALK} }`, "file.ts").message).toMatch(/Write protected #depth\.$/);
});

test("a family is one report, and gets one name", () => {
  const code = `const a = (n, depth = 0) => (n ? b(n, depth + 1) : depth), b = (n, level) => a(n - 1, level);`;
  const { message, suggestions } = only(code);
  expect(message).toBe(
    "Only the recursive calls of 'a' and 'b' pass 'depth', but any caller can. Write protected #depth.",
  );
  expect(applyFix(code, suggestions[0].fix)).toBe(
    "const a = (n, protected #depth = 0) => (n ? b(n, #depth + 1) : #depth), b = (n, protected #depth) => a(n - 1, #depth);",
  );
});

test("the private methods of two classes are no family", () => {
  const method = "#m(n, d = 0) { this.#m(n, d + 1); }";
  const messages = lint(`class A { ${method} } class B { ${method} }`);
  expect(messages.map(({ suggestions }) => suggestions[0].desc)).toEqual(Array(2).fill("Convert 'd' to #d."));
});

test("the top-level names of a CommonJS module are its own", () => {
  const configs = [{ languageOptions: { sourceType: "commonjs" } }];
  expect(lint(FACT, { configs })[0].suggestions[0].messageId).toBe("convert");
});

test("a BOM and a hashbang do not shift the suggestion", () => {
  const code = `#!/usr/bin/env node\n${FACT}`;
  expect(applyFix(code, only(`\uFEFF${code}`).suggestions[0].fix)).toBe(code.replaceAll("acc", "#acc"));
});

test.each([
  `export ${FACT}`,
  `export default ${FACT}`,
  `${FACT} export { fact as factorial };`,
  `${FACT} module.exports = { fact };`,
  `export const f = ${FACT};`,
  `class A { ${WALK} }`,
  `class A { /** @param depth\n@private */ ${WALK} }`,
  "export function f(x, seen = new Set()) { seen.add(x); f(x.next, seen); }",
  "export function f(x, seen = new WeakSet()) { if (!mark(seen, x)) f(x.next, seen); }",
  "export function f(x, out = []) { add(out, x); f(x.next, out); }",
  "export function poll(attempt = 1) { if (!ready()) poll(attempt + 1); }",
  "export function f(n, memo = {}) { return (memo[n] ??= f(n - 1, memo)); }",
])("the suggestion warns that other files may pass it: %s", (code) => {
  expect(only(code).suggestions[0].desc).toMatch(/Check first that no other file passes/);
});

test("the suggestion warns that another file may override the method", () => {
  expect(only(`export class A { ${WALK} }`).suggestions[0].desc).toMatch(/passes 'depth' or overrides 'walk'\.$/);
});

test.each([
  ["class A { private m(n: number, deep = false) { this.m(n - 1, deep); } }", "file.ts"],
  ["const f: (n: number) => number = (n, a = 1) => f(n - 1, a + 1);", "file.ts"],
  ["class A { /** @param depth */ #m(depth = 0) { this.next.#m(depth + 1); } }", "file.js"],
  ["class A { #m(n, deep = false) { this.#m(n - 1, deep); } }", "file.js"],
])("the suggestion needs no warning where other files cannot pass it: %s", (code, filename) => {
  expect(only(code, filename).suggestions[0].messageId).toBe("convert");
});

test("a call by a symbol is not taken for a call of the method", () => {
  only(`const key = Symbol(); class A { ${WALK} run() { this[key](1, 2); } }`);
});

describe("a function that is handed to map or the like", () => {
  test.each([
    ["list.map(fact);", "map, which passes the index or key"],
    ["list?.forEach(fact, null);", "forEach, which passes the index or key"],
    ["Array.from(list, fact);", "from, which passes the index"],
    ["_.each(list, fact);", "each, which passes the index or key"],
    ['import { map } from "lodash-es"; map(list, fact);', "map, which passes the index or key"],
    ["Object.groupBy(list, fact);", "groupBy, which passes the index"],
    ["const alias = fact; list.filter(alias);", "filter, which passes the index or key"],
    ["list.flatMap(fact.bind(null));", "flatMap, which passes the index or key"],
  ])("is a live bug: %s", (use, text) => {
    expect(only(`${FACT}\n${use}`).message).toContain(`on line 2 it is handed to ${text} as 'acc'. This is a bug`);
  });

  test("is one as a method too", () => {
    expect(only(`class A { ${WALK} all(list) { return list.map(this.walk, this); } }`).messageId).toBe("liveBug");
  });

  test("is one even where the parameter looks like an option", () => {
    const code = "export function f(n, deep = false) { return f(n.next, deep); } list.map(f);";
    expect(only(code).messageId).toBe("liveBug");
  });

  test("is repaired by the suggestion", () => {
    const code = `${FACT} export const result = [1, 2, 3].map(fact);`;
    expect(run(code).result).toEqual([0, 2, 12]);
    expect(run(applyFix(code, only(code).suggestions[0].fix)).result).toEqual([1, 2, 6]);
  });

  test.each(["promise.then(fact);", "setTimeout(fact, 0, 3);"])("is no bug where nothing more is passed: %s", (use) => {
    expect(only(FACT + use).messageId).toBe("preferPrivate");
  });
});

test.each([
  ["no recursion", "function f(n, a = 1) { return n * a; }"],
  ["recursion that does not pass it", "function f(n, a = 1) { return n ? f(n - 1) : a; }"],
  ["no default", "function f(n, a) { return f(n - 1, a); }"],
  ["not trailing", "function f(n, a = 1, b) { return f(n - 1, a, b); }"],
  ["before a rest parameter", "function f(n, a = 1, ...b) { return f(n - 1, a + 1); }"],
  ["a pattern", "function f(n, { a } = {}) { return f(n - 1, { a }); }"],
  ["a shadowed name", "function f(n, a = 1) { const f = g; return f(n - 1, a + 1); }"],
  ["an outside call", `${FACT} fact(3, 2);`],
  ["an outside spread", `${FACT} fact(...args);`],
  ["call", `${FACT} fact.call(null, 3, 2);`],
  ["apply", `${FACT} fact.apply(null, args);`],
  ["bind", `${FACT} fact.bind(null, 3)(2);`],
  ["new", "function F(n, a = 1) { if (n) new F(n - 1, a + 1); }"],
  ["an alias", `${FACT} const g = fact; g(3, 2);`],
  ["a property", `${FACT} const api = { g: fact }; api.g(3, 2);`],
  ["a destructured method", `const o = { ${WALK} }; const { walk } = o; walk.call(o, 1, 2);`],
  ["reduce, which means to pass it", `${FACT} list.reduce(fact);`],
  ["a timer that passes it", `${FACT} setTimeout(fact, 0, 3, 2);`],
  ["an unknown taker", `${FACT} twice(fact);`],
  ["a local function named map", `${FACT} const map = (list, f) => f(list, 2); map(list, fact);`],
  ["another library's each", `${FACT} $(list).each(fact);`],
  ["a function as map's this", `${FACT} list.map(other, fact);`],
  ["setImmediate that passes it", `${FACT} setImmediate(fact, 3, 2);`],
  ["a detached call", `${FACT} const call = fact.call.bind(fact.call);`],
  ["a computed property of it", `${FACT} fact[how](null, 3, 2);`],
  ["a table of functions", `${FACT} const table = { fact }; table[name](3, 2);`],
  ["a method chosen at run time", `class A { ${WALK} visit(node) { this[node.type](node, 2); } }`],
  ["an object of handlers", `${FACT} register({ fact });`],
  ["a global called through its object", "f = (n, a = 1) => f(n, a + 1); window.f(1, 2);"],
  ["a default whose name is read", "function f(n, g = () => {}) { return n ? f(n - 1, g) : g.name; }"],
  ["a documented parameter of a public method", `class A { /** @param {number} [depth=0] */ ${WALK} }`],
  ["an exported list that is only read", "export function f(n, skip = []) { if (!skip.includes(n)) f(n.next, skip); }"],
  ["an array", `${FACT} [fact][0](3, 2);`],
  ["a reassigned name", `${FACT} fact = logged;`],
  ["a wrapped function", "const f = memoize((n, a = 1) => f(n - 1, a + 1));"],
  ["arguments", "function f(n, a = 1) { return n ? f(n - 1, a + 1) : arguments.length; }"],
  ["eval", "const f = (n, a = 1) => (n ? f(n - 1, 2) : eval('a'));"],
  ["a var of the same name", "function f(n, a = 1) { var a; return n ? f(n - 1, a + 1) : a; }"],
  ["a JSX tag", "function f(n, Tag = A) { return n ? f(n - 1, B) : <Tag />; }"],
  ["a constructor", "class A { constructor(n, a = 1) { this.constructor(n, a + 1); } }"],
  ["an override that passes it", `class A { ${WALK} } class B extends A { walk(n) { return super.walk(n, 5); } }`],
  ["a wrapper that calls later", `class A { constructor() { this.walk = debounce(this.walk); } ${WALK} }`],
  ["a sibling that cannot take it", `class A { ${WALK} } class B { walk(n, d, e) { this.next.walk(n, d + 1); } }`],
  ["a helper that others call too", "function f(n, d = 0) { g(n, d + 1); } function g(n, d) { f(n, d); } g(1, 2);"],
  ["a helper that takes a pattern", "function f(n, d = 0) { f(n, d); g({ n, d }); } function g({ n, d }) { f(n, d); }"],
  ["an exported helper", "function f(n, d = 0) { g(n, d + 1); } export function g(n, d) { f(n, d); }"],
  ["its own timer", "function f(job, n = 0) { f(job, n + 1); setTimeout(f, 10, job, n + 1); }"],
  ["its own use of map", "function f(n, d = 0) { return n.next ? f(n.next, d + 1) : n.kids.map(f); }"],
  ["a helper's use of map", "const g = (n) => n.kids.map(f); function f(n, d = 0) { f(n.next, d + 1); g(n); }"],
  ["an index", "function f(n, index) { n.kids.forEach((k, i) => f(k, i)); } f(a); list.forEach(f);"],
  ["a length that is read", "function f(n, a) { a = a || 0; f(n, a + 1); } curry(f.length);"],
  ["a JSX member", "function f(n, a = 1) { f(n, a + 1); return <a.Tag />; }"],
  [
    "a recursion through another file",
    'import { visit } from "./visit"; export function f(n, d = 0) { f(n.next, d + 1); visit(n, d + 1); }',
  ],
  ["a visitor", "export class A { m(v, d = 0) { v.visit(this, d); this.next.m(v, d + 1); } }"],
  ["a base class in another file", 'import B from "./b"; class A extends B { m(d = 0) { this.next.m(d + 1); } }'],
  [
    "a method of the same name that takes a range",
    "class Fragment { cut(from, to = this.size) { return this.first.cut(from - 1, to - 1); } }",
  ],
  ["a method of a known class", "const b = new (class { m(x) {} })(); class A { m(d = 0) { b.m(d + 1); } }"],
  ["a field of another class", "class A { inner = new B(); m(d = 0) { this.inner.m(d + 1); } }"],
  ["a documented parameter on a prototype", "/** @param d */ A.prototype.m = function (d = 0) { this.m(d + 1); };"],
  ["a documented flag", "/** @param deep */ export function list(dir, deep = false) { list(dir.next, true); }"],
  ["an exported limit", "export function retry(job, tries = 3) { if (tries) retry(job, tries - 1); }"],
  ["an export with no start value", "export function f(n, parent) { f(n.next, n); } f(root);"],
  ["a method called with it", `class A { ${WALK} } make().walk(1, 2);`],
  ["a global's method", "class A { log(text, level = 0) { console.log(text, level + 1); } }"],
  ["the parent's method", "class A extends B { m(n, a = 0) { super.m(n, a + 1); } }"],
  ["delegation", "class A { m(n, a = 0) { this.inner.m(n, a); } }"],
  [
    "another class's method",
    "class A { read(list, at = 0) { this.parts.forEach((p, i) => p.read(list, at + i * 3)); } }",
  ],
  ["an exported option", "export function f(n, deep = false) { return f(n.next, deep); }"],
  ["exported options", "export function f(n, options = {}) { return f(n.next, { ...options, top: false }); }"],
  ["an exported flag", "export function f(n, force = false) { if (n.dirty) force = true; f(n.next, force); }"],
  ["an export's only input", "export function countDown(n = 10) { if (n) countDown(n - 1); }"],
])("is silent on %s", (_, code) => {
  expect(lint(code)).toEqual([]);
});

test.each([
  ["an overload", "function f(n: number, a?: number): number; function f(n: number, a = 1) { return f(n, a + 1); }"],
  ["an interface", `interface I { walk(n: number, depth?: number): number } class A implements I { ${WALK} }`],
  ["a variable's type", "const f: (n: number, a?: number) => number = (n, a = 1) => f(n - 1, a + 1);"],
  ["a variable's named type", "const f: Walker = (n, a = 1) => f(n - 1, a + 1);"],
  ["a call through a namespace", `namespace N { export ${FACT} } N.fact(1, 2);`],
  ["override", `class A extends B { override ${WALK} }`],
  ["a decorator", `class A { @logged ${WALK} }`],
])("is silent in TypeScript on %s", (_, code) => {
  expect(lint(code, { filename: "file.ts" })).toEqual([]);
});
