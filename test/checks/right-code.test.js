const { lostIn, marked } = require("./find");

/** A failure shows the code with `«…»` around the arguments that were warned of. */
const expectNoWarning = (_, code) => expect(marked(code, lostIn(code))).toBe(code);

test.each(
  Object.entries({
    "passes nothing private, or undefined": `
      function fact(n, #acc = 1) {
        return n ? fact(n - 1, n * #acc) : #acc;
      }
      fact(3);
      fact(3, undefined);
      fact(3, void 0);
      fact(...args);
      [1].map(fact);
      fact.call(null, 3);`,
    "has a name that means some other function": `
      function fact(n, #acc = 1) {
        return n ? fact(n - 1, n * #acc) : #acc;
      }
      {
        const fact = other;
        fact(3, 2);
      }
      stranger.fact(3, 2);`,
    "has a name that is reassigned": `
      function fact(n, #acc = 1) {
        return n ? fact(n - 1, n * #acc) : #acc;
      }
      fact = other;
      fact(3, 2);`,
    "stands under with": `
      function fact(n, #acc = 1) {
        return n ? fact(n - 1, n * #acc) : #acc;
      }
      with (scope) fact(3, 2);`,
    "goes to what a call made from the function": `
      function fact(n, #acc = 1) {
        return n ? fact(n - 1, n * #acc) : #acc;
      }
      const size = measure(fact);
      size(3, 2);`,
    "only hands the function over": `
      function fact(n, #acc = 1) {
        return n ? fact(n - 1, n * #acc) : #acc;
      }
      list.reduce(fact, 1);
      list.map(fact, this);
      setTimeout(fact, 10, 3);
      expect(fact, 3, 2);`,
    "goes to a function that reads arguments": `
      function f(n, #a = 0) {
        return arguments[1];
      }
      f(1, 2);`,
    "may reach an override with an ordinary parameter": `
      class A {
        m(#d = 0) {}
        start() {
          this.m(1);
        }
      }
      class B extends A {
        m(depth) {}
      }`,
    "is no outside call, as it stands in a nested helper": `
      function f(n, #a = 0) {
        function helper(k) {
          return f(k, #a + 1);
        }
        return helper(n);
      }`,
  }),
)("there is no warning where an outside call %s", expectNoWarning);

test.each(
  Object.entries({
    "goes between two functions, also through call": `
      const even = (n, protected #s = 0) => odd(n - 1, #s + 1),
        odd = (n, protected #s = 0) => even.call(null, n, 0);`,
    "has a constant that only fills a position": `
      const b = (protected #a = 0, protected #b = 0) => #b,
        a = (protected #b = 0) => b("x", #b + 1);`,
    "goes through an alias with state": `
      function f(n, protected #d = 0) {
        const g = f;
        g(n, #d + 1);
      }`,
    "goes through a wrapper around the function": `
      const walk = memoize((n, protected #d = 0) => walk(n - 1, #d + 1));`,
    "goes through a variable that holds a wrapper": `
      const cached = memoize(fib);
      function fib(n, protected #d = 0) {
        return cached(n - 1, #d + 1);
      }`,
    "is forwarded unchanged by a helper": `
      function walk(n, protected #d = 0) {
        return n ? helper(n - 1, #d + 1) : #d;
      }
      function helper(n, d) {
        log(n);
        return walk(n, d);
      }`,
    "is forwarded from a rest parameter in a callback": `
      function walk(n, protected #d = 0) {
        return n ? helper(n - 1, #d + 1) : #d;
      }
      const helper = (...args) => lock(() => walk(args[0], args[1]));`,
    "is forwarded through a copy and Reflect.apply": `
      function walk(n, protected #d = 0) {
        return n ? helper(n - 1, #d + 1) : #d;
      }
      const helper = (n, d) => {
        const same = n;
        return Reflect.apply(walk, null, [same, d]);
      };`,
    "goes to a sibling with the same protected name": `
      class File {
        print(protected #d = 0) {}
      }
      class Folder {
        print(protected #d = 0) {
          return this.next.print(#d + 1);
        }
      }`,
    "goes through MobX, bind and a decorator": `
      class A {
        constructor() {
          makeAutoObservable(this);
          this.print = this.print.bind(this);
        }
        @logged print(protected #d = 0) {
          return this.next.print(#d + 1);
        }
      }`,
    "goes to an override and on to super": `
      class A {
        m(protected #d = 0) {
          this.m(#d + 1);
        }
      }
      class B extends A {
        m(protected #d = 0) {
          super.m(#d);
        }
      }`,
    "carries a flag through a table": `
      const rules = {
        Loop(node, protected #inLoop = false) {
          const rule = rules[node.body.type];
          return rules[node.body.type](node.body, true) || rule(node.body, true);
        },
        Break(node, protected #inLoop = false) {},
      };`,
    "forwards arguments to super": `
      class Base {
        visit(n, protected #depth = 0) {}
      }
      class Sub extends Base {
        visit(n, protected #depth = 0) {
          super.visit(...arguments);
        }
      }`,
    "is forwarded before the helper awaits": `
      function walk(n, protected #d = 0) {
        return n ? helper(n - 1, #d + 1) : #d;
      }
      async function helper(n, d) {
        if (n.isSlow) {
          await n.ready;
          return 0;
        }
        if (n.isRemote) await fetch(n);
        else return (await walk(n, d)) + (await rest);
      }`,
    "is forwarded to a call whose promise is then used": `
      function walk(n, protected #d = 0) {
        return n ? helper(n - 1, #d + 1) : #d;
      }
      const helper = (n, d) => walk(n, d).then(log);`,
    "is forwarded by a helper that only fills in a default, or changes the value later": `
      function walk(n, protected #d = 0) {
        return n ? helper(n - 1, #d + 1) : #d;
      }
      function helper(n, d) {
        d ??= 0;
        walk(n, d);
        d++;
      }`,
    "goes through a table": `
      const on = {
        leaf(n, protected #d = 0) {},
        box(n, protected #d = 0) {
          on[n.type](n.inner, #d + 1);
        },
      };`,
    "is not needed, as the table's other methods have other private names": `
      class A {
        size(n, #seen = []) {}
        visit(n, #d = 0) {
          this[n.type](n, #d + 1);
        }
      }`,
  }),
)("there is no warning where an offer %s", expectNoWarning);

test.each(
  Object.entries({
    "passes a constant, beside a sibling with another private name": `
      class Cell {
        toString(#width = 0) {}
      }
      class Tree {
        toString(#depth = 0) {
          return this.value.toString(16);
        }
      }`,
    "passes an option to a stream, beside a sibling with another private name": `
      class Retrying {
        write(text, #tries = 0) {}
      }
      class Log {
        write(text, #indent = "") {
          this.stream.write(#indent + text, "utf8");
        }
      }`,
    "has no sibling": `
      class A {
        print(#d = 0) {
          return this.next.print(#d + 1);
        }
      }`,
    "may reach a sibling with an ordinary parameter": `
      class File {
        print(depth) {}
      }
      class Folder {
        print(#d = 0) {
          return this.next.print(#d + 1);
        }
      }`,
    "may reach a sibling whose private position comes later": `
      class File {
        print(depth, #e = 0) {}
      }
      class Folder {
        print(#d = 0) {
          return this.next.print(#d + 1);
        }
      }`,
    "cannot reach the static method of that key": `
      class File {
        static print(#d = 0) {}
      }
      class Folder {
        print(#d = 0) {
          return this.next.print(#d + 1);
        }
      }`,
    "passes nothing private": `
      class File {
        print(#d = 0) {
          return #d;
        }
      }
      class Folder {
        print(#d = 0) {
          return this.next.print();
        }
      }`,
    "stays on this in unrelated classes": `
      class A {
        m(n, #d = 0) {
          return this.m(n - 1, #d + 1);
        }
      }
      class B {
        m(n, #d = 0) {
          return this.m(n - 1, #d + 1);
        }
      }`,
    "stays on this in a subclass": `
      class A {
        m(n, #d = 0) {}
      }
      class B extends A {
        m(n, #d = 0) {
          return this.m(n - 1, #d + 1);
        }
      }`,
    "is in classes that each recur with a name of their own": `
      class A {
        print(#d = 0) {
          return this.next.print(#d + 1);
        }
      }
      class B {
        print(#indent = 0) {
          return this.next.print(#indent + 1);
        }
      }`,
    "names its own class": `
      class A {
        static m(#d = 0) {
          A.m(#d + 1);
        }
      }
      class B {
        static m(#d = 0) {
          B.m(#d + 1);
        }
      }`,
    "is of a private method": `
      class A {
        #m(#d = 0) {
          this.next.#m(#d + 1);
        }
      }
      class B {
        #m(#d = 0) {}
      }`,
    "is on a global": `
      class A {
        log(#d = 0) {
          console.log(#d);
        }
      }
      class B {
        log(#d = 0) {}
      }`,
    "is on an imported base class": `
      import Base from "base";
      class File {
        print(#d = 0) {
          return #d;
        }
      }
      class A extends Base {
        print(#d = 0) {
          super.print(#d);
        }
      }`,
  }),
)("there is no warning where a method's call by its own key %s", expectNoWarning);

test.each(
  Object.entries({
    "is skipped by a call on this": `
      class A {
        constructor() {
          this.m = this.m.bind(this);
          makeAutoObservable(this);
        }
        @logged m(n, #d = 0) {
          return this.m(n - 1, #d + 1);
        }
      }`,
    "is stored under another key": `
      class A {
        constructor() {
          this.onClick = this.print.bind(this);
        }
        print(#d = 0) {
          return this.next.print(#d + 1);
        }
      }`,
    "is of another method": `
      class A {
        constructor() {
          this.other = this.other.bind(this);
        }
        print(#d = 0) {
          return this.next.print(#d + 1);
        }
      }`,
    "is only a copy of another object's method": `
      class A {
        constructor() {
          this.print = source.print;
        }
        print(#d = 0) {
          return this.next.print(#d + 1);
        }
      }`,
    "is turned off for the method in makeAutoObservable": `
      class A {
        constructor() {
          makeAutoObservable(this, { print: false });
        }
        print(#d = 0) {
          return this.next.print(#d + 1);
        }
      }`,
    "has MobX options that cannot be read": `
      class A {
        constructor() {
          makeAutoObservable(this, overrides);
        }
        print(#d = 0) {
          return this.next.print(#d + 1);
        }
      }`,
    "is makeObservable that does not list the method": `
      class A {
        constructor() {
          makeObservable(this, { next: observable });
        }
        print(#d = 0) {
          return this.next.print(#d + 1);
        }
      }`,
    "is autoBind that excludes the method": `
      class A {
        constructor() {
          autoBind(this, { exclude: ["print"] });
        }
        print(#d = 0) {
          return this.next.print(#d + 1);
        }
      }`,
    "is autoBind that includes only another": `
      class A {
        constructor() {
          autoBind(this, { include: ["other"] });
        }
        print(#d = 0) {
          return this.next.print(#d + 1);
        }
      }`,
    "is autoBind with a pattern that cannot be read": `
      class A {
        constructor() {
          autoBind(this, { exclude: [/^pr/] });
        }
        print(#d = 0) {
          return this.next.print(#d + 1);
        }
      }`,
    "is in another class": `
      class A {
        print(#d = 0) {
          return this.next.print(#d + 1);
        }
      }
      class B {
        constructor() {
          autoBind(this);
          this.print = this.print.bind(this);
        }
      }`,
    "is observable around an instance, which MobX leaves alone": `
      class A {
        print(#d = 0) {
          return this.next.print(#d + 1);
        }
      }
      observable(new A());`,
    "is for instances, and the method is static": `
      class A {
        constructor() {
          autoBind(this);
        }
        static m(#d = 0) {
          A.m(#d + 1);
        }
      }`,
    "is a class decorator that binds nothing": `
      @sealed
      class A {
        print(#d = 0) {
          return this.next.print(#d + 1);
        }
      }`,
    "is skipped by a call through the prototype": `
      class A {
        constructor() {
          autoBind(this);
        }
        m(#d = 0) {
          A.prototype.m.call(this.next, #d + 1);
        }
      }`,
  }),
)("there is no warning where a wrapper %s", expectNoWarning);

test.each(
  Object.entries({
    "is passed in an arrow function": `
      function retry(job, #attempt = 0) {
        setTimeout(() => retry(job, #attempt + 1), 10);
      }`,
    "is a timer's delay": `
      function retry(job, #attempt = 0) {
        setTimeout(retry, 100 * #attempt, job);
      }`,
    "is only logged": `
      function retry(job, #attempt = 0) {
        console.log(retry, job, #attempt + 1);
      }`,
    "is unchanged, and may only be looked at": `
      function retry(job, #attempt = 0) {
        trace(retry, job, #attempt);
      }`,
    "is stored in a map": `
      function retry(job, #attempt = 0) {
        attempts.set(retry, #attempt + 1);
      }`,
    "starts a reduce": `
      function retry(job, #attempt = 0) {
        job.parts.reduce(retry, #attempt + 1);
      }`,
    "follows the result of a call": `
      function retry(job, #attempt = 0) {
        report(retry(job), job, #attempt + 1);
      }`,
    "may be the delay of an unknown function": `
      function poll(#wait = 1) {
        setTimeout(poll, #wait * 2);
        later(poll, #wait * 2);
      }`,
    "is one that the file's own function does not pass on": `
      const later = (f, job, wait) => sleep(wait).then(() => f(job));
      function retry(job, #attempt = 0) {
        later(retry, job, #attempt * 2);
      }`,
  }),
)("there is no warning where a function stands beside a value that %s", expectNoWarning);

test.each(
  Object.entries({
    "is read by a default": `
      function Tree({ depth }, #depth = depth ?? 0) {
        return <Tree depth={#depth + 1} />;
      }`,
    "is read from props by a default": `
      function Tree(props, #depth = props.depth) {
        return <Tree depth={#depth + 1} />;
      }`,
    "may be read by a function in a default": `
      function Tree(props, #depth = depthOf(props)) {
        return <Tree depth={#depth + 1} />;
      }`,
    "is the key, or is read in the body": `
      function Tree(props, #id = newId()) {
        const { parent } = props;
        use(parent);
        return <Tree key={#id} parent={#id} />;
      }`,
    "may be among the rest": `
      function Tree({ node, ...rest }, #id = newId()) {
        use(rest);
        return <Tree title={#id} />;
      }`,
    "holds a static value": `
      function Tree({ node }, static #theme = dark) {
        return <Tree node={node} theme={#theme} />;
      }`,
    "is for another component": `
      function Tree({ node }, #depth = 0) {
        return <Row depth={#depth} />;
      }`,
  }),
)("there is no warning where a prop %s", expectNoWarning);

test.each(
  Object.entries({
    "is used in a public argument": `
      function f(n, static #step = 1) {
        return f(n - #step);
      }`,
    "is passed to some other function": `
      function f(...args) {
        return (g, static #s = 1) => g(1, #s);
      }`,
    "is passed into a rest parameter": `
      function f(n, ...rest, static #s = 1) {
        return f(n, #s);
      }`,
    "is passed to a function that reads arguments": `
      function f(n, static #s = 1) {
        return arguments[1] ?? f(n, #s);
      }`,
    "is passed to another object's method of the same key": `
      class A {
        log(text, static #tag = "a") {
          this.inner.log(text, #tag);
        }
      }`,
  }),
)("there is no warning where a static parameter %s", expectNoWarning);

test.each(
  Object.entries({
    "passes no state": `
      const kid = { draw(#depth = 0) {} };
      const render = (node, #depth = 0) => node.canvas.draw(2);`,
    "may be for an ordinary method, and the private names differ": `
      const kid = { draw(#width = 0) {} };
      const pen = { draw(depth) {} };
      const render = (node, #depth = 0) => node.tool.draw(#depth + 1);`,
    "has the key of a built-in": `
      const store = { set(key, #depth = 0) {} };
      const render = (node, #depth = 0) => node.depths.set(node, #depth);`,
    "is on an import": `
      import * as screen from "screen";
      const kid = { draw(#depth = 0) {} };
      const render = (#depth = 0) => screen.draw(#depth + 1);`,
  }),
)("there is no warning where a call by another method's key %s", expectNoWarning);
