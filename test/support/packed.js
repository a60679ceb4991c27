const { execFileSync, spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const root = path.resolve(__dirname, "../..");

// Jest's own timeout cannot interrupt a synchronous call, so a command that never exits would stall the whole run.
const COMMAND_TIMEOUT = 400_000;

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

/** The project in `folder`, whose commands are installed in `installedIn`. Writes nothing. */
function openProject(folder, installedIn = folder) {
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
      env.PATH = path.join(installedIn, "node_modules/.bin") + path.delimiter + env.PATH;
      const result = spawnSync(command, args, { cwd: folder, env, encoding: "utf8", timeout: COMMAND_TIMEOUT });
      if (result.error) throw new Error(`${command} ${args.join(" ")}: ${result.error.message}`);
      return result;
    },
    /** Runs a command that must succeed. Returns `stdout`. */
    succeed(...command) {
      const { status, stdout, stderr } = project.run(...command);
      if (status !== 0) throw new Error(`${command.join(" ")} failed:\n${stdout}${stderr}`);
      return stdout;
    },
    install(...specs) {
      const command = ["npm", "install", "--no-audit", "--no-fund", ...specs];
      try {
        project.succeed(...command, "--prefer-offline");
      } catch (error) {
        // After a release, fresh metadata can ask for a version that the cached metadata lacks.
        if (!error.message.includes("ETARGET")) throw error;
        project.succeed(...command, "--prefer-online");
      }
    },
    /** A new project in a subfolder. It uses what is installed here. */
    nested: (name) => startProject(path.join(folder, name), installedIn),
    remove: () => fs.rmSync(folder, { recursive: true, force: true }),
  };
  return project;
}

function startProject(folder, installedIn) {
  const project = openProject(folder, installedIn);
  project.write({ "package.json": '{ "private": true }' });
  return project;
}

/**
 * This checkout's lockfile, without its own dependencies. npm keeps what the project needs from it and drops the
 * rest, which saves it asking the registry about hundreds of packages one after another.
 */
function knownVersions() {
  const lock = JSON.parse(fs.readFileSync(path.join(root, "package-lock.json"), "utf8"));
  return JSON.stringify({ lockfileVersion: lock.lockfileVersion, packages: { ...lock.packages, "": {} } });
}

/** A project outside the checkout, with `packages` and this plugin (packed, or else `from`) installed. */
function createProject(packages, { from, resolveAfresh = false, folder = temporaryFolder() } = {}) {
  const project = startProject(folder);
  if (!resolveAfresh) project.write({ "package-lock.json": knownVersions() });
  try {
    project.install(from ?? pack(project.folder), ...packages);
  } catch (error) {
    project.remove();
    throw error;
  }
  return project;
}

module.exports = { cleanEnvironment, createProject, openProject, root, temporaryFolder };
