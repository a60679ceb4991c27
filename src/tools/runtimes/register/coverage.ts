let hasWarned = false;

/**
 * From Node 22, the test runner reads source maps only if it was started with a flag. Without them it lays the compiled
 * text's offsets over the source, and reports lines as covered that never ran.
 */
export function warnOfUnmappedCoverage(): void {
  const { NODE_OPTIONS = "", NODE_V8_COVERAGE = "" } = process.env;
  const flags = [...process.execArgv, NODE_OPTIONS].join(" ");
  // The runner passes its tests no flag for coverage, only the folder that it has made.
  const isMeasured = /[\\/]node-coverage-\w+$/.test(NODE_V8_COVERAGE) || flags.includes("--experimental-test-coverage");
  if (hasWarned || !isMeasured || parseInt(process.versions.node) < 22 || flags.includes("--enable-source-maps"))
    return;
  hasWarned = true;
  // `process.emitWarning` prints nothing from the thread of the hooks.
  console.warn(
    "private-params: coverage of files with private parameters is wrong unless Node is given --enable-source-maps.",
  );
}
