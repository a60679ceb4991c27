const fs = require("node:fs");
const path = require("node:path");
const { OLDEST } = require("../../../../lib/tools/shared/versions");
const { root } = require("../../../support/packed");
const { manifest, OURS, projectWith, text } = require("./project");

const BABELRC = { ".babelrc": '{\n  "plugins": []\n}\n' };

describe("nothing is changed", () => {
  test.each([
    ["with no terminal and no option", [], {}, 0],
    ["with --check, which fails", ["--check"], {}, 1],
    ["if the answer is no", [], { confirm: async () => false }, 0],
  ])("%s, but the diff is shown", async (_, args, surroundings, status) => {
    const project = projectWith(BABELRC);
    const before = project.contents();
    const diff = text`
      --- .babelrc
      +++ .babelrc
      @@ -1,3 +1,3 @@
       {
      -  "plugins": []
      +  "plugins": ["private-params"]
       }`;
    expect(await project.init(args, surroundings)).toEqual({ status, output: expect.stringContaining(diff) });
    expect(project.contents()).toEqual(before);
  });

  test("if one file cannot be written, here as it was saved while the question stood", async () => {
    const project = projectWith({
      ...BABELRC,
      "package.json": manifest({ typescript: "~7.1.2" }),
      "tsconfig.json": {},
    });
    const before = project.contents();
    const confirm = async () => (project.write({ "tsconfig.json": "{ }" }), true);
    await expect(project.init([], { confirm })).rejects.toThrow(/tsconfig.json: It changed[^]*No file was changed/);
    expect(project.contents()).toEqual({ ...before, "tsconfig.json": "{ }" });
    expect(fs.readdirSync(project.folder)).not.toContain(".vscode");
  });

  test.each([
    [["--force"], {}, /Unknown option '--force'[^]*Usage:/],
    [["--yes", "--check"], {}, /cannot go with --yes/],
    [["--yes"], { "package.json": '{ "name": ' }, /package.json: It cannot be parsed/],
  ])("on bad input: %j %j", (args, files, message) => expect(projectWith(files).init(args)).rejects.toThrow(message));
});

test("a yes makes the changes, from any folder of the project", async () => {
  const project = projectWith({ ...BABELRC, "src/a.js": "" });
  const confirm = jest.fn(async () => true);
  await project.init([], { confirm, within: "src" });
  expect(confirm.mock.calls).toEqual([["Change 1 file?"]]);
  expect(project.readJson(".babelrc").plugins).toEqual(["private-params"]);
});

test("a config that is a link stays one", async () => {
  const project = projectWith({ "shared/babel.json": {} });
  fs.symlinkSync("shared/babel.json", path.join(project.folder, ".babelrc"));
  await project.setUp();
  expect(project.readJson("shared/babel.json").plugins).toEqual(["private-params"]);
});

describe("the package manager", () => {
  /** Stand-ins that record how they were called. The tests of the templates run the real npm. */
  function withManagers(files, { fields, exitCode = 0 } = {}) {
    const project = projectWith({ ...BABELRC, "package.json": { ...fields }, ...files });
    for (const name of ["npm", "pnpm", "yarn", "bun"]) {
      project.write({ [`bin/${name}`]: `#!/bin/sh\necho "${name} $*" >> calls\nexit ${exitCode}\n` });
      fs.chmodSync(path.join(project.folder, "bin", name), 0o755);
    }
    const run = (args, env) => project.init(args, { env: { PATH: path.join(project.folder, "bin"), ...env } });
    return { project, run, calls: () => project.contents().calls?.trim() };
  }

  test.each([
    [{}, {}, undefined, "npm install"],
    [{}, {}, "bun/1.3.0", "bun install"],
    [{ "bun.lock": "" }, {}, "npm/11.0.0", "bun install"],
    [{ "pnpm-lock.yaml": "" }, {}, undefined, "pnpm install --no-frozen-lockfile"],
    [{ "yarn.lock": "" }, {}, undefined, "yarn install"],
    [{ "package-lock.json": "" }, { packageManager: "yarn@4.9.0" }, undefined, "yarn install --no-immutable"],
    [{ "package-lock.json": "", "yarn.lock": "" }, {}, undefined, undefined],
  ])("with %j and %j, started by %s, is called as: %s", async (files, fields, userAgent, expected) => {
    const { run, calls } = withManagers(files, { fields });
    await run(["--yes"], { npm_config_user_agent: userAgent });
    expect(calls()).toBe(expected);
  });

  test.each([
    ["with --no-install", {}, ["--no-install"]],
    ["if no dependency changes", manifest(), []],
  ])("is not called %s", async (_, fields, args) => {
    const { run, calls } = withManagers({}, { fields });
    expect((await run(["--yes", ...args])).output).toContain("Changed");
    expect(calls()).toBeUndefined();
  });

  test("is named if it fails", () =>
    expect(withManagers({}, { exitCode: 1 }).run(["--yes"])).rejects.toThrow("`npm install` is still to be run"));
});

test.each([
  ["is added where it was not installed with this package", {}, "^7.24.0"],
  ["is not added where it was", { "node_modules/@babel/core/package.json": { version: "7.29.0" } }, undefined],
])("@babel/core %s", async (_, files, range) => {
  const project = projectWith({
    "vite.config.js": "export default {};",
    [`node_modules/${OURS}/package.json`]: {},
    ...files,
  });
  await project.setUp();
  expect(project.readJson("package.json").devDependencies["@babel/core"]).toBe(range);
});

describe("a workspace", () => {
  const members = {
    "packages/a/package.json": { scripts: { build: "tsc", format: "prettier ." } },
    "packages/b/package.json": { scripts: { build: "tsc" } },
    "packages/skipped/package.json": { scripts: { build: "tsc" } },
    ".prettierrc": {},
  };
  const PATTERNS = ["packages/*", "!packages/skipped"];
  const changedBy = async (project, surroundings) => (await project.setUp(surroundings)).match(/(?<=^\+\+\+ ).*/gm);

  test.each([
    ["package.json", manifest({}, { workspaces: PATTERNS })],
    ["package.json", manifest({}, { workspaces: { packages: PATTERNS } })],
    ["pnpm-workspace.yaml", `packages: ${JSON.stringify(PATTERNS)}`],
  ])("is set up as a whole from its root, as %s lists it", async (file, contents) => {
    const project = projectWith({ ...members, [file]: contents });
    expect(await changedBy(project)).toEqual([".prettierrc", "packages/a/package.json", "packages/b/package.json"]);
    expect(project.readJson("packages/b/package.json")).toEqual({ scripts: { build: "private-params-tsc" } });
  });

  test("from one package, is set up for that one, with the configs that it shares", async () => {
    const project = projectWith({
      ...members,
      "package.json": { workspaces: PATTERNS },
      "packages/a/package.json": manifest({ [OURS]: "file:../../ours.tgz", prettier: "3" }),
    });
    expect(await changedBy(project, { within: "packages/a" })).toEqual(["../../.prettierrc", "../../package.json"]);
    expect(project.readJson("package.json").devDependencies).toEqual({ [OURS]: "file:ours.tgz" });
  });

  test("under Yarn 2 and later, each package that calls our commands depends on this package", async () => {
    const project = projectWith({
      ...members,
      "package.json": manifest({}, { workspaces: PATTERNS }),
      ".yarnrc.yml": "nodeLinker: node-modules",
    });
    await project.setUp();
    expect(project.readJson("packages/b/package.json").devDependencies[OURS]).toBe("^0.1.0");
  });
});

describe("what it cannot set up is named, and does not fail --check", () => {
  const library = (fields) => ({ "package.json": manifest({}, { private: false, name: "library", ...fields }) });
  const build = { scripts: { build: "make" } };

  test.each([
    [{ "package.json": manifest({ "ts-jest": "29" }) }, "package.json: ts-jest cannot read the syntax. Use Jest's own"],
    [{ "package.json": manifest({ knip: "6" }), "knip.json": {} }, "knip.json: knip needs the `compilers`"],
    [{ "package.json": manifest({}, { scripts: { test: "node --test" } }) }, `--import ${OURS}/register`],
    [library({ main: "./lib/a.js" }), 'package.json: This package publishes its source, such as "./lib/a.js"'],
    [library({ ...build, exports: { ".": { types: "./a.d.ts", bun: "./a.ts" } } }), 'its source, such as "./a.ts"'],
    [library({ ...build, main: "dist/a.js", files: ["dist", "src"] }), 'Its `files` publishes the source in "src"'],
    [{ "jsr.json": { exports: "./src/a.ts" } }, "jsr.json: JSR publishes the source"],
  ])("%j", async (files, message) => {
    expect(await projectWith(files).init(["--check"])).toEqual({ status: 0, output: expect.stringContaining(message) });
  });

  test("but a library that publishes what it builds is not", async () => {
    const files = library({ ...build, main: "src/a.ts", publishConfig: { main: "dist/a.js" }, files: ["dist"] });
    expect((await projectWith(files).init([])).output).not.toContain("publishes");
  });
});

test("the table of tools gives the oldest versions that are checked", () => {
  const rows = fs.readFileSync(path.join(root, "docs/tools.md"), "utf8").match(/^\|.*/gm);
  for (const [tool, version] of Object.entries(OLDEST)) {
    const name = tool.replace("@babel/core", "Babel").replace("@typescript-eslint/parser", "typescript-eslint");
    const column = rows.filter((row) => row.includes(name)).map((row) => row.split("|").at(-2));
    expect([tool, column.join()]).toEqual([tool, expect.stringContaining(version.replace(/\.0$/, ""))]);
  }
});
