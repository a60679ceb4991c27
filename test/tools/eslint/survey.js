// Runs `prefer-private` over installed packages and prints what it reports:
//   node test/tools/eslint/survey.js node_modules/some-package …
const fs = require("node:fs");
const path = require("node:path");
const { Linter } = require("eslint");
const privateParams = require("../../../lib/tools/eslint");

const MINIFIED = /^.{2000}/m;
const LONGEST = 400_000;

function sourcesIn(folder) {
  return fs
    .readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && /(?<!\.d|\.min)\.[cm]?[jt]sx?$/.test(entry.name))
    .map((entry) => path.join(entry.parentPath, entry.name));
}

function lint(code, file) {
  const run = (sourceType) =>
    new Linter().verify(code, [...privateParams.configs.recommended, { languageOptions: { sourceType } }], {
      filename: `file${path.extname(file)}`,
      allowInlineConfig: false,
    });
  const messages = run("module");
  return messages[0]?.fatal ? run("commonjs") : messages;
}

for (const folder of process.argv.slice(2)) {
  const totals = { files: 0, unparsed: 0, reports: 0 };
  // A package often ships one function in several builds.
  const seen = new Set();
  for (const file of sourcesIn(folder)) {
    const code = fs.readFileSync(file, "utf8");
    if (code.length > LONGEST || MINIFIED.test(code)) continue;
    totals.files++;
    for (const { fatal, line, message, suggestions } of lint(code, file)) {
      if (!fatal && seen.has(message)) continue;
      seen.add(message);
      totals[fatal ? "unparsed" : "reports"]++;
      if (!fatal) console.log(`${file}:${line} ${message} [${suggestions[0].messageId}]`);
    }
  }
  console.log(folder, totals);
}
