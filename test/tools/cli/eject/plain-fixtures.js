// Runs what `eject --plain` makes of a program. Needs Node's own loader: see `inPlainNode`.
const { rewritePlainly } = require("../../../../lib/tools/cli/eject/plain");
const { run } = require("../../../support/host");

/** A program with a note shows a difference on purpose, so it only has to parse. */
async function runUnlessNoted(program, source) {
  // Ordinary recursion needs the stack.
  const { text, differences } = rewritePlainly(program.replace(/\bDEEP\b/g, "200"), source);
  if (differences.length === 0) await run(text, source.sourceType);
  return differences.length === 0;
}

module.exports = { runUnlessNoted };
