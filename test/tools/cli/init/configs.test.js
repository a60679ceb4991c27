const { expectEdit, expectRefusal, manifest, OURS, projectWith, text } = require("./project");

describe("Babel", () => {
  test.each([
    ["babel.config.json", '{\n  "presets": ["a"]«,\n  "plugins": ["private-params"]»\n}\n'],
    [".babelrc", "// JSON5\n{ plugins: [«'private-params', »['a', {}],], }"],
    ["babel.config.json", '{\r\n  "plugins": [\n«    "private-params",»\n    "a"\r\n  ]\n}'],
    [".babelrc.json", '{«\n  "plugins": ["private-params"]\n»}'],
    [".babelrc.cjs", "module.exports = { plugins: [«'private-params', »'react-native-reanimated/plugin'] };"],
    [
      "babel.config.js",
      'module.exports = function (api) {\n  api.cache(true);\n  return {« plugins: ["private-params"] »};\n};',
    ],
    ["babel.config.mts", 'export default { plugins: [«"private-params"»] } satisfies Options;'],
    ["package.json", `{ "devDependencies": { "${OURS}": "*" }, "babel": { "plugins": [«"private-params", »"a"] } }`],
  ])("lists the plugin first in %s", (file, marked) => expectEdit(file, marked));

  test.each([
    `module.exports = { plugins: [["${OURS}", { strict: true }]] };`,
    `module.exports = { plugins: [require.resolve("${OURS}")] };`,
    'module.exports = { overrides: [{ test: "src", plugins: ["private-params"] }] };',
  ])("has the plugin already in %s", (config) => expectEdit("babel.config.js", config));

  test("is not edited where the list is assigned later", () =>
    expectRefusal("babel.config.js", "module.exports = {};\nmodule.exports.plugins = [];", 'Add "private-params"'));

  test.each([
    [{ "@babel/cli": "7" }, "babel.config.json"],
    [{ jest: "30" }, "babel.config.json"],
    [{ expo: "59", jest: "30" }, "babel.config.js"],
    [{ "@babel/core": "7", vite: "8" }, undefined],
    [{ jest: "30", "ts-jest": "29" }, undefined],
    [{ jest: "30", next: "16" }, undefined],
  ])("with no config, beside %j, gets %s", async (tools, file) => {
    const project = projectWith({ "package.json": manifest(tools) });
    await project.setUp();
    expect(Object.keys(project.contents()).find((name) => name.startsWith("babel"))).toBe(file);
  });
});

describe("ESLint", () => {
  const IMPORT = `«import privateParams from "${OURS}/eslint";»`;
  const OUR_CONFIGS = "...privateParams.configs.recommended";

  test("gets our configs last in an array", () =>
    expectEdit(
      "eslint.config.js",
      text`
        import js from "@eslint/js";
        ${IMPORT}
        import { defineConfig } from "eslint/config";

        export default defineConfig([
          js.configs.recommended,
          {
            rules: {},
          }, // Ours.
        «  ${OUR_CONFIGS},»
        ]);`,
    ));

  test.each([
    ['import { defineConfig } from "eslint/config";', `defineConfig(base, { rules }«, ${OUR_CONFIGS}»)`],
    ['import { defineConfig } from "eslint/config";', `defineConfig({ rules }«, ${OUR_CONFIGS}»)`],
    [
      'import { defineConfig } from "eslint/config";\nimport base from "shared";',
      `defineConfig(base«, ${OUR_CONFIGS}»)`,
    ],
    ['import tseslint from "typescript-eslint";', `tseslint.config(...base«, ${OUR_CONFIGS}»)`],
    ['import base from "shared";', `isCI ? [...base«, ${OUR_CONFIGS}»] : «[»{ rules }«, ${OUR_CONFIGS}]»`],
  ])("gets them after %s in %s", (imports, value) =>
    expectEdit("eslint.config.ts", `${IMPORT}\n${imports}\nexport default ${value};`),
  );

  test("gets them in CommonJS", () =>
    expectEdit(
      "eslint.config.cjs",
      text`
        const js = require("@eslint/js");
        «const privateParams = require("${OURS}/eslint");»

        const configs = [js.configs.recommended«, ${OUR_CONFIGS}»];
        module.exports = configs;`,
    ));

  test("needs nothing where a config that it imports has them", () =>
    expectEdit("eslint.config.js", 'import base from "./base.js";\nexport default base;', {
      "base.js": `import own from "${OURS}/eslint";\nexport default own.configs.recommended;`,
    }));

  test("is not edited through an unknown function", () =>
    expectRefusal("eslint.config.js", 'import make from "shared";\nexport default make();', "last in its array"));

  test("is not edited in its old format", () => expectRefusal(".eslintrc.json", "{}", "Move to eslint.config.js"));
});

describe("Prettier", () => {
  const PLUGIN = `${OURS}/prettier`;

  test.each([
    [".prettierrc", `{ "plugins": ["prettier-plugin-tailwindcss"«, "${PLUGIN}"»] }`],
    [".prettierrc", `# Ours.\nsemi: false # Why not.\n«plugins: ["${PLUGIN}"]»\n`],
    [".prettierrc", `«plugins: ["${PLUGIN}"]»\n`],
    [".prettierrc", `{ semi: false«, plugins: ["${PLUGIN}"]» }`],
    [".prettierrc.yaml", `plugins:\r\n  - a # First.\r\n«  - ${PLUGIN}»\r\n\r\n# Style.\r\nsemi: false\r\n`],
    [
      ".prettierrc.yml",
      `plugins: ['a'«, '${PLUGIN}'»]\noverrides:\n- files: a\n  options:\n    plugins:\n    - b\n«    - ${PLUGIN}»\n`,
    ],
    [
      ".prettierrc.json",
      `{ "overrides": [{ "options": { "plugins": ["a"«, "${PLUGIN}"»] } }]«, "plugins": ["${PLUGIN}"]» }`,
    ],
    [".prettierrc.json5", `{\n  semi: false, // Why not.\n«  plugins: ["${PLUGIN}"],»\n}`],
    [".prettierrc.toml", `# Ours.\n«plugins = ["${PLUGIN}"]»\nsemi = false\n\n[[overrides]]\nfiles = "a"\n`],
    [".prettierrc.toml", `plugins = [\n  'a',\n«  '${PLUGIN}',»\n]\n`],
    [
      "prettier.config.mjs",
      `import * as a from "a";\nconst config = { plugins: [a«, "${PLUGIN}"»] };\nexport default config;`,
    ],
    [
      "package.json",
      `{ "devDependencies": { "${OURS}": "*" }, "prettier": { "semi": false«, "plugins": ["${PLUGIN}"]» } }`,
    ],
    ["package.yaml", `prettier:\n  semi: false\n«  plugins: ["${PLUGIN}"]»\nname: a\n`],
  ])("lists the plugin last in %s: %j", (file, marked) => expectEdit(file, marked));

  test.each([
    [".prettierrc", '"@company/prettier-config"', 'It only names the shared config "@company/prettier-config"'],
    [".prettierrc.json", `{ "plugins": ["${PLUGIN}", "a"] }`, "lists the plugin, but not last"],
    [".prettierrc.yaml", "plugins: a", "is not a plain list"],
    [".prettierrc.yaml", "# Ours.\rplugins:\r  - a\r", "Its layout cannot be followed"],
    [".prettierrc.yaml", "a: [", "It cannot be parsed"],
    [".prettierrc.cjs", "const plugins = [];\nplugins.push(a);\nmodule.exports = { plugins };", "`plugins.push(a)`"],
  ])("is not edited in %s: %j", (file, config, reason) => expectRefusal(file, config, reason));

  test("gets a config if it has none", async () => {
    const project = projectWith({ "package.json": manifest({ prettier: "^3.0.0" }) });
    await project.setUp();
    expect(project.readJson(".prettierrc")).toEqual({ plugins: [PLUGIN] });
  });

  test("gets no config that would hide one above the project", async () => {
    const project = projectWith({ ".prettierrc": "{}", "app/package.json": manifest({ prettier: "^3.0.0" }) });
    const before = project.contents();
    expect(await project.setUp({ within: "app" })).toContain("../.prettierrc: It lies outside this project.");
    expect(project.contents()).toEqual(before);
  });
});
