// The ways in which a generated file is compiled.
const { configOf, modesOf } = require("../fixtures/modes");
const { compile } = require("../support/host");

const CHECKED = [
  { name: "warn", options: { checkCalls: "warn" } },
  { name: "throw", options: { checkCalls: "throw" } },
];
const MODES = Object.fromEntries([...modesOf({}), ...CHECKED].map((mode) => [mode.name, mode]));

/** The names of the modes that need no preset-env, and of the slower ones that do. */
const MODERN = Object.keys(MODES).filter((name) => !MODES[name].presets);
const LOWERED = Object.keys(MODES).filter((name) => MODES[name].presets);

const optionsOf = (mode) => MODES[mode]?.options ?? {};

/** A module comes out as CommonJS, so that a test can load it with a `require` of its own. */
function compileIn(mode, source, { babel, sloppy }) {
  const toCommonJs = ["@babel/plugin-transform-modules-commonjs", { allowTopLevelThis: true }];
  const plugins = [["private-params"], ...(/^(import|export) /m.test(source) ? [toCommonJs] : [])];
  // The programs loop over generators, so their iterables are not all arrays.
  const file = { sourceType: sloppy ? "script" : "module", plugins, violates: ["iterableIsArray"] };
  return compile(babel, source, configOf(file, MODES[mode]));
}

module.exports = { compileIn, LOWERED, MODERN, optionsOf };
