import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Linter } from "eslint";
import { espree, hasLanguages, languageConfig, typeScriptParser } from "./host";
import { readImports } from "./import-parser";
import { wrapParser } from "./parser";
import { createProcessor, wrapProcessor } from "./processor";
import { noCompileErrors, strict } from "./rules/compiler-checks";
import { noLostArguments } from "./rules/no-lost-arguments";
import { preferPrivate } from "./rules/prefer-private";

const JAVASCRIPT = ["**/*.js", "**/*.mjs", "**/*.cjs", "**/*.jsx"];
const TYPESCRIPT = ["**/*.ts", "**/*.mts", "**/*.cts", "**/*.tsx"];

const manifest = readFileSync(join(__dirname, "../../../package.json"), "utf8");
const { name, version } = JSON.parse(manifest) as { name: string; version: string };

const plugin = {
  meta: { name, version, namespace: "private-params" },
  rules: {
    "no-compile-errors": noCompileErrors,
    "no-lost-arguments": noLostArguments,
    "prefer-private": preferPrivate,
    strict,
  },
  processors: { reports: createProcessor({ name: `${name}/reports`, version }) },
  configs: { recommended: [] as Linter.Config[] },
  /** For set-ups that name a parser themselves, such as `RuleTester` and Vue's `parserOptions.parser`. */
  wrapParser,
  /** For a processor that parses JavaScript itself, such as GraphQL's. */
  wrapProcessor,
};

const typescript = typeScriptParser();
const files = typescript ? [...JAVASCRIPT, ...TYPESCRIPT] : JAVASCRIPT;

plugin.configs.recommended.push(
  // For every file, so that a later config with no `files` can set our rules.
  { name: "private-params/plugin", plugins: { "private-params": plugin } },
  {
    name: "private-params/recommended",
    files,
    ...(hasLanguages ? languageConfig("private-params-language") : { processor: plugin.processors.reports }),
    rules: {
      "private-params/no-compile-errors": "error",
      "private-params/no-lost-arguments": "warn",
      "private-params/prefer-private": "warn",
    },
  },
  {
    name: "private-params/imports",
    files,
    plugins: { "private-params-imports": { rules: { read: readImports } } },
    rules: { "private-params-imports/read": "error" },
  },
  // The blocks that a processor takes from a file such as Markdown, which ESLint names `page.md/0_0.js`.
  {
    name: "private-params/blocks",
    files: files.map((pattern) => [pattern, "**/*.*/+([0-9])_*"]),
    processor: plugin.processors.reports,
  },
  {
    name: "private-params/javascript",
    files: JAVASCRIPT,
    languageOptions: {
      ...(!hasLanguages && { parser: wrapParser(espree()) }),
      parserOptions: { ecmaFeatures: { jsx: true } },
    },
  },
);
if (typescript) {
  plugin.configs.recommended.push({
    name: "private-params/typescript",
    files: TYPESCRIPT,
    ...(hasLanguages
      ? languageConfig("private-params-typescript", typescript)
      : { languageOptions: { parser: wrapParser(typescript) } }),
  });
}

export = plugin;
