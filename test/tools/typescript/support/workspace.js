const { execFileSync, spawn, spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { cleanEnvironment, root } = require("../../../support/packed");

const fixtures = path.join(root, "fixtures/tools/typescript");

/** A small library and no check of it keep each run short. */
const OPTIONS = {
  strict: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  target: "es2022",
  module: "preserve",
  lib: ["es2022"],
  types: [],
  skipLibCheck: true,
};

const config = (options, more) => JSON.stringify({ compilerOptions: { ...OPTIONS, ...options }, ...more });

/** A configuration that gives the plugin's compiler `pluginOptions`. */
const configWith = (pluginOptions, options, more) =>
  config({ ...options, plugins: [{ name: "babel-plugin-private-params/typescript", ...pluginOptions }] }, more);

function filesIn(folder) {
  const read = (name) => [name, fs.readFileSync(path.join(folder, name), "utf8")];
  return Object.fromEntries(fs.readdirSync(folder).map(read));
}

const fixture = (name) => filesIn(path.join(fixtures, name));

/** A new folder in an installed project, with `files` in it. */
function createWorkspace(project, files) {
  const folder = fs.mkdtempSync(path.join(project.folder, "case-"));
  const name = path.basename(folder);
  const options = { cwd: folder, env: cleanEnvironment(), encoding: "utf8" };
  const bin = (command) => path.join(project.folder, "node_modules/.bin", command);
  const run = (command, args) => {
    const { status, stdout, stderr } = spawnSync(bin(command), args, options);
    // The server behind TypeScript 7's API sometimes prints this as its client closes it.
    return { status, output: stdout + stderr.replace(/^context canceled\n/m, "") };
  };
  const workspace = {
    folder,
    write: (more) =>
      project.write(Object.fromEntries(Object.entries(more).map(([file, text]) => [`${name}/${file}`, text]))),
    read: (file) => project.read(`${name}/${file}`),
    list: () => fs.readdirSync(folder, { recursive: true }).sort(),
    /** Runs a script with source maps, and returns the JSON that it prints. */
    evaluate: (file) => JSON.parse(execFileSync(process.execPath, ["--enable-source-maps", file], options)),
    check: (...args) => run("private-params-tsc", args),
    tsc: (...args) => run("tsc", args),
    start: (...args) => spawn(bin("private-params-tsc"), args, options),
  };
  workspace.write({ "tsconfig.json": config(), ...files });
  return workspace;
}

module.exports = { config, configWith, createWorkspace, filesIn, fixture, fixtures };
