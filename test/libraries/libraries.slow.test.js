const { inPlainNode } = require("../support/plain-node");

const libraries = inPlainNode(require.resolve("./work"));

describe.each([
  ["lodash", 400],
  ["acorn", 250],
  ["marked", 50],
])("%s", (name, eligible) => {
  test("compiles byte for byte as without the plugin", async () => {
    const { actual, expected } = await libraries.compileUntouched(name);
    expect(actual === expected).toBe(true);
  });

  test.each([{}, { hoist: true }, { tailCalls: false }])(
    "gives the same results with a private parameter in every eligible function, under %j",
    async (options) => {
      const { actual, expected, injected, compiled, selfCalls, warnings } = await libraries.workWithPrivateParams(
        name,
        options,
      );
      expect(injected).toBeGreaterThan(eligible);
      expect(compiled).toBe(injected);
      expect(selfCalls).toBeGreaterThan(1000);
      expect(actual === expected).toBe(true);
      expect(warnings).toEqual([]);
    },
  );
});
