const { COLORS, TYPED } = require("../../support/look-alikes");
const { createProject } = require("../../support/packed");
const { withFixtures } = require("./with-fixtures");

const MANIFEST = JSON.stringify({
  name: "app",
  type: "module",
  devDependencies: { "babel-plugin-private-params": "*" },
});

let installed;
beforeAll(() => {
  installed = createProject(["oldest@npm:knip@5.0.0", "knip@6", "typescript@5", "@types/node@20"]);
});
afterAll(() => installed?.remove());

describe.each([
  ["the oldest knip", "oldest"],
  ["the newest knip", "knip"],
])("%s", (_, copy) => {
  const projectWith = (name, files) =>
    withFixtures(installed.nested(`${copy}-${name}`), ["knip"], { "package.json": MANIFEST, ...files });
  const knip = (project) =>
    project.run("node", `../node_modules/${copy}/bin/knip.js`, "--include=files,exports,types", "--no-progress");

  test("follows the imports of a file with the syntax, and reports the right place in it", () => {
    const project = projectWith("syntax", {
      "src/index.js": 'import { walk } from "./walk.js";\nwalk();\n',
      "src/walk.ts": `import { start } from "./start.js";
export const walk = (...all: number[], static #n = start) => #n + all.length, unused = 1;`,
      "src/start.js": "export const start = ((#n = 1) => #n)();\n",
    });
    expect(knip(project).stdout.trim()).toMatch(/^Unused exports \(1\)\nunused .*src\/walk\.ts:2:79$/);
  });

  test("reports on a project without the syntax exactly as without the compilers", () => {
    const project = projectWith("plain", {
      "src/index.js": 'import { link } from "./colors.js";\nimport { stops } from "./typed.js";\nlink(stops);\n',
      "src/colors.js": COLORS,
      "src/typed.ts": TYPED,
      "src/unused.js": "",
    });
    const { status, stdout, stderr } = knip(project);
    expect(stdout).toMatch(/unused\.js[^]*gradient[^]*Anchor/);
    project.write({ "knip.config.js": "export default {};" });
    expect(knip(project)).toMatchObject({ status, stdout, stderr });
  });
});
