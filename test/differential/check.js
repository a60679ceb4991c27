const assert = require("node:assert/strict");
const babel = require("@babel/core");
const fc = require("fast-check");
const plugin = require("../..");
const { observe } = require("./observe");
const { print } = require("./print");
const { programs } = require("./programs");

const MODES = [{}, { hoist: true }, { tailCalls: false }];

async function agreesWithModel(program) {
  const { source, model, promisesLoop } = print(program);
  const expected = await observe(model, program);
  assert.ok(expected.some((line) => line.startsWith("enter")));
  for (const options of MODES) {
    const { code, metadata } = babel.transformSync(source, {
      configFile: false,
      babelrc: false,
      sourceType: program.sloppy ? "script" : "module",
      plugins: [[plugin, { lostArguments: "ignore", ...options }]],
    });
    try {
      assert.deepEqual(await observe(code, program), expected);
      const loops = metadata.privateParams[0].selfCalls.some(({ loop }) => loop);
      assert.equal(loops, promisesLoop && options.tailCalls !== false, "whether the last call became a loop");
    } catch (error) {
      throw new Error(`With ${JSON.stringify(options)}:\n${source}\n\ncompiled to\n${code}\n\n${error.message}`, {
        cause: error,
      });
    }
  }
}

function checkPrograms({ seed, count }) {
  return fc.assert(fc.asyncProperty(programs, agreesWithModel), { seed, numRuns: count });
}

module.exports = { checkPrograms };
