// Adds private parameters to the files of a published package, and checks what `compile` makes of them.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { parse } = require("@babel/parser");
const { isFunction } = require("../../../../lib/ast/nodes");
const { walk } = require("../../../../lib/ast/tree");
const { compile } = require("../../../../lib/tools/compile");
const { filesUnder } = require("../../../../lib/tools/shared/files");
const { printBothWays, wordsMapped } = require("./check");

/** The functions that can take one more parameter. */
function functionsOf(text, filename) {
  const language = { ts: ["typescript"], tsx: ["typescript", "jsx"], js: [] }[filename.split(".").at(-1)];
  const found = [];
  walk(parse(text, { sourceType: "unambiguous", plugins: [...language, "decorators-legacy"] }), (node) => {
    if (!isFunction(node) || (node.kind ?? "method") !== "method" || node.body.type !== "BlockStatement") return;
    const last = node.params.at(-1);
    const isStrict = node.body.directives.length > 0;
    if (last && last.type !== "RestElement" && !isStrict && /^\s*[,)]/.test(text.slice(last.end))) found.push(node);
  });
  return found;
}

/** In turn, a function gets a loop, a wrapper or a guard. Nothing that is inserted holds a line break. */
function insertionsFor(fn, index) {
  const atEnd = (text) => [fn.params.at(-1).end, text];
  if (fn.type !== "FunctionDeclaration" || !fn.id) return [atEnd(", protected #probe = 0")];
  const call = `${fn.id.name}(${fn.params.map(() => "null, ").join("")}#probe + 1)`;
  return [atEnd(", #probe = 0"), [fn.body.start + 1, ` if (#probe < 0) return ${index % 2 ? call : `[${call}]`};`]];
}

function withInsertions(text, insertions) {
  const fromTheEnd = insertions.toSorted(([a], [b]) => b - a);
  return fromTheEnd.reduce((result, [at, added]) => result.slice(0, at) + added + result.slice(at), text);
}

/** A parameter that is never used becomes one statement. Not a byte else may change. */
function checkOneParameter(text, filename, fn) {
  const { code } = compile(withInsertions(text, [[fn.params.at(-1).end, ", #probe = 0"]]), { filename });
  assert.equal(code.replace(/ let _probe = 0;(?=[\r\n])|let _probe = 0; /, ""), text);
}

function checkAllFunctions(text, filename, functions) {
  const source = withInsertions(text, functions.flatMap(insertionsFor));
  const { lined } = printBothWays(source, { filename });
  const [before, after] = [source, lined.code].map((each) => each.split("\n"));
  assert.equal(after.length, before.length);

  // The compiler also adds code at the start and end of the statements that hold the functions.
  const isInFunction = (line) => functions.some(({ loc }) => loc.start.line <= line && line <= loc.end.line);
  const isInBody = (line) => functions.some(({ body: { loc } }) => loc.start.line < line && line < loc.end.line);
  before.forEach((line, index) => {
    const words = (each) => each.match(/[\w$]+/g) ?? [];
    // The comment above a function goes with it.
    const describesFunction = functions.some(({ loc }) => {
      return (
        loc.start.line > index + 1 && before.slice(index, loc.start.line - 1).every((each) => /^\s*[/*]/.test(each))
      );
    });
    if (describesFunction || isInFunction(index + 1) || after[index].includes(line.trim())) return;
    assert.match(after[index], /\b_\w/, `Line ${index + 1} has changed.`);
    assert.deepEqual(
      words(line).filter((word) => !words(after[index]).includes(word)),
      [],
    );
  });
  const words = wordsMapped(source, lined).filter(
    ({ word, originalLine }) => /\w/.test(word) && isInBody(originalLine),
  );
  // A parameter may be written twice, in the wrapper and in the inner function.
  const placeOf = ({ originalLine, originalColumn }) => `${originalLine}:${originalColumn}`;
  const inPlace = new Set(words.filter((word) => word.originalLine === word.generatedLine).map(placeOf));
  return { words: words.length, moved: words.filter((word) => !inPlace.has(placeOf(word))).length };
}

const decoratorsIn = (text) => text.match(/^\s*@\w|\(@\w/gm)?.length ?? 0;

/** A whole package takes too long. Files with decorators or JSX come first, as they give the printer the most to keep. */
function sampleOf(folder) {
  const MOST_FILES = 10;
  const interestOf = ({ filename, text }) => decoratorsIn(text) + filename.endsWith("x");
  return filesUnder(folder)
    .filter((filename) => /(?<!\.d|\.test|\.test-d)\.(?:js|tsx?)$/.test(filename))
    .sort()
    .map((filename) => ({ filename, text: fs.readFileSync(filename, "utf8") }))
    .sort((a, b) => interestOf(b) - interestOf(a))
    .slice(0, MOST_FILES);
}

function checkPackage(folder) {
  const totals = { files: 0, functions: 0, decorators: 0, words: 0, moved: 0 };
  for (const { filename, text } of sampleOf(folder)) {
    const functions = functionsOf(text, filename);
    if (functions.length === 0) continue;
    try {
      const nameOf = ({ id, key }) => (id ?? key)?.name;
      const mayRecur = (fn) => !nameOf(fn) || text.slice(fn.body.start, fn.end).includes(nameOf(fn));
      const plain = functions.findLast((fn) => fn.body.body.length > 0 && !mayRecur(fn));
      if (plain) checkOneParameter(text, filename, plain);
      const { words, moved } = checkAllFunctions(text, filename, functions);
      totals.words += words;
      totals.moved += moved;
    } catch (error) {
      throw new Error(`${filename}: ${error.message}`, { cause: error });
    }
    totals.files++;
    totals.functions += functions.length;
    totals.decorators += decoratorsIn(text);
  }
  return totals;
}

module.exports = { checkPackage };
