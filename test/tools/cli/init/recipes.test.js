const path = require("node:path");
const { projectWith } = require("./project");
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
