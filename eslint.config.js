const js = require("@eslint/js");
const { defineConfig, globalIgnores } = require("eslint/config");
const globals = require("globals");
const typescript = require("typescript-eslint");
const privateParams = require("./lib/integrations/eslint");

module.exports = defineConfig(
  globalIgnores(["lib", "build", "fixtures"]),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["**/*.js"], ignores: ["examples/**"], languageOptions: { sourceType: "commonjs" } },
  { files: ["test/**"], languageOptions: { globals: globals.jest } },
  { files: ["src/**/*.ts", "examples/**/*.ts"], extends: [typescript.configs.recommended] },
  { files: ["examples/**/*.{js,ts}"], extends: [privateParams.configs.recommended] },
);
