const fs = require("node:fs");
const path = require("node:path");
const { originalPositionFor, TraceMap } = require("@jridgewell/trace-mapping");
const { createProject } = require("../../support/packed");
const { withFixtures } = require("./with-fixtures");

const MANIFEST = { name: "library", type: "module" };

const USE = `
const tree = new library.Folder("a", new library.Folder("b", new library.File("c")));
const { maths, sum, isEven, nextId } = library;
const results = [[1, 2, 3].map(maths.factorial), [[1, 2], [3]].map(sum), [4, 6].map(isEven), nextId(), tree.lines()];`;
const RESULTS = [[1, 2, 6], [3, 3], [4, 6], 1, ["a", "-b", "--c"]];

const MISUSE = `
// @ts-expect-error
maths.factorial(3, 1);
// @ts-expect-error
sum([], 1);
// @ts-expect-error
isEven(2, 1);
// @ts-expect-error
tree.lines("");
// @ts-expect-error
export const steps = (walker: library.Walker) => walker.steps(1, 1);`;

let installed;
beforeAll(() => {
  installed = createProject(["node@22", "@babel/core@7", "typescript@6.0", "tsup@8", "tsdown@0.23", "knip@6"]);
});
afterAll(() => installed?.remove());

const libraryWith = (tool, name, files) =>
  withFixtures(installed.nested(name), ["library", tool], { "package.json": JSON.stringify(MANIFEST), ...files });

const edit = (project, file, from, to) => project.write({ [file]: project.read(file).replace(from, to) });

/** Uses each built file as a consumer would: runs it, and checks types against it with the plain `tsc`. */
function expectPublishable(project, ...built) {
  const consumers = built.map((file) => {
    const consumer = `use-${path.extname(file).slice(1)}.mts`;
    const code = `import * as library from "./dist/${file}";${USE}`;
    project.write({ [consumer]: code + MISUSE, "use.mjs": `${code}\nconsole.log(JSON.stringify(results));` });
    expect(JSON.parse(project.succeed("node", "use.mjs"))).toEqual(RESULTS);

    const declarations = project.read(`dist/${file.replace(/\.([cm]?)js$/, ".d.$1ts")}`);
    expect(declarations).toContain("@param list The numbers.");
    expect(declarations).toContain("lines(): string[];");
    expect(declarations).not.toMatch(/#(?!private;|region|endregion| source)|[^\0-~]/);
    return consumer;
  });
  const flags = "--ignoreConfig --noEmit --strict --skipDefaultLibCheck --module node20 --lib es2022".split(" ");
  project.succeed("tsc", ...flags, ...consumers);
}

describe("tsup", () => {
  test("publishes JavaScript and declarations", () => {
    const project = libraryWith("tsup", "tsup");
    project.succeed("tsup");
    expectPublishable(project, "index.js", "index.cjs");
  });

  test("still fails on a type error, at its place in the source", () => {
    const project = libraryWith("tsup", "tsup-wrong");
    edit(project, "src/counters.ts", "#total + list[0]", "`${#total}`");
    const { status, stderr } = project.run("tsup", "--dts-only");
    expect(status).toBe(1);
    expect(stderr).toContain("src/counters.ts(9,47): error TS2345: Argument of type 'string' is not assignable");
  });
});

describe("tsdown", () => {
  test("publishes JavaScript and declarations", () => {
    const project = libraryWith("tsdown", "tsdown");
    project.succeed("tsdown");
    expectPublishable(project, "index.mjs", "index.cjs");
  });

  test("serves isolated declarations, maps them to the source, and keeps the user's inputOptions", () => {
    const project = libraryWith("tsdown", "tsdown-isolated");
    edit(project, "tsconfig.json", '"strict"', '"isolatedDeclarations": true, "declarationMap": true, "strict"');
    edit(project, "src/index.ts", "maths =", "maths: { factorial: typeof fact } =");
    edit(project, "src/counters.ts", "#last = 0", "#last = START");
    edit(project, "tsdown.config.mjs", "dts:", 'inputOptions: { transform: { define: { START: "0" } } }, dts:');
    project.succeed("tsdown");
    expectPublishable(project, "index.mjs", "index.cjs");

    const before = project.read("dist/index.d.cts").split("sum(")[0].split("\n");
    const map = new TraceMap(project.read("dist/index.d.cts.map"));
    const place = originalPositionFor(map, { line: before.length, column: before.at(-1).length });
    expect(place).toMatchObject({ source: "../src/counters.ts", line: 8, column: 16 });
  });

  test("refuses a misuse in a file that gives only types", () => {
    const project = libraryWith("tsdown", "tsdown-misuse");
    edit(project, "src/walker.ts", "n: number, #taken = 0", "#taken = 0, n: number");
    const { status, stdout, stderr } = project.run("tsdown", "--format=cjs");
    expect(status).toBe(1);
    expect(stdout + stderr).toMatch(/walker\.ts: .*A public parameter cannot follow the private parameter #taken/);
  });

  test("refuses declarations from a process that it cannot reach", () => {
    const project = libraryWith("tsdown", "tsdown-parallel");
    edit(project, "tsdown.config.mjs", "dts: true", "dts: { tsc: { parallel: true } }");
    const { status, stdout, stderr } = project.run("tsdown", "--format=esm");
    expect(status).toBe(1);
    expect(stdout + stderr).toContain("index.d.ts would publish the private parameter #acc");
    expect(fs.existsSync(path.join(project.folder, "dist/index.d.mts"))).toBe(false);
  });
});

test.each(["tsup", "tsdown"])("%s builds a library without the syntax as it does without the plugin", (tool) => {
  const outputs = ["privateParams()", ""].map((plugin) => {
    const project = libraryWith(tool, `${tool}-look-alikes`, {
      "src/index.ts": `
        /** Takes (#a, #b). */
        export const gradient = (stops = "(#fff, #000)") => stops;
        export type Id<T> = \`a\${T extends "" ? "" : \`, #id\`}\`;
        export class Box { #size = 1; has = () => [#size in this, this.#size]; }`,
    });
    edit(project, "tsconfig.json", '["src"]', '["src/index.ts"]');
    edit(project, `${tool}.config.mjs`, "privateParams()", plugin);
    const dist = path.join(project.folder, "dist");
    fs.rmSync(dist, { recursive: true, force: true });
    project.succeed(tool, "--format=esm");
    return fs.readdirSync(dist).map((file) => project.read(`dist/${file}`));
  });
  expect(outputs[0]).toEqual(outputs[1]);
  expect(outputs[0]).toEqual([expect.stringContaining("`, #id`"), expect.stringContaining("(#fff, #000)")]);
});

describe("old versions", () => {
  /** Installs a tool where it hides the newest. */
  function libraryOn(tool, version) {
    const project = libraryWith(tool, `${tool}-${version}`);
    project.install("--legacy-peer-deps", `${tool}@${version}`);
    const command = path.join(project.folder, "node_modules/.bin", tool);
    return { project, command };
  }

  test("the oldest tsup publishes JavaScript and declarations", () => {
    const { project, command } = libraryOn("tsup", "7.0.0");
    project.succeed(command, "--format=esm");
    expectPublishable(project, "index.js");
  });

  test("the oldest tsdown publishes both formats", () => {
    const { project, command } = libraryOn("tsdown", "0.21.9");
    project.succeed(command);
    expectPublishable(project, "index.mjs", "index.cjs");
  });

  test("an older tsdown publishes ES modules, and is named where CommonJS needs declarations", () => {
    const { project, command } = libraryOn("tsdown", "0.21.8");
    expect(project.run(command, "--format=esm")).toMatchObject({
      status: 0,
      stderr: expect.not.stringContaining("needs tsdown"),
    });
    expectPublishable(project, "index.mjs");
    expect(project.run(command).stderr).toContain("needs tsdown 0.21.9 or later to write declarations for CommonJS");
  });
});

test("Rolldown publishes declarations with rolldown-plugin-dts", () => {
  const project = withFixtures(installed.nested("rolldown"), ["library"], {
    "package.json": JSON.stringify(MANIFEST),
    "rolldown.config.js": `import privateParams from "babel-plugin-private-params/rollup";
      import { dts } from "rolldown-plugin-dts";
      export default { input: "src/index.ts", plugins: [dts(), privateParams()] };`,
  });
  project.succeed("rolldown", "--config");
  expectPublishable(project, "index.js");
});

test("knip finds what is unused and nothing else, and its fix edits the right place", () => {
  const source = `import { a } from "./a.js";
import type { B } from "./b.js";
export const used = (n: number, protected #é: B = a): number => (n ? used(n - 1, #é) : #é);
export const count = (...items: number[], static #calls = 0) => ++#calls + items.length;
export const unused = 1;
`;
  const project = withFixtures(installed.nested("knip"), ["knip"], {
    "package.json": JSON.stringify({ ...MANIFEST, devDependencies: { "babel-plugin-private-params": "*" } }),
    "src/index.js": 'import { count, used } from "./walk.js";\nconsole.log(count, used);\n',
    "src/walk.ts": source,
    "src/a.js": 'import { c } from "./c.js";\nexport const a = ((#n = c) => #n)();\n',
    "src/b.ts": "export type B = number;\n",
    "src/c.js": "export const c = 1;\n",
  });
  expect(project.run("knip").stdout.trim()).toMatch(/^Unused exports \(1\)\nunused +src\/walk\.ts:5:14$/);
  project.run("knip", "--fix");
  expect(project.read("src/walk.ts")).toBe(source.replace("export const unused", "const unused"));
});

// Last, as tsup cannot use this version.
test("tsdown publishes declarations with TypeScript 7", () => {
  installed.install("typescript@7");
  const project = libraryWith("tsdown", "tsdown-native");
  project.succeed("tsdown");
  expectPublishable(project, "index.mjs", "index.cjs");
});
