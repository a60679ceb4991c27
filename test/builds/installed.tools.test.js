// One install serves every runtime and bundler. It has Babel 8, as the tests that run in process have 7.
const { createProject } = require("../support/packed");
const describeBundlers = require("./bundlers");
const describeEject = require("./eject");
const describeNode = require("./node");
const { documented } = require("./sources");

const NODES = [20, 22, 24].filter((version) => version !== parseInt(process.versions.node));

let installed;
beforeAll(() => {
  // Bun then uploads no crash report.
  process.env.DO_NOT_TRACK = "1";
  const nodes = NODES.map((version) => `node${version}@npm:node@${version}`);
  installed = createProject([
    ...nodes,
    "@babel/core@8",
    "tsx@4",
    "bun@1",
    "rollup@4",
    "rolldown@1",
    "esbuild",
    "typescript@5.9",
    "@rollup/plugin-typescript@12",
    "tslib",
  ]);
});
afterAll(() => installed?.remove());

describeNode(() => installed);
describeBundlers(() => installed);
describeEject(() => installed);

test("compile is a named export", () => {
  installed.write(documented("compile.mjs"));
  expect(installed.succeed("node", "compile.mjs")).toMatch(/export const next = \(step: number\) => _count \+= step/);
});
