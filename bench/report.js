const { execFileSync } = require("node:child_process");

/** Runs a script in a process of its own, and reads the JSON that it prints. */
function inProcess(script, ...args) {
  return JSON.parse(execFileSync(process.execPath, ["--expose-gc", script, ...args.map(String)], { encoding: "utf8" }));
}

function printTable(header, rows) {
  const widths = header.map((_, column) => Math.max(...[header, ...rows].map((row) => `${row[column]}`.length)));
  const line = (cells) => `| ${cells.map((cell, column) => `${cell}`.padEnd(widths[column])).join(" | ")} |`;
  console.log(`${[header, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n")}\n`);
}

const ratio = (value, baseline) => (value / baseline).toFixed(2);

module.exports = { inProcess, printTable, ratio };
