// Times `private-params run oxlint` beside ESLint with our plugin. It installs oxlint into a temporary folder.
const { execFileSync, execSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { printTable, ratio } = require("./report");
const sources = require("./sources");

const FILES = 2000;
const ROUNDS = 3;

const ESLINT_CONFIG = `const js = require(${JSON.stringify(require.resolve("@eslint/js"))});
const privateParams = require(${JSON.stringify(require.resolve("../lib/tools/eslint"))});
module.exports = [js.configs.recommended, ...privateParams.configs.recommended];
`;

const COMMANDS = {
  "ESLint with our plugin": [path.join(require.resolve("eslint/package.json"), "../bin/eslint.js"), "src"],
  "private-params run oxlint": [require.resolve("../lib/tools/cli/main"), "run", "oxlint", "src"],
};

function fill(folder) {
  fs.writeFileSync(path.join(folder, "package.json"), '{ "private": true, "type": "module" }');
  fs.writeFileSync(path.join(folder, "eslint.config.cjs"), ESLINT_CONFIG);
  execSync("npm install --no-audit --no-fund --prefer-offline oxlint", { cwd: folder });
  for (let index = 0; index < FILES; index++) {
    const file = path.join(folder, `src/part${Math.floor(index / 50)}/report${index}.js`);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, sources.file(index % 10 === 0 ? "#" : undefined));
  }
}

/** A command that reports an error stops the benchmark, so both are known to have read the syntax. */
function seconds(args, cwd) {
  const start = performance.now();
  execFileSync(process.execPath, args, { cwd });
  return (performance.now() - start) / 1000;
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "private-params-bench-"));
try {
  fill(folder);
  const rounds = Array.from({ length: ROUNDS }, () => Object.values(COMMANDS).map((args) => seconds(args, folder)));
  const best = Object.keys(COMMANDS).map((_, index) => Math.min(...rounds.map((round) => round[index])));
  printTable(
    [`${FILES} files, one in ten with the syntax`, "Seconds", "Ratio"],
    Object.keys(COMMANDS).map((title, index) => [title, best[index].toFixed(1), ratio(best[index], best[0])]),
  );
} finally {
  fs.rmSync(folder, { recursive: true });
}
