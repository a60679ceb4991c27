// Loads packages with every suggestion of `prefer-private` applied, and gives them real work.
const fs = require("node:fs");
const { createRequire } = require("node:module");
const path = require("node:path");
const { inspect } = require("node:util");
const { Linter } = require("eslint");
const memoize = require("lodash/memoize");
const privateParams = require("../../lib/tools/eslint");
const { analyze } = require("../../lib/analysis");
const { readSource } = require("../../lib/tools/shared/read-source");
const { compile } = require("../support/host");

const modules = fs.realpathSync(path.join(__dirname, "../../node_modules"));
const read = (file) => fs.readFileSync(path.join(modules, file), "utf8");

const WORK = {
  terser: (terser) => terser.minify_sync([read("braces/lib/parse.js"), "f((a, [b] = c) => a?.b.c);"]).code,
  postcss(postcss) {
    const root = postcss.parse(read("istanbul-reports/lib/html/assets/base.css") + "@media x { a { b: c } }");
    // A node of a plugin's own, whose method is reached by an offer.
    root.last.toJSON = (...args) => postcss.Node.prototype.toJSON.apply(root.last, args);
    return JSON.stringify(root.toJSON(), (key, value) => (key === "id" ? undefined : value));
  },
  braces: (braces) => ["a/{b,c{1..3},{d,e}f}/g", "{a,{b,{c}}", "x{,y}{01..10..3}"].map((each) => braces(each)),
  esquery(esquery) {
    const ast = require("acorn").parse(read("braces/lib/parse.js"), { ecmaVersion: "latest" });
    const selectors = ["!IfStatement > BinaryExpression", "!VariableDeclaration ArrowFunctionExpression Literal"];
    return selectors.map((selector) => esquery(ast, selector).map(({ start }) => start));
  },
  "yargs-parser": (parse) => parse(["--a.b=1"], { configObjects: [JSON.parse(read("marked/package.json"))] }),
  "pretty-format"({ format, plugins }) {
    const element = (type, ...children) => ({ $$typeof: Symbol.for("react.element"), type, props: { children } });
    return format(element("ul", [[element("li", "a")], element("li", ["b", ["c"]])]), {
      plugins: [plugins.ReactElement],
    });
  },
  "jest-mock"({ ModuleMocker }) {
    const cyclic = { list: [1], nested: { run() {}, Class: class {} } };
    cyclic.nested.up = cyclic;
    return new ModuleMocker(globalThis).getMetadata(cyclic);
  },
};

function convert(source) {
  const config = [...privateParams.configs.recommended, { languageOptions: { sourceType: "commonjs" } }];
  const messages = new Linter().verify(source, config, { filename: "file.js", allowInlineConfig: false });
  const fixes = messages.map(({ suggestions }) => suggestions[0].fix).sort((a, b) => b.range[0] - a.range[0]);
  let [text, limit, isPartial] = [source, Infinity, false];
  for (const { range, text: replacement } of fixes) {
    if (range[1] > limit) isPartial = true;
    else [text, limit] = [text.slice(0, range[0]) + replacement + text.slice(range[1]), range[0]];
  }
  return isPartial ? convert(text) : text;
}

/** Makes each call that passes a converted parameter say so, since work that reaches none would prove nothing. */
function reportingSteps(source) {
  const { owners } = analyze(readSource(source, { sourceType: "commonjs" }).ast);
  const edits = owners.flatMap(({ identity, selfCalls, offers }) =>
    [...selfCalls.flatMap((call) => (call.passesPrivate ? call.node : [])), ...offers].flatMap((call) => {
      const { type, start, end } = call.arguments[0];
      return type === "SpreadElement"
        ? []
        : [
            [start, `(onStep("${identity.name}"), `],
            [end, ")"],
          ];
    }),
  );
  edits.sort(([a], [b]) => b - a);
  return edits.reduce((text, [at, added]) => text.slice(0, at) + added + text.slice(at), source);
}

/** Runs a CommonJS file, and those of its own package that it requires, after `change`. */
function load(file, change, onStep, loaded = new Map()) {
  if (loaded.has(file)) return loaded.get(file).exports;
  const module = { exports: {} };
  loaded.set(file, module);
  const plain = createRequire(file);
  const own = (name) =>
    /^\.(?!.*\.json$)/.test(name) ? load(plain.resolve(name), change, onStep, loaded) : plain(name);
  const code = change(fs.readFileSync(file, "utf8"));
  new Function("module", "exports", "require", "onStep", code)(module, module.exports, own, onStep);
  return module.exports;
}

/** The package's results as it is, converted, and converted with `checkCalls`, which throws if a value is lost. */
function workWhenConverted(name) {
  const file = name === "esquery" ? path.join(modules, "esquery/dist/esquery.js") : require.resolve(name);
  const [warnings, stepped] = [[], new Set()];
  // Converting takes most of the time, so both runs share it.
  const convertOnce = memoize((source) => {
    const text = convert(source);
    return text === source ? null : reportingSteps(text);
  });
  const compiledWith = (options) => (source) => {
    const text = convertOnce(source);
    if (text === null) return source;
    const { code, metadata } = compile(7, text, { sourceType: "script", compact: false, options });
    warnings.push(...metadata.privateParamsWarnings);
    return code;
  };
  const resultOf = (change) => {
    const loaded = load(file, change, (fn) => stepped.add(fn));
    return inspect(WORK[name](loaded), { depth: null, maxArrayLength: null, maxStringLength: null });
  };
  return {
    expected: resultOf((source) => source),
    actual: resultOf(compiledWith({})),
    checked: resultOf(compiledWith({ checkCalls: "throw" })),
    stepped: [...stepped],
    warnings,
  };
}

module.exports = { workWhenConverted };
