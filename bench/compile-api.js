// node bench/compile-api.js [folder]
// Times `compile()` beside that of another build of this package, or else beside Babel printing the whole file.
const { createRequire } = require("node:module");
const path = require("node:path");
const { printTable, ratio } = require("./report");
const sources = require("./sources");

const filename = "a.mjs";
const options = { lostArguments: "ignore" };

function compileOf(folder) {
  const { compile } = createRequire(path.resolve(folder, "package.json"))("babel-plugin-private-params/compile");
  return (code) => compile(code, { filename, ...options });
}

function printWholeFile(code) {
  const config = { filename, configFile: false, babelrc: false, sourceMaps: true, retainLines: true, compact: false };
  return require("@babel/core").transformSync(code, { ...config, plugins: [[require("../lib"), options]] });
}

/** CPU time, which a busy machine distorts less than it does the clock. */
function timeOf(compile, code, repeats) {
  const start = process.cpuUsage();
  for (let index = 0; index < repeats; index++) compile(code);
  const { user, system } = process.cpuUsage(start);
  return user + system;
}

const [other] = process.argv.slice(2);
const sides = [compileOf(path.join(__dirname, "..")), other ? compileOf(other) : printWholeFile];
const [WARM_UP, ROUNDS] = [2, 5];

printTable(
  ["compile()", other ? `against ${other}` : "against Babel printing the whole file"],
  [
    ["One function of 5 lines", sources.functions("#", 1), 30],
    [
      "1,200 lines, two functions with private parameters",
      sources.ten("#").split("/** Totals the rows of report 120.")[0],
      1,
    ],
    ["100 functions, all with private parameters", sources.functions("#", 100), 1],
    ["300 offers in one method", sources.offers("#", 300), 1],
  ].map(([title, code, repeats]) => {
    const ratios = Array.from({ length: WARM_UP + ROUNDS }, (_, round) => {
      const times = [];
      for (const side of round % 2 ? [0, 1] : [1, 0]) times[side] = timeOf(sides[side], code, repeats);
      return times[0] / times[1];
    });
    return [title, ratio(ratios.slice(WARM_UP).sort((a, b) => a - b)[(ROUNDS - 1) / 2], 1)];
  }),
);
