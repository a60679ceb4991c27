const path = require("node:path");
const { originalPositionFor, TraceMap } = require("@jridgewell/trace-mapping");

/** Where the first match of `pattern` in generated code comes from. */
function origin(code, map, pattern) {
  const lines = code.slice(0, code.search(pattern)).split("\n");
  const { source, line, column } = originalPositionFor(new TraceMap(map), {
    line: lines.length,
    column: lines.at(-1).length,
  });
  return `${path.basename(source)}:${line}:${column}`;
}

module.exports = { origin };
