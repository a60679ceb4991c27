const babel = require("@babel/core");
const plugin = require("../..");

const FACT = "function fact(n, #acc = 1) { return n > 0 ? fact(n - 1, n * #acc) : #acc; }";

/** Babel's options for this plugin alone, with the plugin's own as `options`. */
function configWith({ options, ...rest } = {}) {
  return {
    configFile: false,
    babelrc: false,
    highlightCode: false,
    plugins: [[plugin, { lostArguments: "ignore", ...options }]],
    ...rest,
  };
}

const transform = (source, config) => babel.transformSync(source, configWith(config));
const parse = (source, config) => babel.parseSync(source, configWith(config));

function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown.");
}

/** Runs compiled code, and returns the value of `expression` in its scope. */
const evaluate = (code, expression) => new Function(`${code}\nreturn ${expression};`)();

module.exports = { configWith, errorOf, evaluate, FACT, parse, plugin, transform };
