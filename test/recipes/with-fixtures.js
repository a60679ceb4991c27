const fs = require("node:fs");
const path = require("node:path");
const { root } = require("../support/packed");

/** Copies folders of `fixtures/tools` into a project, then writes `files`. Returns the project. */
function withFixtures(project, fixtures, files = {}) {
  for (const each of fixtures) fs.cpSync(path.join(root, "fixtures/tools", each), project.folder, { recursive: true });
  project.write(files);
  return project;
}

module.exports = { withFixtures };
