const fs = require("node:fs");
const path = require("node:path");
const { COLORS } = require("../../support/look-alikes");
const { createProject } = require("../../support/packed");
const { removePlugin, withFixtures } = require("./with-fixtures");

const SOURCES = {
  // Rspack starts at the first, and Rsbuild at the second.
  "src/index.js": 'import "./main.js";',
  "src/index.ts": 'import "./main.js";',
  "src/main.js": `import { sum } from "./counters.ts";
import { list } from "./list.tsx";
import { File, Folder } from "./tree.ts";

const fact = (n, #acc = 1) => (n > 0 ? fact(n - 1, n * #acc) : #acc);
const tree = new Folder("a", new Folder("b", new File("c")));
console.log(JSON.stringify([[1, 2, 3].map(fact), [[1, 2], [3]].map(sum), tree.lines(), list(2)]));
list(-1);
`,
  "src/list.tsx": `const React = { createElement: (tag: string, _: null, ...children: unknown[]) => [tag, ...children] };
export function list(n: number, #depth = 0): unknown {
  if (n < 0) throw new RangeError("negative");
  return n > 0 ? <ul>{list(n - 1, #depth + 1)}</ul> : #depth;
}
`,
};
const PRINTED = `${JSON.stringify([
  [1, 2, 6],
  [3, 3],
  ["a", "-b", "--c"],
  ["ul", ["ul", 2]],
])}\n`;

let installed;
beforeAll(() => {
  const babel = ["core", "preset-typescript", "plugin-syntax-jsx"].map((name) => `@babel/${name}@7`);
  const tools = ["@rspack/core@2", "@rspack/cli@2", "babel-loader@10", "@rsbuild/core@2", "@rsbuild/plugin-babel@2"];
  installed = createProject([...babel, ...tools]);
});
afterAll(() => installed?.remove());

test("Rspack bundles running code, with a source map", () => {
  const project = withFixtures(installed.nested("rspack"), ["library", "rspack"], SOURCES);
  project.succeed("rspack", "build", "--mode=production");
  expect(project.run("node", "--enable-source-maps", "dist/main.js")).toMatchObject({
    stdout: PRINTED,
    stderr: expect.stringMatching(/RangeError: negative\n.*list\.tsx:3:/),
  });
});

test("Rsbuild bundles running code", () => {
  const project = withFixtures(installed.nested("rsbuild"), ["library", "rsbuild"], SOURCES);
  project.succeed("rsbuild", "build");
  const [, script] = project.read("dist/index.html").match(/src="(.*?)"/);
  expect(project.run("node", `dist${script}`).stdout).toBe(PRINTED);
});

test.each(["rspack", "rsbuild"])("%s bundles a project without the syntax exactly as without the plugin", (tool) => {
  const project = withFixtures(installed.nested(`${tool}-plain`), [tool], {
    "src/index.js": `${COLORS}console.log(results);`,
  });
  const build = () => {
    project.succeed(tool, "build", "--mode=production");
    const names = fs.readdirSync(path.join(project.folder, "dist"), { recursive: true });
    return names.filter((name) => /\.js(\.map)?$/.test(name)).map((name) => project.read(`dist/${name}`));
  };
  const ours = build();
  expect(ours[0]).toContain("(#fff, #000)");
  removePlugin(project, `${tool}.config.mjs`);
  expect(build()).toEqual(ours);
});
