const { inPlainNode } = require("../support/plain-node");

const libraries = inPlainNode(require.resolve("./converted"));

// The functions named are among those that are converted, and that the work makes recur.
test.each([
  ["terser", ["subscripts", "to_fun_args"]],
  ["postcss", ["toJSON"]],
  ["braces", ["walk"]],
  ["esquery", ["subjects"]],
  ["yargs-parser", ["setConfigObject"]],
  ["pretty-format", ["getChildren"]],
  ["jest-mock", ["getMetadata"]],
])(
  "%s gives the same results, and loses no value, with every suggestion of prefer-private applied",
  async (name, functions) => {
    const { actual, checked, expected, stepped, warnings } = await libraries.workWhenConverted(name);
    expect(stepped).toEqual(expect.arrayContaining(functions));
    expect(actual).toBe(expected);
    expect(checked).toBe(expected);
    expect(warnings).toEqual([]);
  },
);
