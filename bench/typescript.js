// Times private-params-tsc beside tsc. `node bench/typescript.js <folder>` uses the TypeScript installed in a folder.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { printTable, ratio } = require("./report");

const ROUNDS = 5;
const FILES = 200;

const manifest = require.resolve("typescript/package.json", { paths: [path.resolve(process.argv[2] ?? __dirname)] });
const typescript = path.dirname(manifest);
const tsc = path.join(typescript, "bin/tsc");
const ours = require.resolve("../lib/tools/typescript/tsc/cli.js");

const ordinary = (i) => `export class Report${i}<Row extends { kind: string; amount: number }> {
  #rows: Row[] = [];
  add(...rows: Row[]): this {
    this.#rows.push(...rows.filter(({ amount }) => amount > ${i}));
    return this;
  }
  totals(): string[] {
    const sums = new Map<string, number>();
    for (const { kind, amount } of this.#rows) sums.set(kind, (sums.get(kind) ?? 0) + amount);
    return [...sums].map(([kind, sum]) => \`\${kind}: \${sum.toFixed(2)}\`);
  }
}
`;
const recursive = (sigil) => `export function fact(n: number, ${sigil}acc = 1): number {
  return n > 0 ? fact(n - 1, n * ${sigil}acc) : ${sigil}acc;
}
`;

/** One file in ten has a recursive function. */
function createProject(sigil) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "private-params-bench-"));
  fs.mkdirSync(path.join(folder, "node_modules"));
  fs.symlinkSync(typescript, path.join(folder, "node_modules/typescript"), "junction");
  const compilerOptions = { strict: true, target: "es2022", types: [], skipLibCheck: true };
  fs.writeFileSync(path.join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  for (let file = 0; file < FILES; file++) {
    const classes = Array.from({ length: 8 }, (_, index) => ordinary(index)).join("");
    fs.writeFileSync(path.join(folder, `report${file}.ts`), classes + (file % 10 === 0 ? recursive(sigil) : ""));
  }
  return folder;
}

function time(script, cwd, flags) {
  const start = performance.now();
  execFileSync(process.execPath, [script, ...flags], { cwd, stdio: "inherit" });
  return performance.now() - start;
}

/** The table's rows for one set of flags. */
function compare(work, flags) {
  // In turns, so that a busy spell slows all alike.
  const rounds = Array.from({ length: ROUNDS }, () => [
    time(tsc, plain, flags),
    time(ours, plain, flags),
    time(ours, withSyntax, flags),
  ]);
  const [baseline, ...times] = rounds[0].map((_, column) => Math.min(...rounds.map((round) => round[column])));
  return ["no private parameter", "private parameters in one file in ten"].map((title, index) => {
    return [`${work}, ${title}`, times[index].toFixed(0), ratio(times[index], baseline)];
  });
}

const [plain, withSyntax] = ["$", "#"].map(createProject);
try {
  printTable(
    [`private-params-tsc, TypeScript ${require(manifest).version}, 19,000 lines`, "ms", "against tsc"],
    [...compare("Checking", ["--noEmit"]), ...compare("Checking and emitting", ["--outDir", "out", "--sourceMap"])],
  );
} finally {
  for (const folder of [plain, withSyntax]) fs.rmSync(folder, { recursive: true });
}
