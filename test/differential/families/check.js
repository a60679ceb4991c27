const assert = require("node:assert/strict");
const fc = require("fast-check");
const { compileIn, LOWERED, MODERN, optionsOf } = require("../modes");
const { withEveryWarning } = require("../reports");
const { observe } = require("./observe");
const { print } = require("./print");
const { familiesIn } = require("./programs");
const { LIBRARY } = require("./wrappers");

/** A file in this mode is not compiled: its model runs on the real slot, as code from another release would. */
const FORMAT_1 = "format 1";
const SLOT = Symbol.for("babel-plugin-private-params.offers.v1");

/** Preset-env moves a private method out of its class, where in a script it is not strict. */
const losesStrictness = ({ sloppy, members, modes }) =>
  sloppy && members.some(({ form, file }) => form === "privateMethod" && LOWERED.includes(modes[file]));

async function agreesWithModel(family, library, babel) {
  fc.pre(!losesStrictness(family));
  const files = [LIBRARY, ...print(family)];
  const modelSlot = { offer: null };
  const models = files.map(({ name, mode, model }) => ({ name, code: model, ...optionsOf(mode) }));
  const expected = await observe(models, family, () => modelSlot);

  const compiled = [];
  try {
    for (const { name, mode, source, model } of files) {
      if (name === LIBRARY.name) compiled.push({ name, code: library });
      else if (mode === FORMAT_1) compiled.push({ name, code: model });
      else compiled.push({ name, code: compileIn(mode, source, { babel, sloppy: family.sloppy }).code });
    }
    // Without the slot, no family depends on those before it, and either kind of file may be the one to create it.
    delete globalThis[SLOT];
    const realSlot = () => (globalThis[SLOT] ??= { offer: null });
    assert.deepEqual(await withEveryWarning(() => observe(compiled, family, realSlot)), expected);
  } catch (error) {
    const shown = files.map(
      ({ name, mode, source }, index) =>
        `${name}, in the mode ${mode}:\n${source}\n\ncompiled to\n${compiled[index]?.code}`,
    );
    throw new Error(
      [
        `Wrappers: ${JSON.stringify(family.members.map(({ wrappers }) => wrappers))}`,
        ...shown.slice(1),
        error.message,
      ].join("\n\n"),
      { cause: error },
    );
  }
}

/** Checks `count` families, each file of which is in one of `modes` or stands for another release. */
function checkFamilies({ seed, count, modes = MODERN, babel = 7 }) {
  const library = compileIn("default", LIBRARY.source, { babel }).code;
  const families = familiesIn([...modes, FORMAT_1]);
  const property = fc.asyncProperty(families, (family) => agreesWithModel(family, library, babel));
  return fc.assert(property, { seed, numRuns: count });
}

module.exports = { checkFamilies };
