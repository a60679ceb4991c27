const path = require("node:path");
const { manifest, projectWith } = require("./project");
const { documented, withoutSetUp } = require("./recipes");

// Other tests run each of these files with its real tool.
test.each([
  "builds/rollup.config.mjs",
  "components/astro.config.mjs",
  "eslint/eslint.config.mjs",
  "expo/babel.config.js",
  "jest/babel.config.json",
  "next/.babelrc",
  "prettier/.prettierrc",
  "react-native/babel.config.js",
  "register/babel.config.json",
  "tsdown/tsdown.config.mjs",
  "tsup/tsup.config.mjs",
  "typescript/tsconfig.json",
  "vite/vite.config.mjs",
  "vite/vitest.config.mjs",
])("%s comes out as the manual has it", async (file) => {
  const name = path.basename(file);
  const project = projectWith({ [name]: withoutSetUp(documented(file)) });
  await project.setUp();
  expect(project.read(name).trim()).toBe(documented(file).trim());
});

test.each([
  ["rollup/rollup.config.mjs", { "@rollup/plugin-babel": "7" }],
  ["webpack/webpack.config.mjs", { webpack: "5", "babel-loader": "10" }],
  ["rspack/rspack.config.mjs", { "@rspack/core": "2", "babel-loader": "10" }],
  ["rsbuild/rsbuild.config.mjs", { "@rsbuild/core": "2", "@babel/core": "7" }],
  ["knip/knip.config.js", { knip: "6" }],
])("a project that follows the recipe %s lacks nothing", async (file, tools) => {
  const project = projectWith({ "package.json": manifest(tools), [path.basename(file)]: documented(file) });
  const { status, output } = await project.init(["--check"]);
  expect(output).not.toContain(path.basename(file));
  expect(status).toBe(0);
});
