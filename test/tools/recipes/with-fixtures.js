const fs = require("node:fs");
const path = require("node:path");
const { root } = require("../../support/packed");

/** Copies folders of `fixtures/tools` into a project, then writes `files`. Returns the project. */
function withFixtures(project, fixtures, files = {}) {
  for (const each of fixtures) fs.cpSync(path.join(root, "fixtures/tools", each), project.folder, { recursive: true });
  project.write(files);
  return project;
}

/** Takes the plugin out of the list of Babel plugins in a config file. */
function removePlugin(project, file) {
  const config = project.read(file);
  expect(config).toContain('"private-params"');
  project.write({ [file]: config.replace(/"private-params",? ?/, "") });
}

module.exports = { removePlugin, withFixtures };
