const { applyFix, lint, run, underlined } = require("./helpers");

const FACT = "function fact(n, #acc = 1) { return n ? fact(n - 1, n * #acc) : #acc; }";

/** In a sample, `«old»` is what the first suggestion removes and `‹new›` what it adds. */
const before = (sample) => sample.replace(/‹.*?›|[«»]/gs, "");
const after = (sample) => sample.replace(/«.*?»|[‹›]/gs, "");
const suggested = (code, choice = 0) => applyFix(code, lint(code)[0].suggestions[choice].fix);

test("reports what the compiler warns of, as a warning at the argument", () => {
  const code = `${FACT} fact(3, 999);`;
  const messages = lint(code);
  expect(messages).toMatchObject([{ ruleId: "private-params/no-lost-arguments", severity: 1 }]);
  expect(messages[0].message).toMatch(/^This argument never reaches #acc, because the call is outside fact\./);
  expect(underlined(code, messages[0])).toBe("999");
  expect(messages[0].fix).toBeUndefined();
});

const LINK = "constructor(next) { this.next = next; }";

// Each `result` is 2 with the suggestion, and something else without.
test.each([
  `const even = (n, ‹protected ›#s = 0) => (n ? odd(n - 1, #s + 1) : #s);
   const odd = (n, ‹protected ›#s = 0) => (n ? even(n - 1, #s + 1) : #s); export const result = even(2);`,
  `const a = (protected #s = 1) => b(#s + 1), b = (‹protected ›«#t»‹#s› = 0) => «#t»‹#s›; export const result = a();`,
  `function walk(n, ‹protected ›#d = 0) { return n ? helper([n - 1], #d + 1) : #d; }
   function helper(list, «depth»‹protected #d›) { return list.map((n) => walk(n, «depth»‹#d›))[0]; } export const result = walk(2);`,
  `class File { size(‹protected ›#d = 0) { return #d; } } class Link { size(‹protected ›#d = 0) { return #d; } }
   class Dir { ${LINK} size(‹protected ›#d = 0) { return this.next.size(#d + 1); } }
   export const result = new Dir(new Dir(new File())).size();`,
  `class A { m(n, ‹protected ›#d = 0) { return n ? this.m(n - 1, #d + 1) : 0; } }
   class B extends A { m(n, ‹protected ›#d = 0) { return n ? super.m(n, #d) : #d; } } export const result = new B().m(2);`,
  `class A { constructor(next) { this.next = next; this.m = this.m.bind(this); }
     m(‹protected ›#d = 0) { return this.next ? this.next.m(#d + 1) : #d; } } export const result = new A(new A(new A())).m();`,
  `const later = (f, ...args) => f(...args);
   function f(n, #d = 0) { return n ? later(«f, n - 1, #d + 1»‹() => f(n - 1, #d + 1)›) : #d; } export const result = f(2);`,
  `function f(n, done, #d = 0) { n ? setTimeout(«f, 0, n - 1, done, #d + 1»‹() => f(n - 1, done, #d + 1), 0›) : done(#d); }
   export const result = new Promise((done) => f(2, done));`,
  `class A { m(n, done, #d = 0) { n ? setTimeout(«this.m.bind(this), 0, n - 1, done, #d + 1»‹() => this.m(n - 1, done, #d + 1), 0›) : done(#d); } }
   export const result = new Promise((done) => new A().m(2, done));`,
  "function f(n, #d = 0) { return n ? «Reflect.apply(f, this, [n - 1, #d + 1])»‹f.call(this, n - 1, #d + 1)› : #d; } export const result = f(2);",
  "const again = (n, #d = 0) => (n ? «alias»‹again›(n - 1, #d + 1) : #d), alias = again; export const result = again(2);",
  "function f(n, ‹protected ›#d = 0) { return (n ? f : (_, d) => d - 1)(n - 1, #d + 1); } export const result = f(2);",
  "function f(n, «static »#d = 0) { return n ? f(n - 1, #d + 1) : #d; } export const result = f(2);",
  "function f(n, protected #a = 0, «static»‹protected› #d = 0) { return n ? f(n - 1, #a, #d + 1) : #d; } export const result = f(2);",
  "function f(n, #d = 0) { return n > 1 ? f(n - 1, #d + 1) : n ? f(n - 1‹, #d + 1›) : #d; } export const result = f(2);",
  "function f(n, #d = 0) { return n.length ? n.map(«f»‹(item) => f(item, #d + 1)›)[0] : #d; } export const result = f([[[]]]);",
  `class A { m(n, #d = 0) { return n.length ? n.flatMap(«this.m.bind(this)»‹(item) => this.m(item, #d + 1)›)[0] : #d; } }
   export const result = new A().m([[[]]]);`,
])("the suggestion makes the value arrive: %s", async (sample) => {
  const [wrong, right] = [before(sample), after(sample)];
  expect(suggested(wrong)).toBe(right);
  expect(lint(right)).toEqual([]);
  expect([await run(wrong).result, await run(right).result].map((result) => result === 2)).toEqual([false, true]);
});

test.each([
  `${FACT} fact(3«, 999, 1»);`,
  `${FACT} fact.apply(null, [3«, 9»]);`,
  "const next = (#n = 0) => #n; next(«5»);",
  "function Tree({ node‹, depth = 0› }«, #depth = 0») { return <Tree node={node.next} depth={«#»depth + 1} />; }",
  "function Tree({ depth‹ = 0›, node }«, #depth = 0») { return <Tree node={node.next} depth={«#»depth + 1} />; }",
  "function f(n, #path = []) { f(n.a, [...#path, n.key]); f(n.b‹, #path›); }",
  "function f(n, k, #a = 0, #b = 0) { f(n, k, #a + 1, #b); f(n‹, undefined, #a + 1, #b›); }",
  "class A { m(#d = 0) { this.left.m(#d + 1); this.right?.m(‹#d + 1›); } }",
  "function f(n, #seen = new Set()) { n.kids.forEach(«f»‹(item) => f(item, #seen)›); }",
])("the suggestion applies the remedy: %s", (sample) => {
  expect(suggested(before(sample))).toBe(after(sample));
  expect(lint(after(sample))).toEqual([]);
});

test("a call that leaves out state can say that it means to", () => {
  const code = "function f(n, #d = 0) { f(n.a, #d + 1); f(n.b); }";
  expect(lint(code)).toMatchObject([{ messageId: "leftOut" }]);
  expect(underlined(code, lint(code)[0])).toBe("f(n.b)");
  expect(suggested(code, 1)).toBe(code.replace("n.b", "n.b, undefined"));
  expect(lint(suggested(code, 1))).toEqual([]);
});

test("no suggestion is made that would not compile", () => {
  const code = "async function f(job, #n = 0) { setTimeout(f, 10, await job, #n + 1); }";
  expect(lint(code).map(({ messageId, suggestions }) => [messageId, suggestions])).toEqual([["lost", undefined]]);
});

test.each([
  ["a function that never passes its state", "function f(n, #id = next()) { f(n.a); f(n.b); }"],
  ["a flag", "function f(n, #isLeft = false) { f(n.a, true); f(n.b); }"],
  ["a fresh start inside the state", "function f([a, ...b], #sum = 0) { return f(b, #sum + f(a)); }"],
  ["a spread", "function f(n, #d = 0) { f(n, #d + 1); f(...n); }"],
  ["another class's method", "class A { m(n, #d = 0) { this.m(n, #d + 1); n.label.m(n); } }"],
  ["a built-in method", "class A { toString(#d = 0) { return this.id.toString() + this.next.toString(#d + 1); } }"],
  ["map outside the function", `${FACT} [1].map(fact);`],
  ["map with only a static parameter", "function f(n, static #memo = new Map()) { return n.map(f); }"],
  ["a callback that is meant to start again", "function poll(#n = 0) { setTimeout(poll, 10); ready.then(poll); }"],
])("is silent on %s", (_, code) => {
  expect(lint(code)).toEqual([]);
});
