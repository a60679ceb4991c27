const fs = require("node:fs");
const path = require("node:path");
const { stripVTControlCharacters } = require("node:util");
const { COLORS, TYPED } = require("../../../support/look-alikes");
const { createProject } = require("../../../support/packed");

/** Each tool's package, and its oldest version. That is installed beside the newest, under another name. */
const TOOLS = {
  oxlint: ["oxlint", "1.0.0"],
  oxfmt: ["oxfmt", "0.27.0"],
  biome: ["@biomejs/biome", "2.0.0"],
  "vue-tsc": ["vue-tsc", "3.0.0"],
  "svelte-check": ["svelte-check", "4.0.0"],
};

const WALK = `export function walk(é, protected #depth = 0, protected #unused = 1, static #_calls = 0) { debugger;
  return é   ? walk(é.next, #depth + 1) : #depth }
`;
const FORMATTED = `export function walk(n, protected #depth = 0, static #calls = 0) {
  #calls++;
  return n ? walk(n - 1, #depth + 1) : [#depth, #calls];
}
export const join = (...parts, static #id = 0) => parts.join() + #id++;
`;
const CRAMPED = FORMATTED.replaceAll(" = ", "=").replaceAll("\n  ", " ");

const TSCONFIG = JSON.stringify({
  compilerOptions: {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: "es2022",
    lib: ["es2022"],
    module: "esnext",
    moduleResolution: "bundler",
    types: [],
    tsBuildInfoFile: "node_modules/.tmp/app.tsbuildinfo",
  },
  include: ["src"],
});
const LIBRARY = `export function label(name: string, #seen = new Set<string>()): string {
  return #seen.has(name) ? name : label(name, #seen.add(name));
}
export const wrong = (n: number, protected #depth: number): string => #depth;
`;
const SCRIPT = `
import { label, wrong } from "./library";
function count(n: number, #acc = 0): number { return n ? count(n - 1, #acc + 1) : #acc.length; }
const shown = [count(2), wrong(1), ...["a"].map(label)];
`;

let installed;
let projects = 0;

beforeAll(() => {
  const tools = Object.entries(TOOLS).flatMap(([tool, [name, oldest]]) => [
    name,
    `${tool}-oldest@npm:${name}@${oldest}`,
  ]);
  installed = createProject([...tools, "typescript@5.9", "vue", "svelte"]);
});
afterAll(() => installed?.remove());

function projectWith(files) {
  const project = installed.nested(`project-${projects++}`);
  project.write(files);
  return project;
}

/** Both versions of a tool want the same name in `.bin`, so each is started by its path. */
function commandFor(tool, age) {
  const folder = path.join(installed.folder, "node_modules", age === "oldest" ? `${tool}-oldest` : TOOLS[tool][0]);
  const { bin } = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
  return ["node", path.join(folder, bin[tool] ?? bin)];
}

/** The exit code, and all output but for its timings. */
function outcome({ status, stdout, stderr }) {
  return { status, output: (stdout + stderr).replace(/\d+(?:\.\d+)?(?:ms|µs|s)\b|^\d{13}/gm, "") };
}

/** The line and column at which `part` starts. */
function placeOf(part, text) {
  const lines = text.slice(0, text.indexOf(part)).split("\n");
  return [lines.length, lines.at(-1).length + 1];
}

describe.each(["newest", "oldest"])("the %s", (age) => {
  const run = (project, tool, ...args) =>
    outcome(project.run("private-params", "run", ...commandFor(tool, age), ...args));
  const runAlone = (project, tool, ...args) => outcome(project.run(...commandFor(tool, age), ...args));

  test.each(["oxlint", "oxlint --format=json", "oxlint --format=github", "biome lint", "biome lint --reporter=github"])(
    "`%s` reports what it does for ordinary parameters in the same places",
    (line) => {
      const [tool, ...args] = line.split(" ");
      const ordinary = (text) => text.replaceAll("#_", "_w").replaceAll("#", "w");
      const blank = (text) => text.replace(/protected|static/g, (word) => `/*${"-".repeat(word.length - 4)}*/`);
      const project = projectWith({ "src/walk.js": WALK });
      const file = path.join(project.folder, "src/walk.js");
      const ours = run(project, tool, ...args, file);
      expect(ours.output).toMatch(/unused/i);
      expect(ours.output).not.toMatch(/qunused|\/\*/);

      project.write({ "src/walk.js": blank(ordinary(WALK)) });
      const withoutTime = ({ status, output }) => ({ status, output: output.replace(/"start_time".*/, "") });
      const expected = withoutTime(runAlone(project, tool, ...args, file));
      expect(withoutTime({ ...ours, output: blank(ordinary(ours.output)) })).toEqual(expected);
    },
  );

  test.each([
    ["oxfmt", [], ["--check"]],
    ["biome", ["format", "--indent-style=space", "--write"], ["format", "--indent-style=space"]],
  ])("%s formats files with and without the syntax, and then finds nothing to change", (tool, write, check) => {
    const project = projectWith({ "src/walk.js": CRAMPED, "src/plain.js": "export const a   = 1" });
    expect(run(project, tool, ...check, "src").status).toBe(1);
    expect(project.read("src/walk.js")).toBe(CRAMPED);
    expect(run(project, tool, ...write, "src").status).toBe(0);
    expect([project.read("src/walk.js"), project.read("src/plain.js")]).toEqual([FORMATTED, "export const a = 1;\n"]);
    expect(run(project, tool, ...check, "src").status).toBe(0);
  });

  test("vue-tsc finds the true type errors in components and modules, and no others", () => {
    const component = `<script setup lang="ts">${SCRIPT}</script>\n<template>{{ shown }}</template>\n`;
    const project = projectWith({ "tsconfig.json": TSCONFIG, "src/library.ts": LIBRARY, "src/App.vue": component });
    const { status, output } = run(project, "vue-tsc", "-b");
    expect(status).not.toBe(0);
    expect(output.match(/^\S+(?=: error)/gm)).toEqual([
      `src/App.vue(${placeOf("length", component)})`,
      `src/library.ts(${placeOf("#depth;", LIBRARY)})`,
    ]);
    expect(fs.readdirSync(project.folder).sort()).toEqual(["package.json", "src", "tsconfig.json"]);
  });

  test("svelte-check finds the true type errors in components and modules, and no others", () => {
    const component = `<script lang="ts">${SCRIPT}</script>\n{shown}\n`;
    const project = projectWith({ "tsconfig.json": TSCONFIG, "src/library.ts": LIBRARY, "src/App.svelte": component });
    const { status, output } = run(project, "svelte-check", "--output", "machine", "--tsconfig", "tsconfig.json");
    expect(status).toBe(1);
    expect(output).toContain(`START ${JSON.stringify(project.folder)}`);
    expect(output.match(/(?<= ERROR )\S+ \S+/g).sort()).toEqual([
      `"src/App.svelte" ${placeOf("length", component).join(":")}`,
      `"src/library.ts" ${placeOf("#depth;", LIBRARY).join(":")}`,
    ]);
  });
});

describe("with the newest tools", () => {
  const words = (tool, args) => ["private-params", "run", ...commandFor(tool, "newest"), ...args];
  const run = (project, tool, ...args) => outcome(project.run(...words(tool, args)));
  const shellWords = (tool, ...args) => words(tool, args).map((word) => `'${word}'`);

  test.each([
    ["oxlint", "--threads=1", "src"],
    ["oxfmt", "--list-different", "src"],
    ["biome", "check", "src/typed.ts"],
    ["vue-tsc", "--noEmit"],
    ["svelte-check", "--output", "machine"],
  ])("%s treats look-alikes as it does without us, with or without a mirror", (tool, ...args) => {
    const project = projectWith({ "tsconfig.json": TSCONFIG, "src/colors.js": COLORS, "src/typed.ts": TYPED });
    const expected = outcome(project.run(...commandFor(tool, "newest"), ...args));
    expect(run(project, tool, ...args)).toEqual(expected);
    project.write({ "elsewhere/walk.js": WALK });
    expect(run(project, tool, ...args)).toEqual(expected);
  });

  test("a fix that keeps the private parameters is written, and one that renames one is not", () => {
    const kept = "export function f(#a = 1) {\n  let b = #a;\n  return b;\n}\n";
    const project = projectWith({ "src/walk.js": WALK, "src/kept.js": kept });
    const { status, output } = run(project, "biome", "lint", "--write", "--unsafe");
    expect(status).toBe(1);
    expect(output).toContain("src/walk.js was left as it is");
    expect([project.read("src/walk.js"), project.read("src/kept.js")]).toEqual([WALK, kept.replace("let", "const")]);
  });

  test("oxlint --fix does not follow the mirror's links into node_modules", () => {
    const loose = "export const f = (a, #b) => (!!a ? #b : 0);\n";
    const dependency = loose.replaceAll("#", "");
    const project = projectWith({ "a.js": loose, "node_modules/dependency/index.js": dependency });
    run(project, "oxlint", "--fix", "--fix-suggestions");
    expect(project.read("a.js")).toBe(loose.replace("!!", ""));
    expect(project.read("node_modules/dependency/index.js")).toBe(dependency);
  });

  test("ignore files, shared configs and nested ones work from a package of a workspace", () => {
    const project = projectWith({
      ".gitignore": "generated.js\nnode_modules\n",
      "node_modules/shared/package.json": "{}",
      "node_modules/shared/oxlint.json": '{ "rules": { "no-debugger": "error", "no-unused-vars": "off" } }',
      "node_modules/shared/biome.json": '{ "linter": { "rules": { "suspicious": { "noDebugger": "off" } } } }',
      ".oxlintrc.json": '{ "extends": ["./node_modules/shared/oxlint.json"] }',
      "biome.json": JSON.stringify({
        extends: ["./node_modules/shared/biome.json"],
        vcs: { enabled: true, clientKind: "git", useIgnoreFile: true },
      }),
      "app/walk.js": WALK,
      "app/generated.js": WALK,
      "app/lax/walk.js": WALK,
      "app/lax/.oxlintrc.json": '{ "categories": { "correctness": "off" } }',
    });
    project.succeed("git", "init");
    project.succeed("git", "add", "app/walk.js");
    const app = project.nested("app");
    const placesIn = ({ output }) => output.match(/(?<=file=)[^,]+/g);
    expect(run(app, "oxlint", "--format=unix").output.match(/^\S+\.js|\[.*\]/gm)).toEqual([
      "walk.js",
      "[Error/eslint(no-debugger)]",
    ]);
    const names = (...args) => placesIn(run(app, "biome", "lint", "--reporter=github", ...args)).sort();
    expect(names()).toEqual([expect.stringMatching(/lax.walk\.js$/), expect.stringMatching(/walk\.js$/)]);
    expect(placesIn(run(project, "biome", "lint", "--reporter=github", "--staged"))).toEqual([
      expect.stringMatching(/app.walk\.js$/),
    ]);
  });

  test.each([
    ["oxfmt", "--stdin-filepath", "a.js"],
    ["biome", "format", "--indent-style=space", "--stdin-file-path=a.js"],
  ])("%s formats standard input", (tool, ...args) => {
    const project = projectWith({ "input.txt": CRAMPED });
    expect(project.succeed("sh", "-c", `${shellWords(tool, ...args).join(" ")} < input.txt`)).toBe(FORMATTED);
  });

  // The `script` of util-linux gives a command a terminal.
  (process.platform === "linux" ? test : test.skip).each([["oxlint"], ["biome", "lint"]])(
    "%s has colours in a terminal",
    (tool, ...args) => {
      const command = ["env -u NO_COLOR -u CI TERM=xterm", ...shellWords(tool, ...args)].join(" ");
      const { stdout } = projectWith({ "walk.js": WALK }).run("script", "-qc", command, "/dev/null");
      expect(stdout).toContain("\x1b[");
      expect(stripVTControlCharacters(stdout)).toContain("walk(é, protected #depth = 0, protected #unused = 1");
    },
  );
});
