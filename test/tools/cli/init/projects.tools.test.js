const fs = require("node:fs");
const path = require("node:path");
const { createProject, root } = require("../../../support/packed");
const { documented, withoutSetUp } = require("./recipes");

const FACT = `export function fact(n, #acc = 1) {
  return n > 0 ? fact(n - 1, n * #acc) : #acc;
}
`;
const SCRIPT = { "src/index.js": `${FACT}console.log([1, 2, 3].map(fact).join());\n` };
const TEST = {
  "src/fact.js": FACT,
  "fact.test.js": 'import { fact } from "./src/fact.js";\ntest("fact", () => expect([3].map(fact)).toEqual([6]));\n',
};

const TOOLS = [
  ...["@babel/core@7", "@babel/preset-env@7", "jest@30", "webpack@5", "webpack-cli@6", "babel-loader@10"],
  ...["rollup@4", "vite@8", "vitest@4", "typescript@6.0", "tsup@8", "tsdown@0.23", "node@22"],
  ...["eslint@10", "@eslint/js@10", "prettier@3"],
];

let installed;
beforeAll(() => {
  installed = createProject(TOOLS);
});
afterAll(() => installed?.remove());

/** A project with documented configs that lack this package, after `init --yes`. */
function setUp(configs, { scripts, files, sources, ...fields }) {
  const project = installed.nested(configs[0].replace(/\W/g, "-"));
  if (sources) fs.cpSync(path.join(root, "fixtures/tools", sources), project.folder, { recursive: true });
  for (const config of configs) project.write({ [path.basename(config)]: withoutSetUp(documented(config)) });
  project.write({
    "package.json": `${JSON.stringify({ private: true, type: "module", scripts, ...fields }, null, 2)}\n`,
    ...files,
  });
  expect(project.succeed("private-params", "init", "--yes")).not.toContain("To do by hand");
  for (const script of Object.keys(scripts)) project.succeed("npm", "run", script);
  return project;
}

test("Rollup builds, and ESLint and Prettier pass", () => {
  const project = setUp(["builds/rollup.config.mjs", "eslint/eslint.config.mjs", "prettier/.prettierrc"], {
    scripts: { build: "rollup -c", lint: "eslint src && prettier --check src" },
    files: { "src/index.js": `/* global console */\n${SCRIPT["src/index.js"]}` },
  });
  expect(project.succeed("node", "dist/index.js")).toBe("1,2,6\n");
});

test("Vite builds the sample app", () => {
  const project = setUp(["vite/vite.config.mjs"], {
    scripts: { build: "vite build --ssr src/fact.js" },
    sources: "vite/app",
  });
  const program = 'import("./dist/fact.js").then(({ fact }) => console.log([1, 2, 3].map(fact).join()))';
  expect(project.succeed("node", "--eval", program)).toBe("1,2,6\n");
});

test("webpack builds, with the Babel config that it is given", () => {
  const project = setUp(["webpack/webpack.config.mjs"], {
    scripts: { build: "webpack --mode production" },
    devDependencies: { "babel-loader": "10" },
    files: SCRIPT,
  });
  expect(project.succeed("node", "dist/main.js")).toBe("1,2,6\n");
});

test.each([
  ["jest/babel.config.json", "jest --runInBand --cacheDirectory=.cache"],
  ["vite/vitest.config.mjs", "vitest run --globals"],
])("the tests pass with %s", (config, test) => {
  setUp([config], { scripts: { test }, type: "commonjs", files: TEST });
});

test.each([
  ["tsup", "index.js"],
  ["tsdown", "index.mjs"],
])("%s builds the library, and its types are checked", (tool, built) => {
  const project = setUp([`${tool}/${tool}.config.mjs`], {
    scripts: { build: `tsc --noEmit && ${tool} --format=esm` },
    sources: "library",
  });
  const program = `import("./dist/${built}").then(({ maths }) => console.log([1, 2, 3].map(maths.factorial).join()))`;
  expect(project.succeed("node", "--eval", program)).toBe("1,2,6\n");
});

// `script` gives a command a terminal. Its options differ on other systems.
(process.platform === "linux" ? test : test.skip).each([
  ["y", ["private-params"]],
  ["", []],
])("in a terminal, the answer %j to its question leaves the plugins as %j", (answer, plugins) => {
  const project = installed.nested(`terminal-${answer}`);
  project.write({ ".babelrc": '{ "plugins": [] }' });
  const output = project.succeed(
    "sh",
    "-c",
    `echo ${answer} | script --quiet --return --command "private-params init" /dev/null`,
  );
  expect(output).toContain("Change 1 file? (y/N)");
  expect(JSON.parse(project.read(".babelrc"))).toEqual({ plugins });
});
