const assert = require("node:assert/strict");
const { inProcess, printTable, ratio } = require("./report");
const workloads = require("./workloads");

const ROUNDS = 5;
const columns = workloads[0].variants.map(({ name }) => name);

// `node bench/run-time.js <word>` times only the rows with that word in their name.
const chosen = workloads.filter(({ name }) => name.includes(process.argv[2] ?? ""));

const rows = chosen.map((row) => {
  const { name, variants } = row;
  const workload = workloads.indexOf(row);
  const best = new Map();
  const results = new Set();
  for (let round = 0; round < ROUNDS; round++) {
    variants.forEach((variant, index) => {
      const { time, result } = inProcess(require.resolve("./run-variant"), workload, index);
      best.set(variant.name, Math.min(time, best.get(variant.name) ?? Infinity));
      results.add(result);
    });
  }
  assert.equal(results.size, 1, `The variants of "${name}" disagree`);
  return [
    name,
    ...columns.map((column) => (best.has(column) ? ratio(best.get(column), best.get(variants[0].name)) : "")),
  ];
});
printTable(["Run time", ...columns], rows);
