const { inProcess, printTable, ratio } = require("./report");

const compile = (name, size, rounds) => inProcess(require.resolve("./compile-source"), name, size, rounds);

printTable(
  ["Compile time, 6,000 lines", "against Babel alone"],
  [
    ["No private parameter", "plain"],
    ["No private parameter, class #fields", "fields"],
    ["Ten functions with private parameters", "ten"],
  ].map(([title, name]) => {
    const { time, baseline } = compile(name, 0, 80);
    return [title, ratio(time, baseline)];
  }),
);

printTable(
  ["Ten times the input", "time", "time of Babel alone", "memory", "output size"],
  [
    ["2,000 against 200 functions", "functions", 200],
    ["Nested 50 against 5 deep", "nested", 5],
  ].map(([title, name, size]) => {
    const [small, large] = [compile(name, size, 60), compile(name, size * 10, 16)];
    return [title, ...["time", "baseline", "memory", "size"].map((figure) => ratio(large[figure], small[figure]))];
  }),
);
