// One install serves every runtime and bundler. It has Babel 8, as the tests that run in process have 7.
const { createProject } = require("../../support/packed");
const { installBinaries } = require("./binaries");
const { BUNS, describeBun } = require("./bun");
const { describeBundlers, OLD_BUNDLERS } = require("./bundlers");
const describeEject = require("../cli/eject/eject");
const { describeNode, NODES } = require("./node");
const { documented } = require("./sources");

let installed;
beforeAll(() => {
  // Bun then uploads no crash report.
  process.env.DO_NOT_TRACK = "1";
  installed = createProject([
    "@babel/core@8",
    "tsx@4",
    "rollup@4",
    "rolldown@1",
    "esbuild",
    "typescript@5.9",
    "@rollup/plugin-typescript@12",
    "tslib",
  ]);
  installBinaries(installed, { node: NODES, bun: BUNS });
  for (const [folder, packages] of Object.entries(OLD_BUNDLERS)) installed.nested(folder).install(...packages);
});
afterAll(() => installed?.remove());

describeNode(() => installed);
describeBun(() => installed);
describeBundlers(() => installed);
describeEject(() => installed);

test("compile is a named export", () => {
  installed.write(documented("compile.mjs"));
  expect(installed.succeed("node", "compile.mjs")).toMatch(/export const next = \(step: number\) => _count \+= step/);
});
