// Prettier itself is the judge: what passed its check before `init` passes it afterwards.
const { execFileSync } = require("node:child_process");
const { expectEdit, json, manifest, OURS, projectWith, text } = require("./project");

const TOOLS = { prettier: "^3.0.0", tsup: "^8.0.0", typescript: "^7.1.2" };
const FILES = {
  "vite.config.ts": text`
    import { defineConfig } from "vite";
    export default defineConfig({
      plugins: [react(), tailwindcss(), tsconfigPaths(), svgr({ icon: true })], // In this order.
    });`,
  "vitest.config.ts":
    'export default defineConfig({ test: { globals: true } }); import { defineConfig } from "vitest";',
  "rollup.config.js": "export default [{ input, output: { file, format, sourcemap, exports, name } }];",
  "eslint.config.js": text`
    import ts from "typescript-eslint";
    export default ts.config({
      files: ["src"],
    });`,
  "babel.config.json": '{ "presets": ["@babel/preset-env", "@babel/preset-typescript"] }',
  "tsconfig.json": '{\n"compilerOptions": { "plugins": [{ "name": "next" }] } }',
};

/** Each is a project's way to give its options, and those options. */
const CONFIGS = [
  [{ ".prettierrc": "{}" }, {}],
  [{ "prettier.config.mjs": "export default { semi: false, singleQuote: true };" }, { semi: false, singleQuote: true }],
  [{ ".prettierrc.yml": "singleQuote: true\nprintWidth: 120\n" }, { singleQuote: true, printWidth: 120 }],
  [{ ".prettierrc.json": '{ "useTabs": true, "trailingComma": "none" }' }, { useTabs: true, trailingComma: "none" }],
  [
    { "package.json": json(manifest(TOOLS, { prettier: { bracketSpacing: false, trailingComma: "es5" } })) },
    { bracketSpacing: false, trailingComma: "es5" },
  ],
  [{ ".editorconfig": "[*]\nindent_size = 4\nmax_line_length = 90\n" }, { tabWidth: 4, printWidth: 90 }],
];

/** Formats the files of each project. Prettier needs `import()`, which Jest does not give it. */
function formatted(projects) {
  const script = `(async () => {
    const { format } = require("prettier");
    const projects = JSON.parse(fs.readFileSync(0, "utf8"));
    for (const [files, options] of projects) {
      for (const filepath in files) {
        if (filepath !== ".editorconfig") files[filepath] = await format(files[filepath], { ...options, filepath });
      }
    }
    console.log(JSON.stringify(projects));
  })()`;
  return JSON.parse(
    execFileSync(process.execPath, ["-e", script], { cwd: __dirname, input: JSON.stringify(projects) }),
  );
}

test("edited and new files are in the style of the project's Prettier", async () => {
  const given = CONFIGS.map(([config, options]) => [
    { "package.json": json(manifest(TOOLS)), ...FILES, ...config },
    options,
  ]);
  const results = [];
  for (const [files, options] of formatted(given)) {
    const project = projectWith(files);
    expect(await project.setUp()).not.toContain("To do by hand");
    results.push([project.contents(), options]);
  }
  expect(results).toEqual(formatted(results));
}, 60_000);

describe("a list stays on its line", () => {
  const config = (items) =>
    `«import privateParams from "${OURS}/vite";\n\n»export default { plugins: [«privateParams(), »${items}] };\n`;
  const using = (tool) => ({ "package.json": manifest({ [tool]: "^3.0.0" }) });

  test.each([
    ["in a project with no formatter", "react(), tailwindcss(), tsconfigPaths(), svgr()", {}],
    ["within oxfmt's wider default", "react(), tailwindcss(), tsconfigPaths(), svgr()", using("oxfmt")],
    ["if it was too long before", "react(), tailwindcss(), tsconfigPaths(), svgr(), legacy()", using("prettier")],
  ])("%s", (_, items, others) => expectEdit("vite.config.js", config(items), others));
});
