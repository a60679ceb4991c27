const js = require("@eslint/js");
const { defineConfig, globalIgnores } = require("eslint/config");
const globals = require("globals");
const typescript = require("typescript-eslint");
const privateParams = require("./lib/tools/eslint");

module.exports = defineConfig(
  globalIgnores(["lib", "build", "fixtures", "playground/dist"]),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["**/*.js"], ignores: ["examples/**", "playground/**"], languageOptions: { sourceType: "commonjs" } },
  { files: ["test/**"], languageOptions: { globals: globals.jest } },
  { files: ["src/**/*.{ts,mts}", "examples/**/*.ts", "playground/**/*.ts"], extends: [typescript.configs.recommended] },
  { files: ["{,playground/}examples/**/*.{js,jsx,ts}"], extends: [privateParams.configs.recommended] },
  // These two show a bug on purpose.
  { files: ["playground/examples/map-bug.js"], rules: { "private-params/prefer-private": "off" } },
  { files: ["playground/examples/lost-argument.js"], rules: { "private-params/no-lost-arguments": "off" } },
  { files: ["playground/test/**"], languageOptions: { globals: globals.browser } },
  { files: ["playground/**/*.jsx"], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } },
);
