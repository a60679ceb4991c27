// Installs Babel 8 unless it is there already, so that `npm test` needs the registry only once.
const { execSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

const changedAt = (file) => fs.statSync(path.join(__dirname, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json")) {
  execSync("npm ci --prefer-offline --no-audit --loglevel=error", { cwd: __dirname, stdio: "inherit" });
}
