const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { root, temporaryFolder } = require("../../../support/packed");

describe("a project that passes private-params-tsc under the strictest options", () => {
  // Two of the files show that a surplus argument is ignored, which `--plain` gives up.
  const programs = ["methods", "parameters", "protected", "results", "plain/methods", "plain/parameters"];
  let folder;
  const node = (script, ...args) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, [script, ...args], {
      cwd: folder,
      encoding: "utf8",
    });
    return status === 0 ? "passes" : stdout + stderr;
  };

  beforeAll(() => {
    folder = temporaryFolder();
    fs.cpSync(path.join(root, "fixtures/tools/eject/strict"), folder, { recursive: true });
    fs.symlinkSync(path.join(root, "node_modules"), path.join(folder, "node_modules"));
    expect(node(path.join(root, "lib/tools/typescript/tsc/cli.js"), "--noEmit")).toBe("passes");
    fs.cpSync(path.join(root, "fixtures/tools/eject/strict"), path.join(folder, "plain"), { recursive: true });
    expect(node(path.join(root, "lib/tools/cli/main.js"), "eject", "--plain", "plain")).toBe("passes");
    expect(node(path.join(root, "lib/tools/cli/eject/cli.js"), ".")).toBe("passes");
  });
  afterAll(() => fs.rmSync(folder, { recursive: true }));

  // One run of tsc checks both copies.
  test("passes tsc after eject and after eject --plain, and runs as before", () => {
    expect(node(require.resolve("typescript/bin/tsc"))).toBe("passes");
    expect(programs.map((name) => node(`out/${name}.js`))).toEqual(programs.map(() => "passes"));
  });

  test("gets a @ts-ignore from --plain only where the callee's type lacks the parameter", () => {
    const text = programs.slice(-2).map((name) => fs.readFileSync(path.join(folder, `${name}.ts`), "utf8"));
    expect(text.join("").match(/(?<=@ts-ignore.*\n).*/g)).toEqual([
      expect.stringContaining("this.next.count("),
      expect.stringContaining("depthOf(next"),
    ]);
  });

  test("keeps its types, and the doc tags of its public parameters alone", () => {
    const read = (name) => fs.readFileSync(path.join(folder, `${name}.ts`), "utf8");
    expect(read("parameters")).toContain(
      " * @param text What to pad.\n */\nexport function pad(text?: string): string {",
    );
    expect(read("methods")).toMatch(/\?: Context\b/);
  });
});
