const { inProcess, printTable, ratio } = require("./report");

const compile = (name, size, rounds) => inProcess(require.resolve("./compile-source"), name, size, rounds);

printTable(
  ["Compile time, 6,000 lines", "against Babel alone"],
  [
    ["No private parameter", "plain"],
    ["No private parameter, class #fields", "fields"],
    ["Ten functions with private parameters", "ten"],
    ["The same, last in the file", "lastTen"],
  ].map(([title, name]) => {
    const { time, baseline } = compile(name, 0, 12);
    return [title, ratio(time, baseline)];
  }),
);

printTable(
  ["Ten times the input", "time", "time of Babel alone", "memory", "output size"],
  [
    ["2,000 against 200 functions", "functions", 200],
    ["Nested 50 against 5 deep", "nested", 5],
    ["A chain of 100 against 10 self-calls", "chain", 10],
    ["6,000 against 600 self-calls that pass a value on", "unchanged", 600],
    ["The same number of calls on one receiver", "receivers", 600],
    ["The same number of offers", "offers", 600],
    ["The same number of tail calls in a switch", "cases", 600],
    ["1,000 against 100 private parameters", "parameters", 100],
    ["1,000 against 100 methods in a script's one statement", "script", 100],
  ].map(([title, name, size]) => {
    const [small, large] = [compile(name, size, 12), compile(name, size * 10, 4)];
    return [title, ...["time", "baseline", "memory", "size"].map((figure) => ratio(large[figure], small[figure]))];
  }),
);
