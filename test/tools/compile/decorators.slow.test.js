const esbuild = require("esbuild");
const ts = require("typescript");
const { compile } = require("../../../lib/tools/compile");
const { inPlainNode } = require("../../support/plain-node");

const host = inPlainNode(require.resolve("../../support/host"));

const byTypeScript = (target, experimentalDecorators) => (code) =>
  ts.transpileModule(code, { compilerOptions: { target, module: "esnext", experimentalDecorators } }).outputText;
const byEsbuild = (target, experimentalDecorators) => (code) =>
  esbuild.transformSync(code, { loader: "ts", target, tsconfigRaw: { compilerOptions: { experimentalDecorators } } })
    .code;
const byBabel = (version) => async (code) =>
  (await host.compile(7, code, { plugins: [["@babel/plugin-proposal-decorators", { version }]] })).code;

const LEGACY = [
  ["TypeScript's experimentalDecorators for ES2020", byTypeScript("es2020", true)],
  ["TypeScript's experimentalDecorators for ES2022", byTypeScript("es2022", true)],
  ["esbuild's experimentalDecorators for ES2020", byEsbuild("es2020", true)],
  ["esbuild's experimentalDecorators for ES2022", byEsbuild("es2022", true)],
  ["Babel's legacy decorators", byBabel("legacy")],
];
const STANDARD = [
  ["TypeScript's standard decorators", byTypeScript("es2022", false)],
  ["esbuild's standard decorators", byEsbuild("es2022", false)],
  ["Babel's standard decorators", byBabel("2023-11")],
];

/** Decorators of both kinds, and a check that a value passes from one object to the next, and from outside does not. */
const PRELUDE = `
  const forwardTo = (method) => function (...args) { return method.apply(this, args); };
  const plain = () => {};
  function wrapped(method, context, descriptor) {
    if (!descriptor) return forwardTo(method);
    descriptor.value = forwardTo(descriptor.value);
  }
  const depthOf = (A) => new A().walk(new A(), 5);`;
const WALK = "walk(next, #depth = 0) { return next ? next.walk(null, #depth + 1) : #depth; }";

async function run(lower, text) {
  const { code } = compile(`${PRELUDE}\n${text}\nexport {};`, { filename: "a.ts", lostArguments: "ignore" });
  await host.run(await lower(code));
}

describe.each([...LEGACY, ...STANDARD])("after compile(), under %s", (_, lower) => {
  test("a value passes to another object whose class, or another member, is decorated", () =>
    run(
      lower,
      `@plain class A { ${WALK} }
      class B { @plain other() {} ${WALK} }
      assert.deepEqual([A, B].map(depthOf), [1, 1]);`,
    ));

  test("a decorator's wrapper is not taken for the method, so it gets an ordinary call", () =>
    run(
      lower,
      `class A { @wrapped ${WALK} }
      class B { @wrapped ${WALK.replace("#", "protected #")} }
      assert.deepEqual([A, B].map(depthOf), [0, 1]);`,
    ));

  test("a class's decorator can call the method, and then replace it", () =>
    run(
      lower,
      `let early;
      function patches(A) {
        early = depthOf(A);
        A.prototype.walk = forwardTo(A.prototype.walk);
      }
      @patches class A { ${WALK} }
      assert.deepEqual([early, depthOf(A)], [1, 0]);`,
    ));

  test("a static field can call the method, in each evaluation of the class", () =>
    run(
      lower,
      `function define() {
        class A { @plain ${WALK} static early = depthOf(A); }
        return A;
      }
      const [A, B] = [define(), define()];
      assert.deepEqual([A.early, B.early, new A().walk(new B())], [1, 1, 1]);`,
    ));
});

test.each(LEGACY)("after compile(), under %s, an earlier member's decorator can replace the method", (_, lower) =>
  run(
    lower,
    `let early;
    function patches(prototype) {
      early = prototype.walk(prototype);
      prototype.walk = forwardTo(prototype.walk);
    }
    class A { @patches other() {} ${WALK} }
    assert.deepEqual([early, depthOf(A)], [1, 0]);`,
  ),
);
