// Checks the printer against the compiler's own tree, on one major version of Babel. Needs Node's own loader.
const assert = require("node:assert/strict");
const Module = require("node:module");
const path = require("node:path");
const { eachMapping, TraceMap } = require("@jridgewell/trace-mapping");
const { compileAndRun, run } = require("../../../support/host");

const root = path.resolve(__dirname, "../../../..");
const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;

/** Makes the package find Babel 8, as it would in a project that has it. Call it before anything else. */
function useBabel(major) {
  if (major === 8) {
    const core = require.resolve("@babel/core", { paths: [path.join(root, "test/babel8")] });
    const resolve = Module._resolveFilename;
    Module._resolveFilename = (name, parent, ...rest) =>
      name === "@babel/core" && parent.filename.startsWith(path.join(root, "lib"))
        ? core
        : resolve.call(Module, name, parent, ...rest);
  }
  return require("../../../../lib/tools/compile/load-babel").loadBabel().version;
}

const LAYOUT = /^(?:start|end|loc|range|extra|shorthand|method|raw|\w+Comments|_\w+)$/;

/** The same for two trees that differ only in layout and comments. */
function essenceOf(value) {
  if (Array.isArray(value)) return value.map(essenceOf).filter((each) => each !== "");
  if (typeof value !== "object" || value === null) return value;
  if (value.type === "JSXText") return value.value.replace(/\s+/g, " ").trim();
  const isSyntax = ([key, field]) =>
    !LAYOUT.test(key) &&
    field != null &&
    field !== false &&
    field.length !== 0 &&
    !(key === "expression" && field === true);
  return Object.fromEntries(
    Object.entries(value)
      .filter(isSyntax)
      .map(([key, field]) => [key, essenceOf(field)]),
  );
}

/** Each word that the map leads back to the same word. */
function wordsMapped(text, { code, map }) {
  const [from, to] = [text, code].map((each) => each.split(LINE_BREAK));
  const wordAt = (lines, line, column) => /^(?:[\w$#]+|\S)/.exec(lines[line - 1].slice(column, column + 80))?.[0];
  const words = [];
  eachMapping(new TraceMap(map), ({ originalLine, originalColumn, generatedLine, generatedColumn }) => {
    if (originalLine === null) return;
    const word = wordAt(from, originalLine, originalColumn);
    if (word === wordAt(to, generatedLine, generatedColumn))
      words.push({ word, originalLine, originalColumn, generatedLine });
  });
  return words;
}

/** Prints a source in both ways, and asserts that each reads back as the compiler's tree, with all its comments. */
function printBothWays(text, source, options) {
  const { withSyntaxTree } = require("../../../../lib/tools/compile/syntax-tree");
  const { print, Snapshot } = require("../../../../lib/tools/shared/print");
  const [lined, readable] = [true, false].map((keepsLines) =>
    withSyntaxTree(text, source, ({ ast, compile, parseAlike }) => {
      const snapshot = new Snapshot(ast.program);
      compile({ lostArguments: "ignore", ...options }, { keepsLines });
      const output = print(text, ast, snapshot, { keepsLines });
      try {
        const reread = parseAlike(output.code);
        assert.ok(reread, "The output does not parse.");
        assert.deepEqual(essenceOf(reread.program), essenceOf(ast.program));
        const wordsOf = ({ value }) => value.replace(/[\s*/]/g, "");
        const kept = new Set(reread.comments.map(wordsOf));
        assert.deepEqual(
          ast.comments.map(wordsOf).filter((comment) => !kept.has(comment)),
          [],
        );
      } catch (error) {
        throw new Error(`${error.message}\n\nin\n\n${output.code}`, { cause: error });
      }
      return { code: output.code, map: { version: 3, sources: [source.filename], ...output.map } };
    }),
  );
  return lined && { lined, readable };
}

/** The same, and that the lines are as many as before, and that both run. */
async function checkProgram(major, text, config) {
  const { filename, sourceType, options } = config;
  const isFlow = config.presets?.includes("flow") && !text.includes("@flow");
  const source = isFlow ? `/* @flow */ ${text}` : text;
  const printed = printBothWays(source, { filename, sourceType }, options);
  assert.ok(printed, "The program has no private parameter.");
  const { lined, readable } = printed;
  assert.equal(lined.code.split(LINE_BREAK).length, source.split(LINE_BREAK).length, lined.code);
  // The compiler suits its output to a plugin that rejects class fields only if that runs beside it.
  if (JSON.stringify(config.plugins ?? []).includes("transform-classes")) return;
  const needsBabel = !filename.endsWith(".js") || config.presets?.length || config.plugins;
  for (const { code } of [lined, readable]) {
    await (needsBabel ? compileAndRun(major, code, config) : run(code, sourceType));
  }
}

module.exports = { checkProgram, printBothWays, useBabel, wordsMapped };
