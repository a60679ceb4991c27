const vm = require("node:vm");
const { transform } = require("../support/babel");

function page() {
  const context = vm.createContext();
  return {
    context,
    load: (source, options) => vm.runInContext(transform(source, { sourceType: "script", options }).code, context),
  };
}

describe.each([{}, { hoist: true }])("classic scripts on one page, with %j", (options) => {
  test("keep their static parameters apart, and off the global object", () => {
    const { context, load } = page();
    load("function a(static #n = 10) { return ++#n; }", options);
    load("function b(static #n = 20) { return ++#n; }", options);
    expect([context.a(), context.b(), context.a()]).toEqual([11, 21, 12]);
    expect(Object.keys(context)).toEqual(["a", "b"]);
  });

  test("do not take each other's methods for their own", () => {
    const { context, load } = page();
    const script = (name) =>
      `function ${name}() { return { m(other, #d = 0) { return other ? other.m(null, #d + 1) : #d; } }; }`;
    load(script("a"), options);
    load(script("b"), options);
    const { a, b } = context;
    expect([a().m(a()), b().m(b()), a().m(b())]).toEqual([1, 1, 0]);
    expect(Object.keys(context)).toEqual(["a", "b"]);
  });

  test("stay apart where their only exports are those of a TypeScript namespace", () => {
    const context = vm.createContext();
    for (const name of ["A", "B"]) {
      const source = `namespace ${name}Space { export const version = 1; }
        class ${name} {
          depth(other, #depth = 0) { return other ? other.depth(null, #depth + 2) : #depth; }
        }
        function next${name}(static #last = 0) { return ++#last; }`;
      const config = { filename: "page.ts", sourceType: "unambiguous", presets: ["@babel/preset-typescript"] };
      vm.runInContext(transform(source, { ...config, options }).code, context);
    }
    const probe = "[new A().depth(new A()), new B().depth(new B()), nextA(), nextB()]";
    expect([...vm.runInContext(probe, context)]).toEqual([2, 2, 1, 1]);
  });

  test("share protected values in an engine without globalThis", () => {
    const { context, load } = page();
    vm.runInContext("delete this.globalThis", context);
    load("function give(callee, protected #depth = 0) { return callee(#depth + 1); }", options);
    load("function take(protected #depth = 0) { return #depth; }", options);
    expect([vm.runInContext("typeof globalThis", context), context.give(context.take)]).toEqual(["undefined", 1]);
  });

  test("can be loaded twice where they assign expressions", () => {
    const { context, load } = page();
    const source = `var next = (static #n = 0) => ++#n;
      var o = { m(other, #d = 0) { return other ? other.m(null, #d + 1) : #d; } };`;
    load(source, options);
    context.next();
    load(source, options);
    expect([context.next(), context.o.m(context.o)]).toEqual([1, 1]);
  });
});
