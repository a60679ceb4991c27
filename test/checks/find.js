const { analyze } = require("../../lib/analysis");
const { findLostArguments } = require("../../lib/checks/lost-arguments");
const { readSource } = require("../../lib/tools/shared/read-source");

/** The lost arguments of a source that has no errors. */
function lostIn(code, dialect = { jsx: true, types: "typescript" }) {
  const { ast, diagnostics } = readSource(code, dialect);
  const analysis = analyze(ast);
  const [error] = [...diagnostics, ...analysis.diagnostics];
  if (error) throw new Error(error.message);
  return findLostArguments(analysis);
}

/** The source with `«…»` around each lost argument. */
function marked(code, lost) {
  return lost.reduceRight(
    (text, { node: { start, end } }) => `${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`,
    code,
  );
}

module.exports = { lostIn, marked };
