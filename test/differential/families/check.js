const assert = require("node:assert/strict");
const babel = require("@babel/core");
const fc = require("fast-check");
const plugin = require("../../..");
const { observe } = require("./observe");
const { print } = require("./print");
const { families } = require("./programs");
const { LIBRARY } = require("./wrappers");

const compile = (source, options, sloppy) =>
  babel.transformSync(source, {
    configFile: false,
    babelrc: false,
    sourceType: sloppy ? "script" : "module",
    plugins: [[plugin, { lostArguments: "ignore", ...options }]],
  }).code;

async function agreesWithModel(family, library) {
  const files = print(family);
  const expected = await observe([LIBRARY.model, ...files.map(({ model }) => model)], family);
  const compiled = [];
  try {
    for (const { source, options } of files) compiled.push(compile(source, options, family.sloppy));
    assert.deepEqual(await observe([library, ...compiled], family), expected);
  } catch (error) {
    const shown = files.map(
      ({ source, options }, index) => `With ${JSON.stringify(options)}:\n${source}\n\ncompiled to\n${compiled[index]}`,
    );
    throw new Error([...shown, error.message].join("\n\n"), { cause: error });
  }
}

function checkFamilies({ seed, count }) {
  const library = compile(LIBRARY.source);
  const property = fc.asyncProperty(families, (family) => agreesWithModel(family, library));
  return fc.assert(property, { seed, numRuns: count });
}

module.exports = { checkFamilies };
