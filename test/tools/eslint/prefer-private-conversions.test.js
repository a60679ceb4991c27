const { applyFix, lint, run } = require("./helpers");

// `§` is where the suggestion puts a `#`, and `«…»` is other text that it adds.
const CONVERSIONS = {
  "an arrow in a variable": `
    const f = (n, §a = 1) => (n ? f(n - 1, n * §a) : §a);
    export const result = f(4);`,
  "a function expression with a name of its own": `
    const f = function go(n, §a = 1) {
      return n ? go(n - 1, n * §a) : §a;
    };
    export const result = f(4);`,
  "a function that is called where it is written, and recurs through call": `
    export const result = (function go(n, §a = 1) {
      return n ? go.call(null, n - 1, n * §a) : §a;
    })(4);`,
  "a generator": `
    function* f(n, §i = 0) {
      if (§i < n) {
        yield §i;
        yield* f(n, §i + 1);
      }
    }
    export const result = [...f(3)];`,
  "an async function": `
    async function f(n, §i = 0) {
      return §i < n ? f(n, §i + 1) : §i;
    }
    export const result = f(3);`,
  "two parameters, one with a default that uses the other": `
    function f(n, §a = 0, §b = §a + 1) {
      return n ? f(n - 1, §b, §a + §b) : §a;
    }
    export const result = f(9);`,
  "the last parameter alone, where a caller passes the one before": `
    function f(n, step = 1, §a = 0) {
      return n > 0 ? f(n - step, step, §a + n) : §a;
    }
    export const result = f(9, 2);`,
  "a parameter before a private one": `
    function f(n, §a = 0, #b = 1) {
      return n ? f(n - 1, #b, §a + #b) : §a;
    }
    export const result = f(9);`,
  "a parameter that a closure passes on": `
    function f(x, §out = []) {
      Array.isArray(x) ? x.forEach((y) => f(y, §out)) : §out.push(x);
      return §out;
    }
    export const result = f([1, [2]]);`,
  "a shorthand property": `
    function f(n, §a = 1) {
      return n ? f(n - 1, §a + 1) : { «a: »§a, b: { a: 2 }.a };
    }
    export const result = f(2);`,
  "a shorthand in an assignment pattern": `
    function f(n, §a = 1) {
      ({ «a: »§a = 5 } = n ? { «a: »§a } : {});
      return n ? f(n - 1, §a) : §a;
    }
    export const result = f(2);`,
  "a name that inner scopes declare too": `
    function f(n, §a = 1) {
      const g = (a) => a * 2;
      {
        let a = 7;
        n += a - 7;
      }
      return n ? f(n - 1, g(§a)) : §a;
    }
    export const result = f(3);`,
  "a function with a nested one that reads its own arguments": `
    function f(n, §a = 1) {
      function g() {
        return arguments[0];
      }
      return n ? f(n - 1, g(§a) + 1) : §a;
    }
    export const result = [f(2), f.length];`,
  "a name beyond ASCII, in a file with CRLF": `
    function f(n, §größe = 1) {
      return n ? f(n - 1, §größe + 1) : \`\${§größe} größe\`;
    }
    export const result = f(2);`.replaceAll("\n", "\r\n"),
  "a function with aliases that pass nothing private": `
    function f(n, §a = 1) {
      return n ? f(n - 1, §a + 1) : §a;
    }
    const g = f,
      api = { f };
    export const result = g(1) + api.f(2);`,
  "an object's method that calls this": `
    const o = {
      m(n, «protected »§d = 0) {
        return n ? this.m(n - 1, §d + 1) : §d;
      },
    };
    export const result = o.m(3);`,
  "an object's method that calls its variable": `
    const o = {
      m(n, «protected »§d = 0) {
        return n ? o.m(n - 1, §d + 1) : §d;
      },
    };
    export const result = o.m(3);`,
  "a static method": `
    class A {
      static m(n, «protected »§d = 0) {
        return n ? A.m(n - 1, §d + 1) : §d;
      }
    }
    export const result = A.m(3);`,
  "a private method": `
    class A {
      #m(n, §d = 0) {
        return n ? this.#m(n - 1, §d + 1) : §d;
      }
      r = this.#m(2);
    }
    export const result = new A().r;`,
  "an arrow in a field": `
    class A {
      m = (n, «protected »§d = 0) => (n ? this.m(n - 1, §d + 1) : §d);
    }
    export const result = new A().m(3);`,
  "a method on a prototype": `
    function A() {}
    A.prototype.m = function (n, «protected »§d = 0) {
      return n ? this.m(n - 1, §d + 1) : §d;
    };
    export const result = new A().m(3);`,
  "a method that calls another instance": `
    class A {
      constructor(next) {
        this.next = next;
      }
      size(«protected »§n = 1) {
        return this.next?.size(§n + 1) ?? §n;
      }
    }
    export const result = new A(new A()).size();`,
  "a name that the class has as a field": `
    class A {
      #d = 5;
      m(n, «protected »§d = 0) {
        return n ? this.m(n - 1, §d + this.#d) : §d;
      }
    }
    export const result = new A().m(2);`,
  "a name that a brand check needs, so that it gets a number": `
    class A {
      #d;
      m(n, «protected »§d«2» = 0) {
        return n ? this.m(n - 1, §d«2» + 1) : [§d«2», #d in this];
      }
    }
    export const result = new A().m(2);`,
  "a name that a nested class declares, so that it gets a number": `
    function f(n, §k«2» = "a") {
      class A {
        #k;
        static has = §k«2» in { b: 1 };
      }
      return n ? f(0, "b") : A.has;
    }
    export const result = f(1);`,
  "a name that an outer function has, so that it gets a number": `
    export const result = ((#a = 10) => {
      function f(n, §a«2» = 1) {
        return n ? f(n - 1, §a«2» + #a) : §a«2»;
      }
      return f(2);
    })();`,
  "a fallback by || that is not blank": `
    function f(n, §a) {
      §a = §a || 5;
      return n ? f(n - 1, §a - 5) : §a;
    }
    export const result = f(2);`,
  "a fallback for a value that may be null": `
    function f(n, §a) {
      if (!§a) §a = [];
      §a.push(n);
      return n ? f(n - 1, n > 1 ? §a : null) : §a;
    }
    export const result = f(3);`,
  'a fallback in a function with its own "use strict"': `
    function f(n, §a) {
      "use strict";
      §a ??= 0;
      return n ? f(n - 1, §a + 1) : §a;
    }
    export const result = f(2);`,
  "a fallback that is copied to a variable": `
    function f(n, §given) {
      const seen = §given || new Set();
      seen.add(n);
      return n ? f(n - 1, seen) : seen;
    }
    export const result = f(2);`,
  "state that one recursive call leaves out, which then passes undefined": `
    function clone(node, §parent) {
      const copy = { name: node.name };
      if (§parent) copy.above = §parent.name;
      if (node.kids) copy.kids = node.kids.map((kid) => clone(kid, copy));
      if (node.raw) copy.raw = clone(node.raw«, undefined»);
      return copy;
    }
    export const result = clone({ name: "a", kids: [{ name: "b" }], raw: { name: "c" } });`,
  "a function that forwards its arguments to itself": `
    let isReady = false;
    function f(n, §a = 1) {
      if (n === 2 && !isReady) return (isReady = true) && f.apply(this, arguments);
      return n ? f(n - 1, n * §a) : §a;
    }
    export const result = f(4);`,
  "an override that forwards its arguments to super": `
    class A {
      m(n, «protected »§d = 0) {
        return n ? this.m(n - 1, §d + 1) : §d;
      }
    }
    class B extends A {
      m(n, «protected »§d = 0) {
        return super.m(...arguments);
      }
    }
    export const result = new B().m(3);`,
  "state with no start value": `
    function f(n, §parent) {
      return n ? f(n - 1, n) : §parent;
    }
    export const result = f(3);`,
  "an arrow without parentheses": `
    const f = «(»§n«)» => (§n > 2 ? §n : f((§n || 0) + 1));
    export const result = f();`,
  "two functions that call each other": `
    function even(n, «protected »§s = 0) {
      return n ? odd(n - 1, §s + 1) : §s;
    }
    function odd(n, «protected »§s = 0) {
      return n ? even(n - 1, §s + 1) : §s;
    }
    export const result = [even(4), odd(3)];`,
  "a helper that has the state in another position": `
    function walk(n, «protected »§d = 0) {
      return Array.isArray(n) ? all(n, 1, §d) : §d;
    }
    function all(list, step, «protected »§d) {
      const next = §d + step;
      return list.map((n) => walk(n, next));
    }
    export const result = walk([1, [2]]);`,
  "two methods that call each other": `
    class A {
      a(n, «protected »§d = 0) {
        return n ? this.b(n, §d + 1) : §d;
      }
      b(n, «protected »§d = 0) {
        return this.a(n - 1, §d);
      }
    }
    export const result = new A().a(2);`,
  "a sibling that only receives the state": `
    class F {
      m(«protected »§i = "") {
        return §i;
      }
    }
    class D {
      constructor(k) {
        this.k = k;
      }
      m(«protected »§i = "") {
        return this.k.m(§i + "-");
      }
    }
    export const result = new D(new D(new F())).m();`,
  "a method, and not a sibling with other parameters": `
    class F {
      m(other, more) {
        return other;
      }
    }
    class D {
      constructor(k) {
        this.k = k;
      }
      m(«protected »§d = 0) {
        return this.k.m(§d + 1);
      }
    }
    export const result = new D(new D(new F())).m();`,
  "an override that calls super": `
    class A {
      m(n, «protected »§d = 0) {
        return n ? this.m(n - 1, §d + 1) : §d;
      }
    }
    class B extends A {
      m(n, «protected »§d = 0) {
        return super.m(n, §d + 10);
      }
    }
    export const result = new B().m(2);`,
  "a method, and not an override without the parameter": `
    class A {
      m(n, «protected »§d = 0) {
        return n ? this.m(n - 1, §d + 1) : §d;
      }
    }
    class B extends A {
      m(n) {
        return n > 1 ? super.m(n) : "b";
      }
    }
    export const result = new B().m(2);`,
  "a method that is bound in the constructor": `
    class A {
      constructor(k) {
        this.k = k;
        this.m = this.m.bind(this);
      }
      m(«protected »§d = 0) {
        return this.k ? this.k.m(§d + 1) : §d;
      }
    }
    export const result = new A(new A()).m();`,
  "a parameter before a protected one": `
    function f(n, «protected »§a = 0, protected #b = 1) {
      return n ? f(n - 1, #b, §a + #b) : §a;
    }
    export const result = f(9);`,
};

const TYPED_CONVERSIONS = {
  "a parameter that is used in types and casts": `
    function f(this: void, n: number, §a: number = 1): number {
      const b: typeof §a = §a!;
      return n ? f(n - 1, b + (§a as number)) : §a;
    }
    export const result = f(3);`,
  "a name that a type and a parameter in a type have too": `
    type a = number;
    function f(n: a, g: (a: a) => a, §a: a = 1): a {
      return n ? f(n - 1, g, g(§a)) : §a;
    }
    export const result = f(3, (x) => x * 2);`,
  "a parameter that no overload shows": `
    function f(n: number): number;
    function f(n: number, §a = 1): number {
      return n ? f(n - 1, §a + 1) : §a;
    }
    export const result = f(3);`,
  "an optional parameter": `
    function f(n: number, §path?: number[]): number[] {
      §path = §path ?? [];
      return n ? f(n - 1, [...§path, n]) : §path;
    }
    export const result = f(2);`,
  "a method with TypeScript's private": `
    class A {
      private m(n: number, §d = 0): number {
        return n ? this.m(n - 1, §d + 1) : §d;
      }
      r = this.m(2);
    }
    export const result = new A().r;`,
};

async function expectConversion(text, filename) {
  const before = text.replace(/§|«.*?»/g, "");
  const messages = lint(before, { filename });
  expect(messages).toMatchObject([{ ruleId: "private-params/prefer-private", severity: 1 }]);
  const after = applyFix(before, messages[0].suggestions[0].fix);
  expect(after).toBe(text.replaceAll("§", "#").replace(/[«»]/g, ""));
  expect(lint(after, { filename })).toEqual([]);
  const expected = await run(before, filename).result;
  expect(expected).toBeDefined();
  expect(await run(after, filename).result).toEqual(expected);
}

test.each(Object.entries(CONVERSIONS))("converts, and keeps the behaviour of, %s", (_, text) =>
  expectConversion(text, "file.js"),
);

test.each(Object.entries(TYPED_CONVERSIONS))("converts in TypeScript %s", (_, text) =>
  expectConversion(text, "file.ts"),
);
