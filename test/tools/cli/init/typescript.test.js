const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { expectEdit, expectRefusal, manifest, OURS, projectWith, text } = require("./project");

const ENTRY = { name: `${OURS}/typescript` };
const WRITTEN = `{ "name": "${ENTRY.name}" }`;

describe("tsconfig.json", () => {
  test("keeps its comments and trailing commas", () =>
    expectEdit(
      "tsconfig.json",
      text`
        {
            "compilerOptions": {
                /* Linting */
                "strict": true, // Always.
        «        "plugins": [${WRITTEN}],»
                // "noEmit": true,
            },
        }`,
    ));

  test.each([
    `{ "compilerOptions": { "plugins": [{ "name": "next" }«, ${WRITTEN}»] } }`,
    `{\n\t"include": ["src"]«,\n\t"compilerOptions": {\n\t\t"plugins": [${WRITTEN}]\n\t}»\n}`,
    `{\n  "compilerOptions": {\n    // "strict": true\n«    "plugins": [${WRITTEN}]»\n  }\n}`,
  ])("gets the plugin in %j", (marked) => expectEdit("tsconfig.json", marked));

  test("is written back as UTF-16 if it is that", async () => {
    const encode = (config) => Buffer.from(`\uFEFF{ "compilerOptions": { "plugins": [${config}] } }`, "utf16le");
    const project = projectWith({ "tsconfig.json": encode("") });
    await project.setUp();
    expect(project.contents()["tsconfig.json"]).toBe(encode(WRITTEN).toString("latin1"));
  });

  const pluginsOf = (project, ...files) => files.map((file) => project.readJson(file).compilerOptions?.plugins);

  test("leads to its references and the configs of scripts, and is skipped if it only lists others", async () => {
    const project = projectWith({
      "package.json": manifest({}, { scripts: { build: "tsc -p tsconfig.build.json" } }),
      "tsconfig.json": { files: [], references: [{ path: "./app" }] },
      "app/tsconfig.json": { references: [{ path: "../tsconfig.node.json" }, { path: ".." }] },
      "tsconfig.node.json": {},
      "tsconfig.build.json": { extends: "./tsconfig.node" },
    });
    await project.setUp();
    expect(pluginsOf(project, "app/tsconfig.json", "tsconfig.node.json")).toEqual([[ENTRY], [ENTRY]]);
    expect(pluginsOf(project, "tsconfig.json", "tsconfig.build.json")).toEqual([undefined, undefined]);
  });

  const BASE = { compilerOptions: { plugins: [{ name: "other" }] } };

  test("leaves the edit to a base of the project's own that has plugins", async () => {
    const project = projectWith({
      "tsconfig.json": { extends: ["./base.json", "./more.json"] },
      "base.json": BASE,
      "more.json": {},
    });
    await project.setUp();
    expect(pluginsOf(project, "tsconfig.json", "base.json")).toEqual([undefined, [{ name: "other" }, ENTRY]]);
  });

  test.each([
    ["@company/tsconfig", "node_modules/@company/tsconfig/tsconfig.json"],
    ["./.generated/tsconfig.json", ".generated/tsconfig.json"],
  ])("repeats the plugins of %s, which its own list replaces", async (base, file) => {
    const project = projectWith({ "tsconfig.json": { extends: base }, [file]: BASE });
    await project.setUp();
    expect(pluginsOf(project, "tsconfig.json", file)).toEqual([[{ name: "other" }, ENTRY], [{ name: "other" }]]);
  });

  test.each([
    ['{ "compilerOptions": ', "It cannot be parsed"],
    ['{ "compilerOptions": { "plugins": {} } }', "is not a list"],
    ['{ "extends": "./tsconfig.json" }', "It extends itself"],
  ])("is not edited if it is %s", (config, reason) => expectRefusal("tsconfig.json", config, reason));
});

describe("the version of TypeScript", () => {
  const on = (typescript, files) =>
    projectWith({
      "package.json": manifest({ typescript, vite: "8" }, { scripts: { build: "tsc -b" } }),
      "tsconfig.json": {},
      ...files,
    });

  test.each([
    ["~7.0.2", "~7.1.2"],
    ["7.0.2", "7.1.2"],
    ["^7.1.0", "^7.1.0"],
  ])("%s becomes %s, with 6 beside it for the editor", async (before, after) => {
    const project = on(before);
    expect(await project.setUp()).toContain("Run `npm install`");
    expect(Object.entries(project.readJson("package.json").devDependencies).slice(1)).toEqual([
      ["typescript", after],
      ["typescript-6", "npm:typescript@^6.0.0"],
      ["vite", "8"],
    ]);
    expect(project.readJson(".vscode/settings.json")).toEqual({
      "typescript.tsdk": "node_modules/typescript-6/lib",
      "typescript.enablePromptUseWorkspaceTsdk": true,
    });
  });

  test("6 needs neither", async () => {
    const project = on("~6.0.3");
    expect(await project.setUp()).not.toMatch(/typescript-6|install/);
  });

  test("under Yarn 1, the name of 6 sorts before that of 7, which so keeps `tsc`", async () => {
    const project = on("~7.1.2", { "yarn.lock": "# yarn lockfile v1" });
    await project.setUp();
    expect(project.readJson(".vscode/settings.json")["typescript.tsdk"]).toBe("node_modules/ts-6/lib");
  });

  test.each([
    ["~5.2.0", {}, "TypeScript ~5.2.0 is too old"],
    ["catalog:", { "node_modules/typescript/package.json": { version: "7.0.2" } }, "Upgrade it to 7.1.2 or later"],
  ])("%s keeps `tsc` in scripts, which would stop working", async (range, files, message) => {
    const project = on(range, files);
    expect(await project.setUp()).toContain(message);
    expect(project.readJson("package.json").scripts.build).toBe("tsc -b");
  });

  test("an editor that was given 7 gets 6, under the name that the setting has there", async () => {
    const project = on("~7.1.2", { ".vscode/settings.json": { "js/ts.tsdk.path": "./node_modules/typescript" } });
    await project.setUp();
    expect(project.readJson(".vscode/settings.json")).toEqual({
      "js/ts.tsdk.path": "node_modules/typescript-6/lib",
      "js/ts.tsdk.promptToUseWorkspaceVersion": true,
    });
  });

  test("an editor that was given another TypeScript keeps it", () =>
    expectRefusal(
      ".vscode/settings.json",
      '{ "typescript.tsdk": "tools/ts" }',
      'It names another TypeScript, "tools/ts"',
      {
        "package.json": manifest({ typescript: "~7.1.2" }),
        "tsconfig.json": {},
      },
    ));

  test("--check misses the editor's settings unless Git ignores them", async () => {
    const project = on("~7.1.2");
    await project.setUp();
    fs.rmSync(path.join(project.folder, ".vscode"), { recursive: true });
    execFileSync("git", ["init", "--quiet"], { cwd: project.folder });
    expect((await project.init(["--check"])).status).toBe(1);
    project.write({ ".gitignore": ".vscode/*" });
    expect((await project.init(["--check"])).status).toBe(0);
  });
});
