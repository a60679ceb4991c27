const vm = require("node:vm");
const babel = require("@babel/core");
const { configWith, evaluate, FACT, plugin, transform } = require("../support/babel");
const { inPlainNode } = require("../support/plain-node");

const host = inPlainNode(require.resolve("../support/host"));

const SOURCE = `import { step } from "./step";
export default function count(n, #acc = 0) {
  if (n === 0) return #acc;
  return count(n - 1, #acc + step);
}
export let unused = (n, static #calls = step) => ++#calls;`;

const COMMONJS = ["@babel/plugin-transform-modules-commonjs"];
const ISTANBUL = ["babel-plugin-istanbul", { cwd: process.cwd(), exclude: [] }];
const OURS = ["private-params"];

function load(code) {
  const context = { exports: {}, require: () => ({ step: 2 }) };
  vm.runInNewContext(code, context);
  return context;
}

describe.each([7, 8])("on Babel %i", (major) => {
  test.each([
    ["first", [OURS, COMMONJS]],
    ["last", [COMMONJS, OURS]],
  ])("listed %s beside the CommonJS transform", async (_, plugins) => {
    const { exports } = load((await host.compile(major, SOURCE, { plugins })).code);
    expect([exports.default(3, 9), exports.unused(), exports.unused.name]).toEqual([6, 3, "unused"]);
  });

  test.each([
    ["first", [OURS, ISTANBUL, COMMONJS]],
    ["last", [ISTANBUL, COMMONJS, OURS]],
  ])("listed %s beside istanbul, which counts the original lines", async (_, plugins) => {
    const context = load((await host.compile(major, SOURCE, { plugins })).code);
    expect(context.exports.default(3)).toBe(6);
    const [{ statementMap, s: counts }] = Object.values(context.__coverage__);
    const countsOn = (line) =>
      Object.keys(counts).flatMap((id) => (statementMap[id].start.line === line ? counts[id] : []));
    expect([countsOn(3), countsOn(4)]).toEqual([[4, 1], [3]]);
  });

  test.each([{}, { hoist: true }])("istanbul's ignore hint covers the whole function, with %j", async (options) => {
    const source = `/* istanbul ignore next */
      export function f(n, #a = 0) { return n ? 1 + f(0, 1) : #a; }
      ({
        first: 1,
        /* istanbul ignore next */
        m(other, #a = 0) { return other ? other.m(null, 1) : #a; },
      });`;
    const { code } = await host.compile(major, source, { options, plugins: [OURS, ISTANBUL, COMMONJS] });
    const [{ statementMap, branchMap }] = Object.values(load(code).__coverage__);
    expect([Object.values(statementMap).map(({ start }) => start.line), Object.keys(branchMap)]).toEqual([[3], []]);
  });

  test("TypeScript keeps an import that only moved code uses", async () => {
    const source = 'import { step } from "./step"; export const f = (static #a: number = step) => #a;';
    const { code } = await host.compile(major, source, { filename: "input.ts", plugins: [OURS, COMMONJS] });
    expect(load(code).exports.f()).toBe(2);
  });
});

test("a plugin listed earlier sees ordinary code, with scopes that match it", () => {
  const unbound = [];
  const earlier = () => ({
    visitor: {
      ReferencedIdentifier({ node, scope }) {
        if (!scope.getBinding(node.name)?.referencePaths.some((use) => use.node === node)) unbound.push(node.name);
      },
    },
  });
  const source = `const step = 1; fact(step); ${FACT}
    export const next = (static #last = step) => (#last = fact(#last)); next(outside);`;
  transform(source, { plugins: [earlier, plugin] });
  expect(unbound).toEqual(["outside"]);
});

test("a plugin can rename what compiled code uses", () => {
  const rename = () => ({
    visitor: { Program: ({ scope }) => ["step", "sum"].forEach((name) => scope.rename(name, `${name}Renamed`)) },
  });
  const source =
    "const step = 2; function sum(n, #acc = 0) { return n ? sum(n - 1, #acc + step) : [#acc, sum.length]; }";
  expect(evaluate(transform(source, { plugins: [rename, plugin] }).code, "sumRenamed(2)")).toEqual([4, 1]);
});

test("async compilation gives the same code", async () => {
  expect((await babel.transformAsync(FACT, configWith())).code).toBe(transform(FACT).code);
});

test("compiled code compiles again unchanged", () => {
  const { code } = transform(FACT);
  expect(transform(code).code).toBe(code);
});
