// How many levels of recursion fit on the stack, against the same code with an ordinary parameter.
const { loadVariant } = require("./load-variant");
const { inProcess, printTable } = require("./report");
const { variants } = require("./workloads");

// Each node leads to one of the other class, and that back again, so no call finds the running function and loops.
const link = (name, body) => `class ${name} { walk($depth = 0) { globalThis.reached = $depth; ${body} } }`;
const IN_THE_MIDDLE = "return 1 + this.next.walk($depth + 1);";
const AT_THE_END = "return this.next ? this.next.walk($depth + 1) : $depth;";
const ring = (First, Second) =>
  `const a = new ${First}(); a.next = new ${Second}(); a.next.next = a; const subject = () => a.walk();`;

const oneFile = (body) => ({ ordinary: link("A", body) + link("B", body) + ring("A", "B") });
const twoFiles = (body) => ({
  modules: ["A", "B"].map((name) => `export default ${link(name, body)}`),
  ordinary: ring("imported[0]", "imported[1]"),
});
const fn = (name, callee) =>
  `function ${name}(n, $depth = 0) { globalThis.reached = $depth; return 1 + ${callee}(n, $depth + 1); }`;

const ROWS = [
  ["Two classes in one file", oneFile(IN_THE_MIDDLE)],
  ["The same with a tail call", oneFile(AT_THE_END)],
  ["Two classes in two files", twoFiles(IN_THE_MIDDLE)],
  ["The same with a tail call", twoFiles(AT_THE_END)],
  ["Two functions in one file", { ordinary: fn("subject", "other") + fn("other", "subject") }],
];

const DRIVER = `function run() {
  try { subject(); } catch (error) { if (!(error instanceof RangeError)) throw error; }
  return globalThis.reached;
}`;

async function measure(row, variant) {
  const run = await loadVariant(variants({ ...ROWS[row][1], isProtected: true })[variant], DRIVER);
  console.log(run());
}

if (process.argv[2]) {
  measure(...process.argv.slice(2));
} else {
  const rows = ROWS.map(([name], row) => {
    // The first call in a new process, before the optimiser has made any frame smaller.
    const [ordinary, ours] = [0, 1].map((variant) => inProcess(__filename, row, variant));
    return [name, ordinary, ours, (ours / ordinary).toFixed(2)];
  });
  printTable(["Levels before the stack overflows", "default parameter", "plugin", "ratio"], rows);
}
