const { lostIn, marked } = require("./find");

/** Checks that the warnings point at exactly the arguments in `«…»`, and that all have the one cause. */
function expectLost(cause, source) {
  const code = source.replace(/[«»]/g, "");
  const lost = lostIn(code);
  expect(marked(code, lost)).toBe(source);
  expect([...new Set(lost.map((each) => each.cause))]).toEqual([cause]);
  for (const { message, param } of lost) expect(message).toContain(param.name);
}

describe("an outside call loses its argument", () => {
  test.each(
    Object.entries({
      "a plain call": `
        function fact(n, #acc = 1) {
          return n ? fact(n - 1, n * #acc) : #acc;
        }
        fact(3, «999»);`,
      "call, apply, an optional call and a cast": `
        function fact(n, #acc = 1) {
          return n ? fact(n - 1, n * #acc) : #acc;
        }
        fact.call(null, 3, «9»);
        fact.apply(null, [3, «9»]);
        fact?.(3, «9»);
        (fact as any)(3, «9»);`,
      "bind, and a call with a spread": `
        function fact(n, #acc = 1) {
          return n ? fact(n - 1, n * #acc) : #acc;
        }
        fact.bind(null, 3, «9»);
        fact(...rest, 3, «9»);`,
      "a call through a chain of aliases": `
        function fact(n, #acc = 1) {
          return n ? fact(n - 1, n * #acc) : #acc;
        }
        const alias = fact,
          again = alias;
        again(3, «9»);`,
      "a call through a property that holds the function": `
        function fact(n, #acc = 1) {
          return n ? fact(n - 1, n * #acc) : #acc;
        }
        const api = { run: fact };
        api.run(3, «9»);`,
      "a call that a timer or Reflect.apply makes": `
        function fact(n, #acc = 1) {
          return n ? fact(n - 1, n * #acc) : #acc;
        }
        setTimeout(fact, 0, 3, «9»);
        Reflect.apply(fact, null, [3, «9»]);`,
      "a function that is called where it is written": `
        ((n, #a = 0) => #a)(1, «2»);`,
      "the second private position, after undefined in the first": `
        function f(n, #a = 0, #b = 0) {}
        f(1, undefined, «2»);`,
      "a helper that passes back a plain private value": `
        function walk(n, #d = 0) {
          return helper(n, #d + 1);
        }
        function helper(n, d) {
          return walk(n, «d»);
        }`,
      "a helper that changes a protected value": `
        function walk(n, protected #d = 0) {
          return n ? helper(n - 1, #d + 1) : #d;
        }
        function helper(n, d) {
          return walk(n, «d + 1»);
        }`,
      "a helper that calls back for each item": `
        function walk(n, protected #d = 0) {
          return n ? helper(n - 1, #d + 1) : #d;
        }
        function helper(list, d) {
          return list.map((n) => walk(n, «d»));
        }`,
      "a helper that changes a public argument": `
        function walk(n, protected #d = 0) {
          return n ? helper(n - 1, #d + 1) : #d;
        }
        function helper(node, d) {
          return walk(node.next, «d»);
        }`,
      "a helper that changes a public argument through a variable": `
        function walk(n, protected #d = 0) {
          return n ? helper(n - 1, #d + 1) : #d;
        }
        function helper(node, d) {
          const next = node.next;
          return walk(next, «d»);
        }`,
      "a helper that calls back from a timer": `
        function walk(n, protected #d = 0) {
          return n ? helper(n - 1, #d + 1) : #d;
        }
        function helper(n, d) {
          setTimeout(() => walk(n, «d»));
          setTimeout(walk, 0, n, «d»);
        }`,
      "a helper that calls back after await": `
        function walk(n, protected #d = 0) {
          return n ? helper(n - 1, #d + 1) : #d;
        }
        async function helper(n, d) {
          if (!isReady) await ready;
          return walk(n, «d»);
        }`,
      "a helper that calls back inside for await": `
        function walk(n, protected #d = 0) {
          return n ? helper(n - 1, #d + 1) : #d;
        }
        async function helper(n, d) {
          for await (const tick of clock) walk(n, «d»);
        }`,
      "a helper whose callback awaits first": `
        function walk(n, protected #d = 0) {
          return n ? helper(n - 1, #d + 1) : #d;
        }
        const helper = (n, d) => lock(async () => walk(await checked(n), «d»));`,
      "a helper that calls back from a promise": `
        function walk(n, protected #d = 0) {
          return n ? helper(n - 1, #d + 1) : #d;
        }
        function helper(n, d) {
          ready.then(() => walk(n, «d»));
          ready.catch(guard(() => walk(n, «d»)));
        }`,
      "a helper that is a generator": `
        function walk(n, protected #d = 0) {
          return n ? helper(n - 1, #d + 1) : #d;
        }
        function* helper(n, d) {
          yield walk(n, «d»);
        }`,
      "a helper that counts the value up first": `
        function walk(n, protected #d = 0) {
          return n ? helper(n - 1, #d + 1) : #d;
        }
        function helper(n, d) {
          d++;
          return walk(n, «d»);
        }`,
      "a helper that moves a public argument on first": `
        function walk(n, protected #d = 0) {
          return n ? helper(n - 1, #d + 1) : #d;
        }
        function helper(n, d) {
          while (n.isEmpty) n = n.next;
          return walk(n, «d»);
        }`,
      "a helper that changes the value in a variable": `
        function walk(n, protected #d = 0) {
          return n ? helper(n - 1, #d + 1) : #d;
        }
        function helper(n, d) {
          const next = d + 1;
          return walk(n, «next»);
        }`,
      "a function that only forwards its arguments": `
        function fact(n, #acc = 1) {
          return isReady() ? n * #acc : fact(...arguments);
        }
        fact(3, «9»);`,
      "a protected parameter": `
        function walk(n, protected #d = 0) {
          return n ? helper(n - 1, #d + 1) : #d;
        }
        walk(1, «2»);`,
      "a method, called by another method or on an instance": `
        class A {
          m(n, #d = 0) {
            return this.m(n - 1, #d + 1);
          }
          start() {
            return this.m(3, «0»);
          }
        }
        new A().m(3, «1»);`,
      "a private method, called on another instance": `
        class A {
          #m(#d = 0) {}
          start(other) {
            other.#m(«1»);
          }
        }`,
    }),
  )("%s", (_, source) => expectLost("outside", source));
});

describe("a call between functions that share no parameter loses its argument", () => {
  test.each(
    Object.entries({
      "both are plain": `
        const even = (n, #s = 0) => odd(n - 1, «#s + 1»),
          odd = (n, #s = 0) => even(n - 1, «#s + 1»);`,
      "only the caller's is protected": `
        const a = (n, protected #s = 0) => b(n, «#s + 1»),
          b = (n, #s = 0) => #s;`,
      "only the callee's is protected": `
        const a = (n, #s = 0) => b(n, «#s + 1»),
          b = (n, protected #s = 0) => #s;`,
      "the protected names differ": `
        const a = (n, protected #s = 0) => b(n, «#s + 1»),
          b = (n, protected #t = 0) => #t;`,
      "one of two protected names differs": `
        const a = (protected #s = 0, protected #t = 0) => b(#s, «#t»),
          b = (protected #s = 0, protected #u = 0) => #u;`,
      "the state follows a spread": `
        const a = (n, #s = 0) => b(...n, «#s + 1»),
          b = (n, #s = 0) => #s;`,
      "a method of a known object has a plain one": `
        const leaf = { m(#d = 0) {} },
          root = {
            m(protected #d = 0) {
              return leaf.m(«#d + 1»);
            },
          };`,
      "another object's method of another key has the same plain name": `
        class Kid {
          draw(#depth = 0) {}
        }
        class Parent {
          render(#depth = 0) {
            this.kid.draw(«#depth + 1»);
          }
        }`,
      "the file's only method of that key has another name for it": `
        const kid = () => ({ draw(#level = 0) {} });
        function render(node, protected #depth = 0) {
          node.kids.forEach((each) => each.draw?.(«#depth + 1»));
        }`,
      "two methods call each other on this": `
        class A {
          a(#d = 0) {
            this.b(«#d + 1»);
          }
          b(#d = 0) {
            this.a(«#d»);
          }
        }`,
      "the parent's method is called through super": `
        class File {
          print(#d = 0) {
            return #d;
          }
        }
        class Link extends File {
          print(#d = 0) {
            return super.print(«#d»);
          }
        }`,
      "a table holds a function with the same plain name": `
        const on = {
          leaf(n, #d = 0) {},
          box(n, #d = 0) {
            on[n.type](n.inner, «#d + 1»);
          },
        };`,
    }),
  )("%s", (_, source) => expectLost("unshared", source));
});

describe("a call by a method's own key loses its argument in another class", () => {
  test.each(
    Object.entries({
      "the other class only receives the value": `
        class File {
          print(#d = 0) {
            return #d;
          }
        }
        class Folder {
          print(#d = 0) {
            return this.next.print(«#d + 1»);
          }
        }`,
      "both classes recur": `
        class A {
          print(#d = 0) {
            return this.next.print(«#d + 1»);
          }
        }
        class B {
          print(#d = 0) {
            return this.next.print(«#d + 1»);
          }
        }`,
      "only the caller's is protected": `
        class File {
          print(#d = 0) {
            return #d;
          }
        }
        class Folder {
          print(protected #d = 0) {
            return this.next?.print(«#d + 1»);
          }
        }`,
      "only the sibling's is protected": `
        class File {
          print(protected #d = 0) {}
        }
        class Folder {
          print(#d = 0) {
            return this.next.print(«#d + 1»);
          }
        }`,
      "the protected names differ": `
        class File {
          print(protected #e = 0) {}
        }
        class Folder {
          print(protected #d = 0) {
            this.next.print(«#d + 1»);
          }
        }`,
      "the objects come from factories": `
        const leaf = () => ({ print: (#d = 0) => #d }),
          dir = (next) => ({
            print(#d = 0) {
              return this.next.print(«#d + 1»);
            },
          });`,
      "the methods are assigned to prototypes": `
        A.prototype.m = function (#d = 0) {};
        B.prototype.m = function (#d = 0) {
          this.next.m(«#d + 1»);
        };`,
      "the value is a constant, and the name is shared": `
        class File {
          print(#isNested = false) {}
        }
        class Folder {
          print(#isNested = false) {
            this.next.print(«true»);
          }
        }`,
      "the value is state, and the names differ": `
        class File {
          print(#indent = 0) {}
        }
        class Folder {
          print(#depth = 0) {
            this.next.print(«#depth + 1»);
          }
        }`,
      "a mixin calls super": `
        class File {
          print(#d = 0) {
            return #d;
          }
        }
        const mixin = (Base) =>
          class extends Base {
            print(#d = 0) {
              return super.print(«#d»);
            }
          };`,
    }),
  )("%s", (_, source) => expectLost("sibling", source));
});

describe("a call on this loses its argument in an override", () => {
  test.each(
    Object.entries({
      "both are plain": `
        class A {
          m(n, #d = 0) {
            this.m(n - 1, «#d + 1»);
          }
        }
        class B extends A {
          m(n, #d = 0) {}
        }`,
      "only the base's is protected": `
        class A {
          m(n, protected #d = 0) {
            this.m(n - 1, «#d + 1»);
          }
        }
        class B extends A {
          m(n, #d = 0) {}
        }`,
    }),
  )("%s", (_, source) => expectLost("override", source));
});

describe("a wrapper in front of the function loses its argument", () => {
  test.each(
    Object.entries({
      "bind in the constructor": `
        class A {
          constructor() {
            this.print = this.print.bind(this);
          }
          print(#d = 0) {
            return this.next.print(«#d + 1»);
          }
        }`,
      "an assignment of a wrapper": `
        class A {
          constructor() {
            this.print = memoize(this.print);
          }
          print(#d = 0) {
            return this.next.print(«#d + 1»);
          }
        }`,
      makeAutoObservable: `
        class A {
          constructor() {
            makeAutoObservable(this);
          }
          print(#d = 0) {
            return this.next.print(«#d + 1»);
          }
        }`,
      "makeAutoObservable with options for other members": `
        class A {
          constructor() {
            mobx.makeAutoObservable(this, { next: false }, { autoBind: true });
          }
          print(#d = 0) {
            return this.next.print(«#d + 1»);
          }
        }`,
      "makeObservable that lists it": `
        class A {
          constructor() {
            makeObservable(this, { next: observable, print: action });
          }
          print(#d = 0) {
            return this.next.print(«#d + 1»);
          }
        }`,
      autoBind: `
        class A {
          constructor() {
            autoBind(this);
          }
          print(#d = 0) {
            return this.next.print(«#d + 1»);
          }
        }`,
      "autoBind that includes it": `
        class A {
          constructor() {
            autoBind(this, { include: ["print"] });
          }
          print(#d = 0) {
            return this.next.print(«#d + 1»);
          }
        }`,
      "autoBind that excludes another": `
        class A {
          constructor() {
            autoBind(this, { exclude: ["other"] });
          }
          print(#d = 0) {
            return this.next.print(«#d + 1»);
          }
        }`,
      "bindAll that lists it": `
        class A {
          constructor() {
            _.bindAll(this, ["print"]);
          }
          print(#d = 0) {
            return this.next.print(«#d + 1»);
          }
        }`,
      "a decorator of the method": `
        class A {
          @logged print(#d = 0) {
            return this.next.print(«#d + 1»);
          }
        }`,
      "a decorator of the class that binds all": `
        @autobind
        class A {
          print(#d = 0) {
            return this.next.print(«#d + 1»);
          }
        }`,
      "a base class's constructor": `
        class Base {
          constructor() {
            autoBind(this);
          }
        }
        class A extends Base {
          print(#d = 0) {
            return this.next.print(«#d + 1»);
          }
        }`,
      "a subclass's constructor": `
        class A {
          print(#d = 0) {
            return this.next.print(«#d + 1»);
          }
        }
        class B extends A {
          constructor() {
            super();
            this.print = this.print.bind(this);
          }
        }`,
      "a spy on the prototype": `
        class A {
          print(#d = 0) {
            return this.next.print(«#d + 1»);
          }
        }
        jest.spyOn(A.prototype, "print");`,
      "a patch that calls the original": `
        class A {
          print(#d = 0) {
            return this.next.print(«#d + 1»);
          }
        }
        const old = A.prototype.print;
        A.prototype.print = function () {
          return old.apply(this, arguments);
        };`,
      "observable around a literal": `
        const make = (next) =>
          observable({
            next,
            print(#d = 0) {
              return this.next.print(«#d + 1»);
            },
          });`,
      "autoBind in a constructor function": `
        function A() {
          autoBind(this);
        }
        A.prototype.m = function (#d = 0) {
          this.next.m(«#d + 1»);
        };`,
      "a later call on the object's variable": `
        const o = {
          m(n, #d = 0) {
            o.m(n, «#d + 1»);
          },
        };
        makeAutoObservable(o);`,
      "a call around a field's function": `
        class A {
          m = action((#d = 0) => this.next.m(«#d + 1»));
        }`,
      "a variable that holds a wrapper of the function": `
        const cached = memoize(fib);
        function fib(n, #d = 0) {
          return cached(n - 1, «#d + 1»);
        }`,
    }),
  )("%s", (_, source) => expectLost("wrapped", source));
});

describe("a function that is handed over with its arguments loses them", () => {
  test.each(
    Object.entries({
      setTimeout: `
        function retry(job, #attempt = 0) {
          setTimeout(retry, 10, job, «#attempt + 1»);
        }`,
      "a timer of window, with the state in a variable": `
        function retry(job, #attempt = 0) {
          const next = #attempt + 1;
          window.setInterval(retry, 10, job, «next»);
        }`,
      "setImmediate, with a constant": `
        function retry(job, #attempt = 0) {
          setImmediate(retry, job, «1»);
        }`,
      "process.nextTick": `
        function retry(job, #attempt = 0) {
          process.nextTick(retry, job, «#attempt»);
        }`,
      "Reflect.apply": `
        function retry(job, #attempt = 0) {
          Reflect.apply(retry, this, [job, «#attempt + 1»]);
        }`,
      "an unknown method that gets a full list": `
        function retry(job, #attempt = 0) {
          job.queue.defer(retry, job, «#attempt + 1»);
        }`,
      "an unknown function that gets the list as an array": `
        function retry(job, #attempt = 0) {
          enqueue(retry, [job, «#attempt + 1»]);
        }`,
      "a timer or Reflect.apply, though the parameter is protected": `
        function retry(job, protected #n = 0) {
          setTimeout(retry, 10, job, «#n + 1»);
          Reflect.apply(retry, null, [job, «#n»]);
        }`,
      "a timer whose delay is state too": `
        function poll(#wait = 1) {
          setTimeout(poll, #wait, «#wait * 2»);
        }`,
      "a function of the file that forwards its arguments": `
        const later = (f, ...args) => f(...args);
        function retry(job, #attempt = 0) {
          later(retry, job, «#attempt»);
        }`,
      "a timer that gets a bound method": `
        class A {
          retry(#n = 0) {
            setTimeout(this.retry.bind(this), 10, «#n + 1»);
          }
        }`,
      "Reflect.apply with another object's method": `
        class A {
          m(#d = 0) {
            Reflect.apply(this.next.m, this.next, [«#d + 1»]);
          }
        }`,
      "bind on another function with the protected name": `
        const a = (n, protected #s = 0) => b.bind(null, n, «#s + 1»),
          b = (n, protected #s = 0) => #s;`,
      "bind on another object's method": `
        class A {
          m(#d = 0) {
            return this.next.m.bind(this.next, «#d + 1»);
          }
        }`,
      "a timer that gets another function with the protected name": `
        const a = (protected #n = 0) => setTimeout(b, 0, «#n + 1»),
          b = (protected #n = 0) => #n;`,
    }),
  )("%s", (_, source) => expectLost("handedOver", source));
});

describe("a call through an alias loses its argument", () => {
  test.each(
    Object.entries({
      "a variable": `
        function retry(job, #attempt = 0) {
          const again = retry;
          again(job, «#attempt + 1»);
        }`,
      "a variable, with an index, which is no state and makes no offer": `
        const label = (item, protected #depth = 0) => #depth;
        const show = label;
        function each(node, protected #depth = 0) {
          const kids = #depth < 5 ? node.kids : [];
          return kids.map((kid, index) => show(kid, «index»));
        }`,
      "a bound copy": `
        function retry(job, #attempt = 0) {
          const again = retry.bind(this);
          again(job, «#attempt + 1»);
        }`,
      "one branch of a condition": `
        function retry(job, #attempt = 0) {
          (job.ok ? finish : retry)(job, «#attempt + 1»);
        }`,
      "a comma expression": `
        function retry(job, #attempt = 0) {
          (0, retry)(job, «#attempt + 1»);
        }`,
      "a property": `
        const api = { retry };
        function retry(job, #attempt = 0) {
          api.retry(job, «#attempt + 1»);
        }`,
      "a method that is taken from this": `
        class A {
          m(n, #d = 0) {
            const { m } = this;
            return m(n, «#d + 1»);
          }
        }`,
      "a variable, with a constant for a protected parameter": `
        function f(n, protected #top = true) {
          const g = f;
          g(n, «false»);
        }`,
    }),
  )("%s", (_, source) => expectLost("alias", source));
});

describe("new and a tagged template lose their argument", () => {
  test.each(
    Object.entries({
      "from outside": `
        function fact(n, #acc = 1) {}
        new fact(3, «9»);`,
      "new, though both parameters are protected": `
        function Leaf(n, protected #depth = 0) {}
        function grow(n, protected #depth = 0) {
          return new Leaf(n, «#depth + 1»);
        }`,
      "a tag, though both parameters are protected": `
        function line(strings, protected #depth = 0) {}
        function print(protected #depth = 0) {
          return line\`\${«#depth + 1»}\`;
        }`,
    }),
  )("%s", (_, source) => expectLost("noCall", source));
});

describe("a prop does not set a private parameter", () => {
  test.each(
    Object.entries({
      "the component does not declare it": `
        function Tree({ node }, #depth = 0) {
          return <Tree node={node.next} «depth={#depth + 1}» />;
        }`,
      "the component declares it and never reads it": `
        function Tree({ node, depth }, #depth = 0) {
          return <Tree node={node.next} «depth={#depth + 1}» />;
        }`,
      "the props are not destructured, and the state is in a variable": `
        function Tree(props, protected #depth = 0) {
          const next = #depth + 1;
          return <Tree node={props.node} «level={next}» />;
        }`,
      "the other props are spread": `
        function Tree({ node, ...rest }, #depth = 0) {
          return <Tree {...rest} «depth={#depth + 1}» />;
        }`,
      "the component is wrapped in memo": `
        const Tree = memo(({ node }, #depth = 0) => <Tree node={node} «depth={#depth + 1}» />);`,
    }),
  )("%s", (_, source) => expectLost("prop", source));
});

describe("an argument does not set a static parameter", () => {
  test.each(
    Object.entries({
      "it is handed on as it is": `
        function fib(n, static #memo = new Map()) {
          return fib(n - 1, «#memo»);
        }`,
      "its next value follows a private argument": `
        function f(n, #a = 0, static #d = 0) {
          const next = #d + 1;
          return f(n - 1, #a, «next»);
        }`,
      "a method passes it on this": `
        class A {
          m(n, static #d = 0) {
            return this.m(n - 1, «#d + 1»);
          }
        }`,
      "a static method passes it after a protected argument": `
        class A {
          static m(n, protected #a = 0, static #d = 0) {
            return A.m(n - 1, #a, «#d + 1»);
          }
        }`,
    }),
  )("%s", (_, source) => expectLost("static", source));
});
