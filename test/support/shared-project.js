// One installed project serves the tests of the runtimes, the bundlers and the commands, whichever workers run them.
// The first test file that needs a part of it installs that part. Each works in subfolders of its own.
const fs = require("node:fs");
const path = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");
const { binarySpecs } = require("./binaries");
const { createProject, openProject } = require("./packed");

/** It has Babel 8, as the tests that run in process have 7. */
const PACKAGES = [
  "@babel/core@8",
  "tsx@4",
  "rollup@4",
  "rolldown@1",
  "esbuild",
  "typescript@5.9",
  "@rollup/plugin-typescript@12",
  "tslib",
];

/** What each of these subfolders has installed. For the projects inside it, that hides the version in the root. */
const SUBFOLDERS = {
  "node-binaries": binarySpecs("node"),
  "bun-binaries": binarySpecs("bun"),
  oldest: ["rollup@2.78.0", "rolldown@1.0.0", "esbuild@0.17.0", "tsx@4.7.0"],
  "too-old": ["rollup@2.77.3", "esbuild@0.16.17"],
};

const inRunFolder = (name) => path.join(process.env.PRIVATE_PARAMS_RUN_FOLDER, name);

/** Runs `install` in the first worker that gets here. The others wait for it, and fail if it does. */
async function once(name, install) {
  const [claim, draft, outcome] = ["claim", "draft", "outcome"].map((kind) => inRunFolder(`${name}.${kind}`));
  // Only one worker can make the folder. For the others, this returns `undefined`.
  if (fs.mkdirSync(claim, { recursive: true })) {
    let failure = "";
    try {
      install();
    } catch (error) {
      failure = String(error);
    }
    fs.writeFileSync(draft, failure);
    fs.renameSync(draft, outcome);
  }
  while (!fs.existsSync(outcome)) await sleep(200);
  const failure = fs.readFileSync(outcome, "utf8");
  if (failure) throw new Error(`Could not install ${name}: ${failure}`);
}

/** Returns the project, and makes the calling file's tests wait until it and the named `SUBFOLDERS` are installed. */
function useSharedProject(...subfolders) {
  const project = openProject(inRunFolder("project"));
  beforeAll(async () => {
    // Bun then uploads no crash report.
    process.env.DO_NOT_TRACK = "1";
    await once("project", () => createProject(PACKAGES, { folder: project.folder }));
    for (const name of subfolders) await once(name, () => project.nested(name).install(...SUBFOLDERS[name]));
  });
  return project;
}

module.exports = { useSharedProject };
