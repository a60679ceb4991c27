// Compiles and runs code with one major version of Babel. Needs Node's own loader: see `inPlainNode`.
const assert = require("node:assert/strict");
const { createRequire } = require("node:module");
const path = require("node:path");
const vm = require("node:vm");

const root = path.resolve(__dirname, "../..");
const requireFrom = {
  7: require,
  8: createRequire(path.join(root, "test/babel8/package.json")),
};

const PRESETS = {
  ES5: ["@babel/preset-env", { targets: { ie: "11" }, modules: false }],
  ours: [() => ({ plugins: [root] })],
  typescript: ["@babel/preset-typescript", {}],
  flow: ["@babel/preset-flow", {}],
  react: ["@babel/preset-react", { runtime: "classic", pragma: "h", development: false }],
};
const PRESETS_BY_EXTENSION = { ".ts": ["typescript"], ".tsx": ["typescript", "react"], ".jsx": ["react"] };

/** What running code has in scope. */
const scope = { assert, DEEP: 200_000 };

/** `plugins` is a list of `[name, options]` in which "private-params" stands for this one. */
function compile(major, source, { filename = "input.js", options, presets = [], plugins, ...rest } = {}) {
  const load = requireFrom[major];
  const resolve = ([name, settings]) => {
    if (name === "private-params") return [root, { lostArguments: "ignore", ...options }];
    if (typeof name === "function") return name;
    return [(name.startsWith("@babel/") ? load : require).resolve(name), settings];
  };
  const { code, map, metadata } = load("@babel/core").transformSync(source, {
    configFile: false,
    babelrc: false,
    highlightCode: false,
    filename,
    plugins: (plugins ?? [["private-params"]]).map(resolve),
    presets: [...presets, ...(PRESETS_BY_EXTENSION[path.extname(filename)] ?? [])].map((name) =>
      resolve(PRESETS[name]),
    ),
    ...rest,
  });
  return { code, map, metadata };
}

/** The error that compiling gives, with the file's folder left out of the message. */
function compileError(major, source, config) {
  try {
    compile(major, source, config);
  } catch ({ name, message, reasonCode, loc }) {
    const place = loc && { line: loc.line, column: loc.column };
    return { name, reasonCode, loc: place, message: message.replace(process.cwd() + path.sep, "") };
  }
  throw new Error("The source compiled without an error.");
}

let modulesRun = 0;

async function run(code, sourceType) {
  if (sourceType === "script") {
    await vm.runInNewContext(code, { ...scope });
  } else {
    Object.assign(globalThis, scope);
    // The count keeps equal texts from being one cached module.
    await import(`data:text/javascript,${encodeURIComponent(code)}#${modulesRun++}`);
  }
}

async function compileAndRun(major, source, config) {
  const { code } = compile(major, source, config);
  try {
    await run(code, config?.sourceType);
  } catch (error) {
    throw new Error(`${error?.message}\n\nin\n\n${code}`, { cause: error });
  }
}

module.exports = { compile, compileAndRun, compileError, run };
