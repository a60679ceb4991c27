const { execFileSync, spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const root = path.resolve(__dirname, "../..");

function temporaryFolder() {
  return fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "private-params-")));
}

/** The environment of a user's shell: without what npm and Jest set for this checkout. */
function cleanEnvironment() {
  const inherited = /^(npm_(package|lifecycle|command|config_local_prefix)|JEST_|NODE_ENV$|NODE_OPTIONS$|FORCE_COLOR$)/;
  const kept = Object.entries(process.env).filter(([name]) => !inherited.test(name));
  return { ...Object.fromEntries(kept), NO_COLOR: "1" };
}

/** Packs the current build. Packing a copy keeps `prepare` from rewriting `lib` under the other tests. */
function pack(destination) {
  const copy = temporaryFolder();
  const manifest = JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));
  for (const entry of manifest.files) fs.cpSync(path.join(root, entry), path.join(copy, entry), { recursive: true });
  fs.writeFileSync(path.join(copy, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  execFileSync("npm", ["pack", "--pack-destination", destination], {
    cwd: copy,
    env: cleanEnvironment(),
    stdio: "pipe",
  });
  fs.rmSync(copy, { recursive: true });
  return path.join(destination, `${manifest.name}-${manifest.version}.tgz`);
}

/** A project outside the checkout, with `packages` and this plugin (packed, or else `from`) installed. */
function createProject(packages, { from } = {}) {
  const folder = temporaryFolder();
  const project = {
    folder,
    write(files) {
      for (const [name, text] of Object.entries(files)) {
        fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
        fs.writeFileSync(path.join(folder, name), text);
      }
    },
    read: (name) => fs.readFileSync(path.join(folder, name), "utf8"),
    /** Runs an installed or system command. Returns `status`, `stdout` and `stderr`. */
    run(command, ...args) {
      const env = cleanEnvironment();
      env.PATH = path.join(folder, "node_modules/.bin") + path.delimiter + env.PATH;
      return spawnSync(command, args, { cwd: folder, env, encoding: "utf8" });
    },
    remove: () => fs.rmSync(folder, { recursive: true, force: true }),
  };
  project.write({ "package.json": '{ "private": true }' });
  const install = project.run("npm", "install", "--prefer-offline", "--no-audit", from ?? pack(folder), ...packages);
  if (install.status !== 0) throw new Error(`npm install failed:\n${install.stderr}`);
  return project;
}

module.exports = { cleanEnvironment, createProject, root, temporaryFolder };
