const fs = require("node:fs");
const path = require("node:path");
const { COLOR_RESULTS, COLORS } = require("../../support/look-alikes");
const { createProject } = require("../../support/packed");
const { removePlugin, withFixtures } = require("./with-fixtures");

// Without these, and `agentUpgrade: false`, a build calls out to Next's servers or the registry.
const OFFLINE = ["env", "NEXT_TELEMETRY_DISABLED=1", "NEXT_IGNORE_INCORRECT_LOCKFILE=1"];

let project;
beforeAll(() => {
  const types = ["typescript@6.0", "@types/react@19", "@types/node@20"];
  const installed = createProject(["next@16", "react@19", "react-dom@19", "@babel/core@7", ...types]);
  project = withFixtures(installed, ["next"]);
  project.write({
    "app/colors/colors.js": COLORS,
    "app/colors/route.js": `import { results } from "./colors";
      export const dynamic = "force-static";
      export const GET = () => Response.json(results);`,
    "documented.config.mjs": project.read("next.config.mjs"),
    "next.config.mjs": `import documented from "./documented.config.mjs";
      export default { ...documented, experimental: { agentUpgrade: false } };`,
  });
});
afterAll(() => project?.remove());

test("Turbopack builds a page that renders its server and client components", () => {
  project.succeed(...OFFLINE, "next", "build");
  expect(project.read(".next/server/app/index.html")).toContain(
    "<main><p>1,2,6</p><ul><li>0</li><li>1</li><li>2</li></ul></main>",
  );
});

test("private-params-tsc checks the types, with the tsconfig.json that the build wrote", () => {
  project.write({ "app/wrong.ts": 'import { fact } from "./fact";\nfact(3, 1);\n' });
  expect(project.run("private-params-tsc", "--noEmit").stdout).toBe(
    "app/wrong.ts(2,9): error TS2554: Expected 1 arguments, but got 2.\n",
  );
});

// Last, as it takes the files with the syntax away.
test("a route without the syntax answers exactly as without the plugin", () => {
  const answer = () => project.read(".next/server/app/colors.body");
  const ours = answer();
  expect(JSON.parse(ours)).toEqual(COLOR_RESULTS);
  for (const name of ["app/page.tsx", "app/menu.tsx", "app/fact.ts", ".next"]) {
    fs.rmSync(path.join(project.folder, name), { recursive: true });
  }
  removePlugin(project, ".babelrc");
  project.succeed(...OFFLINE, "next", "build");
  expect(answer()).toBe(ours);
});
