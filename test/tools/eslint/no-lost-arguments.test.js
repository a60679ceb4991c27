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

// Each `result` is 2 with the suggestion, and something else without.
test.each(
  Object.entries({
    "two functions that call each other become protected": `
      const even = (n, ‹protected ›#s = 0) => (n ? odd(n - 1, #s + 1) : #s);
      const odd = (n, ‹protected ›#s = 0) => (n ? even(n - 1, #s + 1) : #s);
      export const result = even(2);`,
    "a callee's parameter takes the caller's name": `
      const a = (protected #s = 1) => b(#s + 1),
        b = (‹protected ›«#t»‹#s› = 0) => «#t»‹#s›;
      export const result = a();`,
    "a helper's ordinary parameter becomes protected": `
      function walk(n, ‹protected ›#d = 0) {
        return n ? helper([n - 1], #d + 1) : #d;
      }
      function helper(list, «depth»‹protected #d›) {
        return list.map((n) => walk(n, «depth»‹#d›))[0];
      }
      export const result = walk(2);`,
    "a method of another key becomes protected": `
      const kid = () => ({ draw: (‹protected ›#d = 0) => #d });
      const render = (node, ‹protected ›#d = 1) => node.draw(#d + 1);
      export const result = render(kid());`,
    "a helper's parameter that is passed after await becomes protected": `
      const walk = (n, protected #d = 0) => (n ? helper(n - 1, #d + 1) : #d);
      async function helper(n, «depth»‹protected #d›) {
        await null;
        return walk(n, «depth»‹#d›);
      }
      export const result = walk(2);`,
    "a constructor's parameter becomes an ordinary one": `
      function Leaf(«protected #»depth = 0) {
        this.level = «#»depth;
      }
      const grow = (protected #depth = 1) => new Leaf(#depth + 1);
      export const result = grow().level;`,
    "a constant's alias gives way to the function's name": `
      const label = (protected #d = 0) => #d;
      const alias = label;
      const each = (protected #d = 0) => «alias»‹label›(2);
      export const result = each();`,
    "every sibling becomes protected": `
      class File {
        size(‹protected ›#d = 0) {
          return #d;
        }
      }
      class Link {
        size(‹protected ›#d = 0) {
          return #d;
        }
      }
      class Dir {
        constructor(next) {
          this.next = next;
        }
        size(‹protected ›#d = 0) {
          return this.next.size(#d + 1);
        }
      }
      export const result = new Dir(new Dir(new File())).size();`,
    "an override and its base become protected": `
      class A {
        m(n, ‹protected ›#d = 0) {
          return n ? this.m(n - 1, #d + 1) : 0;
        }
      }
      class B extends A {
        m(n, ‹protected ›#d = 0) {
          return n ? super.m(n, #d) : #d;
        }
      }
      export const result = new B().m(2);`,
    "a bound method becomes protected": `
      class A {
        constructor(next) {
          this.next = next;
          this.m = this.m.bind(this);
        }
        m(‹protected ›#d = 0) {
          return this.next ? this.next.m(#d + 1) : #d;
        }
      }
      export const result = new A(new A(new A())).m();`,
    "a function that is handed over is called in an arrow": `
      const later = (f, ...args) => f(...args);
      function f(n, #d = 0) {
        return n ? later(«f, n - 1, #d + 1»‹() => f(n - 1, #d + 1)›) : #d;
      }
      export const result = f(2);`,
    "a timer gets an arrow": `
      function f(n, done, #d = 0) {
        n ? setTimeout(«f, 0, n - 1, done, #d + 1»‹() => f(n - 1, done, #d + 1), 0›) : done(#d);
      }
      export const result = new Promise((done) => f(2, done));`,
    "a timer gets an arrow in place of a bound method": `
      class A {
        m(n, done, #d = 0) {
          n ? setTimeout(«this.m.bind(this), 0, n - 1, done, #d + 1»‹() => this.m(n - 1, done, #d + 1), 0›) : done(#d);
        }
      }
      export const result = new Promise((done) => new A().m(2, done));`,
    "Reflect.apply becomes call": `
      function f(n, #d = 0) {
        return n ? «Reflect.apply(f, this, [n - 1, #d + 1])»‹f.call(this, n - 1, #d + 1)› : #d;
      }
      export const result = f(2);`,
    "an alias gives way to the function's name": `
      const again = (n, #d = 0) => (n ? «alias»‹again›(n - 1, #d + 1) : #d),
        alias = again;
      export const result = again(2);`,
    "a function behind a condition becomes protected": `
      function f(n, ‹protected ›#d = 0) {
        return (n ? f : (_, d) => d - 1)(n - 1, #d + 1);
      }
      export const result = f(2);`,
    "static is dropped": `
      function f(n, «static »#d = 0) {
        return n ? f(n - 1, #d + 1) : #d;
      }
      export const result = f(2);`,
    "static becomes protected beside a protected parameter": `
      function f(n, protected #a = 0, «static»‹protected› #d = 0) {
        return n ? f(n - 1, #a, #d + 1) : #d;
      }
      export const result = f(2);`,
    "a call that left out state passes it": `
      function f(n, #d = 0) {
        return n > 1 ? f(n - 1, #d + 1) : n ? f(n - 1‹, #d + 1›) : #d;
      }
      export const result = f(2);`,
    "map gets an arrow": `
      function f(n, #d = 0) {
        return n.length ? n.map(«f»‹(item) => f(item, #d + 1)›)[0] : #d;
      }
      export const result = f([[[]]]);`,
    "flatMap gets an arrow in place of a bound method": `
      class A {
        m(n, #d = 0) {
          return n.length ? n.flatMap(«this.m.bind(this)»‹(item) => this.m(item, #d + 1)›)[0] : #d;
        }
      }
      export const result = new A().m([[[]]]);`,
  }),
)("the value arrives once %s", async (_, sample) => {
  const [wrong, right] = [before(sample), after(sample)];
  expect(suggested(wrong)).toBe(right);
  expect(lint(right)).toEqual([]);
  expect([await run(wrong).result, await run(right).result].map((result) => result === 2)).toEqual([false, true]);
});

test.each(
  Object.entries({
    "drops an outside argument and those after it": `
      function fact(n, #acc = 1) {
        return n ? fact(n - 1, n * #acc) : #acc;
      }
      fact(3«, 999, 1»);`,
    "drops an item from the list of apply": `
      function fact(n, #acc = 1) {
        return n ? fact(n - 1, n * #acc) : #acc;
      }
      fact.apply(null, [3«, 9»]);`,
    "passes undefined where another call would then be seen to leave out state": `
      function retry(job, #n = 0) {
        if (job.isNew) retry(job.parent‹, undefined›);
        setTimeout(«retry, 10, job, #n + 1»‹() => retry(job, #n + 1), 10›);
      }`,
    "drops the only argument": `
      const next = (#n = 0) => #n;
      next(«5»);`,
    "declares a prop in place of the parameter": `
      function Tree({ node‹, depth = 0› }«, #depth = 0») {
        return <Tree node={node.next} depth={«#»depth + 1} />;
      }`,
    "gives the default to a prop that was declared and unread": `
      function Tree({ depth‹ = 0›, node }«, #depth = 0») {
        return <Tree node={node.next} depth={«#»depth + 1} />;
      }`,
    "passes the parameter itself where its next value depends on the call": `
      function f(n, #path = []) {
        f(n.a, [...#path, n.key]);
        f(n.b‹, #path›);
      }`,
    "fills the public positions before the state": `
      function f(n, k, #a = 0, #b = 0) {
        f(n, k, #a + 1, #b);
        f(n‹, undefined, #a + 1, #b›);
      }`,
    "passes state to an optional call": `
      class A {
        m(#d = 0) {
          this.left.m(#d + 1);
          this.right?.m(‹#d + 1›);
        }
      }`,
    "hands on a value that is no number as it is": `
      function f(n, #seen = new Set()) {
        n.kids.forEach(«f»‹(item) => f(item, #seen)›);
      }`,
  }),
)("the suggestion %s", (_, sample) => {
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

test("no suggestion is made that would lose another caller's value", () => {
  const code = `
    const first = (protected #steps = 0) => shared(#steps + 1);
    const second = (protected #level = 0) => shared(#level + 1);
    const shared = (protected #level = 0) => #level;`;
  expect(lint(code).map(({ messageId, suggestions }) => [messageId, suggestions])).toEqual([["lost", undefined]]);
});

test("no suggestion is made that would not compile", () => {
  const code = "async function f(job, #n = 0) { setTimeout(f, 10, await job, #n + 1); }";
  expect(lint(code).map(({ messageId, suggestions }) => [messageId, suggestions])).toEqual([["lost", undefined]]);
});

test.each(
  Object.entries({
    "a function that never passes its state": `
      function f(n, #id = next()) {
        f(n.a);
        f(n.b);
      }`,
    "a flag": `
      function f(n, #isLeft = false) {
        f(n.a, true);
        f(n.b);
      }`,
    "a fresh start inside the state": `
      function f([a, ...b], #sum = 0) {
        return f(b, #sum + f(a));
      }`,
    "a spread": `
      function f(n, #d = 0) {
        f(n, #d + 1);
        f(...n);
      }`,
    "another class's method": `
      class A {
        m(n, #d = 0) {
          this.m(n, #d + 1);
          n.label.m(n);
        }
      }`,
    "a built-in method": `
      class A {
        toString(#d = 0) {
          return this.id.toString() + this.next.toString(#d + 1);
        }
      }`,
    "map outside the function": `
      function fact(n, #acc = 1) {
        return n ? fact(n - 1, n * #acc) : #acc;
      }
      [1].map(fact);`,
    "map with only a static parameter": `
      function f(n, static #memo = new Map()) {
        return n.map(f);
      }`,
    "a callback that is meant to start again": `
      function poll(#n = 0) {
        setTimeout(poll, 10);
        ready.then(poll);
      }`,
  }),
)("is silent on %s", (_, code) => {
  expect(lint(code)).toEqual([]);
});
