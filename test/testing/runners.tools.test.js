const { createProject } = require("../support/packed");
const { withFixtures } = require("../tools/recipes/with-fixtures");

const RESTORES = `
  import { inject } from "babel-plugin-private-params/testing";
  import { load } from "./load.js";
  test("the end of a using block restores", async () => {
    const outer = inject(load, { "#fetch": async () => "outer" });
    {
      using _ = inject(load, { "#fetch": async () => "inner" });
      expect(await load("/1")).toBe("inner");
    }
    expect(await load("/2")).toBe("outer");
    outer.restore();
  });`;

const walk = (modifier) => `
  kids = [];
  walk(${modifier} #d = 0) {
    return [#d, ...this.kids.flatMap((kid) => kid.walk(#d + 1))];
  }`;
const TREES = `
  export class Plain { ${walk("")} }
  export const define = () => class { ${walk("")} };
  export class Leaf {
    walk(protected #d) {
      return [#d];
    }
  }
  export class Branch { ${walk("protected")} }`;
const COVERS = `
  import { Branch, define, Leaf, Plain } from "./trees.js";
  const Made = define();
  test.each([[Plain, Plain], [Made, Made], [Branch, Leaf]])("walks", (Parent, Kid) => {
    expect(Object.assign(new Parent(), { kids: [new Kid()] }).walk()).toEqual([0, 1]);
  });`;

let installed;
beforeAll(() => {
  installed = createProject(["@babel/core@7", "@babel/preset-env@7", "jest@30", "vitest@4", "@vitest/coverage-v8@4"]);
});
afterAll(() => installed?.remove());

describe.each([
  ["jest", ["jest", "--runInBand", "--cacheDirectory=.cache"], ["--coverage", "--coverageReporters=json-summary"]],
  ["vitest", ["vitest", "run", "--testTimeout=60000"], ["--coverage", "--coverage.reporter=json-summary"]],
])("under %s", (runner, command, coverage) => {
  const projectWith = (name, files) =>
    withFixtures(installed.nested(`${runner}-${name}`), ["inject/common", `inject/${runner}`], files);

  test("the documented test passes", () => {
    const { status, stdout, stderr } = projectWith("inject", { "restores.test.js": RESTORES }).run(...command);
    expect({ status, output: stdout + stderr }).toEqual({
      status: 0,
      output: expect.stringMatching(/Tests:? +2 passed/),
    });
  });

  test("generated code does not count against coverage", () => {
    const project = projectWith("coverage", { "trees.js": TREES, "covers.test.js": COVERS });
    const config = runner === "jest" ? "babel.config.json" : "vitest.config.mjs";
    project.write({ [config]: project.read(config).replace(/(inject"?: )true/, "$1false") });
    project.succeed(...command, "covers", ...coverage);
    const { statements, branches, functions } = JSON.parse(project.read("coverage/coverage-summary.json")).total;
    expect(statements.total).toBeGreaterThan(5);
    expect([statements.pct, branches.pct, functions.pct]).toEqual([100, 100, 100]);
  });
});
