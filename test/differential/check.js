const assert = require("node:assert/strict");
const fc = require("fast-check");
const { compileIn, MODERN, optionsOf } = require("./modes");
const { observe } = require("./observe");
const { print } = require("./print");
const { programs } = require("./programs");
const { withEveryWarning } = require("./reports");

async function agreesWithModel(program, mode, babel) {
  const { source, model, promisesLoop } = print(program);
  const options = optionsOf(mode);
  // Preset-env does not name an anonymous default after its parameter.
  const settings = { ...options, showsNames: MODERN.includes(mode) };
  const expected = await observe(model, program, settings);
  assert.ok(expected.some((line) => line.startsWith("enter")));
  const { code, metadata } = compileIn(mode, source, { babel, sloppy: program.sloppy });
  try {
    assert.deepEqual(await withEveryWarning(() => observe(code, program, settings)), expected);
    const loops = metadata.privateParams[0].selfCalls.some(({ loop }) => loop);
    assert.equal(loops, promisesLoop && options.tailCalls !== false, "whether the last call became a loop");
  } catch (error) {
    throw new Error(`In the mode ${mode}:\n${source}\n\ncompiled to\n${code}\n\n${error.message}`, { cause: error });
  }
}

/** Checks `count` programs, each in one of `modes`. */
function checkPrograms({ seed, count, modes = MODERN, babel = 7 }) {
  const property = fc.asyncProperty(programs, fc.constantFrom(...modes), (program, mode) =>
    agreesWithModel(program, mode, babel),
  );
  return fc.assert(property, { seed, numRuns: count });
}

module.exports = { checkPrograms };
