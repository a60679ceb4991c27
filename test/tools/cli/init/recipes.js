const fs = require("node:fs");
const path = require("node:path");
const { root } = require("../../../support/packed");

/** A config from `fixtures/tools`, as the manual shows it. */
function documented(file) {
  return fs.readFileSync(path.join(root, "fixtures/tools", file), "utf8");
}

/** A documented config with this package taken out of it. */
function withoutSetUp(config) {
  const stripped = config
    .replace(/^import privateParams .*\n/m, "")
    .replace(/privateParams\(\)(, )?|, \.\.\.privateParams\.configs\.recommended/, "")
    .replace(/"private-params"|\{ "name": "babel-plugin-private-params\/typescript" \}|"[\w-]+\/prettier"/, "");
  expect(stripped).not.toMatch(/private-?params/i);
  return stripped;
}

module.exports = { documented, withoutSetUp };
