const assert = require("node:assert/strict");
const { inProcess, printTable, ratio } = require("./report");
const workloads = require("./workloads");

const ROUNDS = 5;
const columns = workloads[0].variants.map(({ name }) => name);

const rows = workloads.map(({ name, variants }, workload) => {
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
