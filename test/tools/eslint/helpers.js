const fs = require("node:fs");
const path = require("node:path");
const babel = require("@babel/core");
const { Linter } = require("eslint");
const plugin = require("../../../lib");
const privateParams = require("../../../lib/tools/eslint");

const fixture = (name) => fs.readFileSync(path.join(__dirname, "../../../fixtures/tools/eslint", name), "utf8");

const configWith = (configs) => [...privateParams.configs.recommended, ...configs];

function lint(code, { filename = "file.js", rules = {}, configs = [] } = {}) {
  return new Linter().verify(code, configWith([...configs, { rules }]), filename);
}

function fix(code, { filename = "file.js", rules = {}, configs = [] } = {}) {
  return new Linter().verifyAndFix(code, configWith([...configs, { rules }]), filename).output;
}

function applyFix(code, { range: [start, end], text }) {
  return code.slice(0, start) + text + code.slice(end);
}

/** The text that a one-line message underlines. */
function underlined(code, { line, column, endColumn }) {
  return code.split(/\r?\n/)[line - 1].slice(column - 1, endColumn - 1);
}

/** Compiles and runs a module, and returns its exports. */
function run(source, filename = "file.js") {
  const { code } = babel.transformSync(source, {
    filename,
    configFile: false,
    plugins: [[plugin, { lostArguments: "ignore" }], "@babel/plugin-transform-modules-commonjs"],
    presets: filename.endsWith(".ts") ? ["@babel/preset-typescript"] : [],
  });
  const exports = {};
  new Function("exports", code)(exports);
  return exports;
}

module.exports = { applyFix, fix, fixture, lint, privateParams, run, underlined };
