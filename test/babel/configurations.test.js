const babel = require("@babel/core");
const { configWith, errorOf, evaluate, FACT, parse, plugin, transform } = require("../support/babel");
const { inPlainNode } = require("../support/plain-node");

const host = inPlainNode(require.resolve("../support/host"));
const ES5 = ["@babel/preset-env", { targets: "ie 11", modules: false }];
const preset = () => ({ plugins: [plugin] });

test.each([
  ["in a preset and in plugins", { plugins: [plugin], presets: [preset] }],
  ["twice in plugins", { plugins: [plugin, [plugin, {}, "again"]] }],
  ["in a later pass", { plugins: [], presets: [preset, ES5], passPerPreset: true }],
  ["in an earlier pass", { plugins: [], presets: [ES5, preset], passPerPreset: true }],
  ["in two passes", { plugins: [plugin], presets: [preset, ES5], passPerPreset: true }],
])("listed %s, it compiles once", (_, config) => {
  const { code, metadata } = transform(FACT, config);
  expect(evaluate(code, "[1, 2, 3].map(fact)")).toEqual([1, 2, 6]);
  expect(metadata.privateParams).toHaveLength(1);
  expect(transform("class A { #x; }", config).metadata.privateParams).toEqual([]);
});

test("listed twice, the options of both count, and the first where they differ", () => {
  const config = (options) => ({ plugins: [[plugin, options]], presets: [{ plugins: [[plugin, { strict: true }]] }] });
  expect(errorOf(() => transform("(#a) => 0", config({ hoist: true }))).reasonCode).toBe("MissingDefault");
  expect(evaluate("", transform("(#a) => 1", config({ strict: false })).code)()).toBe(1);
});

test("listed twice on Babel 8, it compiles once", async () => {
  const { code } = await host.compile(8, FACT, { presets: ["ours", "ES5"], passPerPreset: true, plugins: [] });
  expect(evaluate(code, "fact(3, 9)")).toBe(6);
  expect(evaluate((await host.compile(8, FACT, { presets: ["ours"] })).code, "fact(3, 9)")).toBe(6);
});

test.each([FACT, "", "other text"])("an AST put together from parts is compiled, given the text %j", (text) => {
  const program = babel.types.program(parse(FACT).program.body);
  expect(evaluate(babel.transformFromAstSync(program, text, configWith()).code, "fact(3, 9)")).toBe(6);
});

test("a private parameter that another plugin adds too late is an error, not output", () => {
  const adding = () => ({ visitor: { Program: (path) => void path.pushContainer("body", parse(FACT).program.body) } });
  expect(errorOf(() => transform("", { plugins: [plugin, adding] })).message).toContain(
    "added the private parameter #acc",
  );
});

describe("depth", () => {
  const nested = (depth) =>
    depth ? `function f${depth}(n, #a = 0) { ${nested(depth - 1)} return n ? f${depth}(n - 1, 1) : #a; }` : "";
  const chain = (length) => `class A { m(#a = 0) { return #a ? this : this${".m(1)".repeat(length)}; } }`;

  test("up to the limit compiles", () => {
    expect(evaluate(transform(nested(60), { compact: true }).code, "f60(1)")).toBe(1);
    expect(evaluate(transform(chain(120), { compact: true }).code, "new A().m() instanceof A")).toBe(true);
  });

  test.each([nested(200), chain(300)].map((source, index) => [index, source]))(
    "past it is refused by name (%i)",
    (_, source) => {
      expect(errorOf(() => transform(source))).toMatchObject({
        reasonCode: "UnsupportedPrivateParam",
        message: expect.stringContaining("1,000 levels"),
      });
    },
  );
});

test("the helpers of one statement in a script share one block", () => {
  const source = (count) => `(function () { ${"o.m = function (x, #a = 0) { return x.m(x, 1); };".repeat(count)} })();`;
  const size = (count) => transform(source(count), { sourceType: "script" }).code.length;
  expect(size(50) / size(5)).toBeLessThan(11);
});
