// `node bench/run-time.js <word>` times only the rows with that word in their name.
const { inProcess, printTable } = require("./report");
const { workloads } = require("./workloads");

const PROCESSES = 3;
const columns = workloads[0].variants.map(({ name }) => name);

const rows = workloads.flatMap(({ name, variants }, workload) => {
  if (!name.includes(process.argv[2] ?? "")) return [];
  const samples = Array.from({ length: PROCESSES }, () => inProcess(require.resolve("./run-workload"), workload));
  const median = (index) => samples.map((times) => times[index] / times[0]).sort((a, b) => a - b)[PROCESSES >> 1];
  const ratios = new Map(variants.map((variant, index) => [variant.name, median(index).toFixed(2)]));
  return [[name, ...columns.map((column) => ratios.get(column) ?? "")]];
});
printTable(["Run time", ...columns], rows);
