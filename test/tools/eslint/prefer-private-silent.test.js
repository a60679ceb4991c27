const { lint } = require("./helpers");

test.each(
  Object.entries({
    "no recursion": `
      function f(n, a = 1) {
        return n * a;
      }`,
    "recursion that does not pass it": `
      function f(n, a = 1) {
        return n ? f(n - 1) : a;
      }`,
    "no default": `
      function f(n, a) {
        return f(n - 1, a);
      }`,
    "not trailing": `
      function f(n, a = 1, b) {
        return f(n - 1, a, b);
      }`,
    "before a rest parameter": `
      function f(n, a = 1, ...b) {
        return f(n - 1, a + 1);
      }`,
    "a pattern": `
      function f(n, { a } = {}) {
        return f(n - 1, { a });
      }`,
    "a shadowed name": `
      function f(n, a = 1) {
        const f = g;
        return f(n - 1, a + 1);
      }`,
    "an outside call": `
      function fact(n, acc = 1) {
        return n ? fact(n - 1, n * acc) : acc;
      }
      fact(3, 2);`,
    "an outside spread": `
      function fact(n, acc = 1) {
        return n ? fact(n - 1, n * acc) : acc;
      }
      fact(...args);`,
    call: `
      function fact(n, acc = 1) {
        return n ? fact(n - 1, n * acc) : acc;
      }
      fact.call(null, 3, 2);`,
    apply: `
      function fact(n, acc = 1) {
        return n ? fact(n - 1, n * acc) : acc;
      }
      fact.apply(null, args);`,
    bind: `
      function fact(n, acc = 1) {
        return n ? fact(n - 1, n * acc) : acc;
      }
      fact.bind(null, 3)(2);`,
    new: `
      function F(n, a = 1) {
        if (n) new F(n - 1, a + 1);
      }`,
    "an alias": `
      function fact(n, acc = 1) {
        return n ? fact(n - 1, n * acc) : acc;
      }
      const g = fact;
      g(3, 2);`,
    "a property": `
      function fact(n, acc = 1) {
        return n ? fact(n - 1, n * acc) : acc;
      }
      const api = { g: fact };
      api.g(3, 2);`,
    "a destructured method": `
      const o = {
        walk(n, depth = 0) {
          return n ? this.walk(n - 1, depth + 1) : depth;
        },
      };
      const { walk } = o;
      walk.call(o, 1, 2);`,
    "reduce, which means to pass it": `
      function fact(n, acc = 1) {
        return n ? fact(n - 1, n * acc) : acc;
      }
      list.reduce(fact);`,
    "a timer that passes it": `
      function fact(n, acc = 1) {
        return n ? fact(n - 1, n * acc) : acc;
      }
      setTimeout(fact, 0, 3, 2);`,
    "an unknown taker": `
      function fact(n, acc = 1) {
        return n ? fact(n - 1, n * acc) : acc;
      }
      twice(fact);`,
    "a local function named map": `
      function fact(n, acc = 1) {
        return n ? fact(n - 1, n * acc) : acc;
      }
      const map = (list, f) => f(list, 2);
      map(list, fact);`,
    "another library's each": `
      function fact(n, acc = 1) {
        return n ? fact(n - 1, n * acc) : acc;
      }
      $(list).each(fact);`,
    "a function as map's this": `
      function fact(n, acc = 1) {
        return n ? fact(n - 1, n * acc) : acc;
      }
      list.map(other, fact);`,
    "setImmediate that passes it": `
      function fact(n, acc = 1) {
        return n ? fact(n - 1, n * acc) : acc;
      }
      setImmediate(fact, 3, 2);`,
    "a detached call": `
      function fact(n, acc = 1) {
        return n ? fact(n - 1, n * acc) : acc;
      }
      const call = fact.call.bind(fact.call);`,
    "a computed property of it": `
      function fact(n, acc = 1) {
        return n ? fact(n - 1, n * acc) : acc;
      }
      fact[how](null, 3, 2);`,
    "a table of functions": `
      function fact(n, acc = 1) {
        return n ? fact(n - 1, n * acc) : acc;
      }
      const table = { fact };
      table[name](3, 2);`,
    "a method chosen at run time": `
      class A {
        walk(n, depth = 0) {
          return n ? this.walk(n - 1, depth + 1) : depth;
        }
        visit(node) {
          this[node.type](node, 2);
        }
      }`,
    "an object of handlers": `
      function fact(n, acc = 1) {
        return n ? fact(n - 1, n * acc) : acc;
      }
      register({ fact });`,
    "a global called through its object": `
      f = (n, a = 1) => f(n, a + 1);
      window.f(1, 2);`,
    "a default whose name is read": `
      function f(n, g = () => {}) {
        return n ? f(n - 1, g) : g.name;
      }`,
    "a documented parameter of a public method": `
      class A {
        /** @param {number} [depth=0] */ walk(n, depth = 0) {
          return n ? this.walk(n - 1, depth + 1) : depth;
        }
      }`,
    "an exported list that is only read": `
      export function f(n, skip = []) {
        if (!skip.includes(n)) f(n.next, skip);
      }`,
    "an array": `
      function fact(n, acc = 1) {
        return n ? fact(n - 1, n * acc) : acc;
      }
      [fact][0](3, 2);`,
    "a reassigned name": `
      function fact(n, acc = 1) {
        return n ? fact(n - 1, n * acc) : acc;
      }
      fact = logged;`,
    "a wrapped function": `
      const f = memoize((n, a = 1) => f(n - 1, a + 1));`,
    arguments: `
      function f(n, a = 1) {
        return n ? f(n - 1, a + 1) : arguments.length;
      }`,
    eval: `
      const f = (n, a = 1) => (n ? f(n - 1, 2) : eval("a"));`,
    "forwarded arguments where the defaults differ": `
      class A {
        m(n, d = 0) {
          this.m(n - 1, d + 1);
        }
      }
      class B extends A {
        m(n, d = 5) {
          super.m(...arguments);
        }
      }`,
    "forwarded arguments where the parameter is assigned": `
      class A {
        m(n, d = 0) {
          this.m(n - 1, d + 1);
        }
      }
      class B extends A {
        m(n, d = 0) {
          d++;
          super.m(...arguments);
        }
      }`,
    "a conversion that would draw a warning": `
      class Leaf {
        size(#depth = 0) {}
      }
      function measure(node, depth = 0) {
        return node.next ? measure(node.next, depth + 1) : node.size(depth);
      }`,
    "a var of the same name": `
      function f(n, a = 1) {
        var a;
        return n ? f(n - 1, a + 1) : a;
      }`,
    "a JSX tag": `
      function f(n, Tag = A) {
        return n ? f(n - 1, B) : <Tag />;
      }`,
    "a constructor": `
      class A {
        constructor(n, a = 1) {
          this.constructor(n, a + 1);
        }
      }`,
    "an override that passes it": `
      class A {
        walk(n, depth = 0) {
          return n ? this.walk(n - 1, depth + 1) : depth;
        }
      }
      class B extends A {
        walk(n) {
          return super.walk(n, 5);
        }
      }`,
    "a wrapper that calls later": `
      class A {
        constructor() {
          this.walk = debounce(this.walk);
        }
        walk(n, depth = 0) {
          return n ? this.walk(n - 1, depth + 1) : depth;
        }
      }`,
    "a sibling that cannot take it": `
      class A {
        walk(n, depth = 0) {
          return n ? this.walk(n - 1, depth + 1) : depth;
        }
      }
      class B {
        walk(n, d, e) {
          this.next.walk(n, d + 1);
        }
      }`,
    "a helper that others call too": `
      function f(n, d = 0) {
        g(n, d + 1);
      }
      function g(n, d) {
        f(n, d);
      }
      g(1, 2);`,
    "a helper that takes a pattern": `
      function f(n, d = 0) {
        f(n, d);
        g({ n, d });
      }
      function g({ n, d }) {
        f(n, d);
      }`,
    "an exported helper": `
      function f(n, d = 0) {
        g(n, d + 1);
      }
      export function g(n, d) {
        f(n, d);
      }`,
    "its own timer": `
      function f(job, n = 0) {
        f(job, n + 1);
        setTimeout(f, 10, job, n + 1);
      }`,
    "its own use of map": `
      function f(n, d = 0) {
        return n.next ? f(n.next, d + 1) : n.kids.map(f);
      }`,
    "a helper's use of map": `
      const g = (n) => n.kids.map(f);
      function f(n, d = 0) {
        f(n.next, d + 1);
        g(n);
      }`,
    "an index": `
      function f(n, index) {
        n.kids.forEach((k, i) => f(k, i));
      }
      f(a);
      list.forEach(f);`,
    "a length that is read": `
      function f(n, a) {
        a = a || 0;
        f(n, a + 1);
      }
      curry(f.length);`,
    "a JSX member": `
      function f(n, a = 1) {
        f(n, a + 1);
        return <a.Tag />;
      }`,
    "a recursion through another file": `
      import { visit } from "./visit";
      export function f(n, d = 0) {
        f(n.next, d + 1);
        visit(n, d + 1);
      }`,
    "a visitor": `
      export class A {
        m(v, d = 0) {
          v.visit(this, d);
          this.next.m(v, d + 1);
        }
      }`,
    "a base class in another file": `
      import B from "./b";
      class A extends B {
        m(d = 0) {
          this.next.m(d + 1);
        }
      }`,
    "a method of the same name that takes a range": `
      class Fragment {
        cut(from, to = this.size) {
          return this.first.cut(from - 1, to - 1);
        }
      }`,
    "a method of a known class": `
      const b = new (class {
        m(x) {}
      })();
      class A {
        m(d = 0) {
          b.m(d + 1);
        }
      }`,
    "a field of another class": `
      class A {
        inner = new B();
        m(d = 0) {
          this.inner.m(d + 1);
        }
      }`,
    "a documented parameter on a prototype": `
      /** @param d */ A.prototype.m = function (d = 0) {
        this.m(d + 1);
      };`,
    "a documented flag": `
      /** @param deep */ export function list(dir, deep = false) {
        list(dir.next, true);
      }`,
    "an exported limit": `
      export function retry(job, tries = 3) {
        if (tries) retry(job, tries - 1);
      }`,
    "an export with no start value": `
      export function f(n, parent) {
        f(n.next, n);
      }
      f(root);`,
    "a method called with it": `
      class A {
        walk(n, depth = 0) {
          return n ? this.walk(n - 1, depth + 1) : depth;
        }
      }
      make().walk(1, 2);`,
    "a global's method": `
      class A {
        log(text, level = 0) {
          console.log(text, level + 1);
        }
      }`,
    "the parent's method": `
      class A extends B {
        m(n, a = 0) {
          super.m(n, a + 1);
        }
      }`,
    delegation: `
      class A {
        m(n, a = 0) {
          this.inner.m(n, a);
        }
      }`,
    "another class's method": `
      class A {
        read(list, at = 0) {
          this.parts.forEach((p, i) => p.read(list, at + i * 3));
        }
      }`,
    "an exported option": `
      export function f(n, deep = false) {
        return f(n.next, deep);
      }`,
    "exported options": `
      export function f(n, options = {}) {
        return f(n.next, { ...options, top: false });
      }`,
    "an exported flag": `
      export function f(n, force = false) {
        if (n.dirty) force = true;
        f(n.next, force);
      }`,
    "an export's only input": `
      export function countDown(n = 10) {
        if (n) countDown(n - 1);
      }`,
  }),
)("prefer-private is silent on %s", (_, code) => {
  expect(lint(code)).toEqual([]);
});

test.each(
  Object.entries({
    "an overload": `
      function f(n: number, a?: number): number;
      function f(n: number, a = 1) {
        return f(n, a + 1);
      }`,
    "an interface": `
      interface I {
        walk(n: number, depth?: number): number;
      }
      class A implements I {
        walk(n, depth = 0) {
          return n ? this.walk(n - 1, depth + 1) : depth;
        }
      }`,
    "a variable's type": `
      const f: (n: number, a?: number) => number = (n, a = 1) => f(n - 1, a + 1);`,
    "a variable's named type": `
      const f: Walker = (n, a = 1) => f(n - 1, a + 1);`,
    "a call through a namespace": `
      namespace N {
        export function fact(n, acc = 1) {
          return n ? fact(n - 1, n * acc) : acc;
        }
      }
      N.fact(1, 2);`,
    override: `
      class A extends B {
        override walk(n, depth = 0) {
          return n ? this.walk(n - 1, depth + 1) : depth;
        }
      }`,
    "a decorator": `
      class A {
        @logged walk(n, depth = 0) {
          return n ? this.walk(n - 1, depth + 1) : depth;
        }
      }`,
  }),
)("prefer-private is silent in TypeScript on %s", (_, code) => {
  expect(lint(code, { filename: "file.ts" })).toEqual([]);
});
