const fs = require("node:fs");
const path = require("node:path");
const { compile } = require("../support/host");
const { addPrivateParams } = require("./inject");

const read = (file) => fs.readFileSync(path.join(__dirname, "../../node_modules", file), "utf8");

const LIBRARIES = {
  lodash: {
    file: "lodash/lodash.js",
    work(_) {
      const manifests = ["lodash", "acorn", "marked", "jest"].map((name) => JSON.parse(read(`${name}/package.json`)));
      const words = _.words(read("marked/README.md"));
      return [
        _.merge({}, ...manifests.map(_.cloneDeep)),
        _.isEqual(manifests, _.cloneDeep(manifests)),
        _(words).map(_.camelCase).countBy().toPairs().orderBy([1, 0], ["desc", "asc"]).take(40).value(),
        _.flattenDeep(_.chunk(_.chunk(words.map(_.size), 3), 4)),
        _.template("<% _.forEach(list, (item) => { %><%- item.name %>&<% }) %>")({ list: manifests }),
        _.curry((a, b, c) => [a, b, c])(1)(_, 3)(2),
      ];
    },
  },
  acorn: {
    file: "acorn/dist/acorn.js",
    work: (acorn) => acorn.parse(read("marked/lib/marked.cjs"), { ecmaVersion: "latest", locations: true }),
  },
  marked: {
    file: "marked/lib/marked.cjs",
    work: ({ marked }) => ["marked", "acorn", "eslint"].map((name) => marked(read(`${name}/README.md`))),
  },
};

function resultOf(code, work, onSelfCall) {
  const module = { exports: {} };
  new Function("module", "exports", "onSelfCall", code)(module, module.exports, onSelfCall);
  return JSON.stringify(work(module.exports));
}

const SCRIPT = { sourceType: "script", compact: false };

function compileUntouched(name) {
  const source = read(LIBRARIES[name].file);
  return { actual: compile(7, source, SCRIPT).code, expected: compile(7, source, { ...SCRIPT, plugins: [] }).code };
}

function workWithPrivateParams(name, options) {
  const { file, work } = LIBRARIES[name];
  const { source, count } = addPrivateParams(read(file));
  const { code, metadata } = compile(7, source, { ...SCRIPT, options });
  let selfCalls = 0;
  return {
    actual: resultOf(code, work, () => selfCalls++),
    expected: resultOf(read(file), work),
    injected: count,
    compiled: metadata.privateParams.length,
    selfCalls,
    warnings: metadata.privateParamsWarnings.map(({ loc }) => source.split("\n")[loc.line - 1].trim()),
  };
}

module.exports = { compileUntouched, workWithPrivateParams };
