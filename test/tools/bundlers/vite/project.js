const fs = require("node:fs");
const path = require("node:path");
const { createProject, root } = require("../../../support/packed");

const fixtures = path.join(root, "fixtures/tools/vite");

function dependency(name) {
  return {
    [`node_modules/${name}/package.json`]: JSON.stringify({ name, version: "1.0.0" }),
    [`node_modules/${name}/index.js`]: "exports.shout = (text) => text.toUpperCase();",
  };
}

/** The sample app with the documented config, and with `packages` installed. */
function createViteProject(packages) {
  const project = createProject([...packages, "react@19", "react-dom@19"]);
  fs.cpSync(path.join(fixtures, "app"), project.folder, { recursive: true });
  project.write({
    ...dependency("only-behind-syntax"),
    ...dependency("only-inline"),
    ...dependency("only-globbed"),
    ...dependency("only-in-component"),
    "package.json": '{ "private": true, "type": "module" }',
    "vite.config.mjs": fs.readFileSync(path.join(fixtures, "vite.config.mjs")),
    "dev-server.mjs": fs.readFileSync(path.join(__dirname, "dev-server.mjs")),
    "babel.config.cjs": 'throw new Error("the Babel config was read");',
    ".babelrc": "not JSON",
    // As much of a browser as Vite's preload polyfill asks for.
    "browser.cjs": "globalThis.document = { createElement: () => ({ relList: { supports: () => true } }) };",
  });

  return {
    ...project,
    serve: (config, urls) => JSON.parse(project.succeed("node", "dev-server.mjs", config, ...urls)),
    /** The built script whose name starts with `name`. */
    asset(outDir, name) {
      const files = fs.readdirSync(path.join(project.folder, outDir, "assets"));
      return path.join(
        outDir,
        "assets",
        files.find((file) => file.startsWith(name) && file.endsWith(".js")),
      );
    },
    runInBrowser: (file) => project.succeed("node", "--require", "./browser.cjs", file).trim(),
  };
}

module.exports = { createViteProject };
