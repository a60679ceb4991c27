// Compiles one generated source with and without the plugin, in turns, so that both meet the same noise.
const babel = require("@babel/core");
const plugin = require("../lib");
const sources = require("./sources");

const [name, size, rounds] = [process.argv[2], ...process.argv.slice(3).map(Number)];
const sides = {
  without: { source: sources[name]("$", size), plugins: [], times: [] },
  with: { source: sources[name]("#", size), plugins: [[plugin, { lostArguments: "ignore" }]], times: [] },
};
// Compact, as indentation grows with the square of the depth whatever is printed.
const sourceType = name === "script" ? "script" : "module";
const compile = ({ source, plugins }) =>
  babel.transformSync(source, { configFile: false, plugins, sourceType, compact: true, ast: true });

for (let round = 0; round < rounds; round++) {
  for (const side of round % 2 ? Object.values(sides) : Object.values(sides).reverse()) {
    globalThis.gc();
    const start = performance.now();
    compile(side);
    side.times.push(performance.now() - start);
  }
}

function heapInUse() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

// Read right after the plugin has run, when the file is at its largest.
const before = heapInUse();
let peak;
const probe = () => ({ pre: () => void (peak = heapInUse()), visitor: {} });
const { code } = compile({ ...sides.with, plugins: [...sides.with.plugins, probe] });

const typical = ({ times }) => times.sort((a, b) => a - b)[Math.floor(rounds / 4)];
console.log(
  JSON.stringify({
    time: typical(sides.with),
    baseline: typical(sides.without),
    memory: peak - before,
    size: code.length,
  }),
);
