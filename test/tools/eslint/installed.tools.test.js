const fs = require("node:fs");
const path = require("node:path");
const { createProject, root } = require("../../support/packed");
const { fixture } = require("./helpers");

const RIGHT = "export const fact = (n, #acc = 1) => (n ? fact(n - 1, n * #acc) : #acc);\n";

function eslintIn(project, ...args) {
  const { stdout, stderr } = project.run("eslint", "--format", "json", ...args);
  expect(stderr).toBe("");
  expect(stdout).not.toMatch(/[\u1401-\u166c]/);
  return JSON.parse(stdout);
}

function summarize(results) {
  const describe = ({ line, column, ruleId, message }) => `${line}:${column} ${ruleId ?? message}`;
  return Object.fromEntries(results.map((file) => [path.basename(file.filePath), file.messages.map(describe)]));
}

describe.each([9, 10])("ESLint %i", (major) => {
  let project;
  beforeAll(() => {
    project = createProject([`eslint@${major}`, `@eslint/js@${major}`]);
    project.write({
      "eslint.config.mjs": fixture("eslint.config.mjs"),
      "src/right.js": RIGHT,
      "src/list.jsx": "export const list = (items, #depth = 0) => <ul data-depth={#depth}>{items}</ul>;\n",
      "src/unused.cjs": "module.exports = function (n, static #memo = 1) {\n  return n;\n};\n",
      "src/misuse.js": "export function f(#a = 1, b) {\n  return #a + b;\n}\n",
      "src/broken.js": "export function f(#a = 1) {\n  return #a +;\n}\n",
      "src/old.js": `${RIGHT.replaceAll("#", "")}[1].map(fact);\n`,
      "src/typed.ts": fixture("typed.ts"),
    });
  });
  afterAll(() => project?.remove());

  const eslint = (...args) => eslintIn(project, ...args);
  const reports = (...args) => summarize(eslint(...args));

  describe("without typescript-eslint", () => {
    test("lints JavaScript and JSX, and leaves TypeScript alone", () => {
      expect(reports("src")).toEqual({
        "right.js": [],
        "list.jsx": [],
        "unused.cjs": ["1:38 no-unused-vars"],
        "misuse.js": ["1:27 private-params/no-compile-errors"],
        "broken.js": ["2:14 Parsing error: Unexpected token ;"],
        "old.js": ["1:25 private-params/prefer-private"],
      });
    });

    test("works by require, with --fix and --cache", () => {
      project.write({
        "require.config.cjs": `const privateParams = require("babel-plugin-private-params/eslint");
          const own = { plugins: { "private-params": privateParams }, rules: { "no-extra-boolean-cast": "error" } };
          module.exports = [...privateParams.configs.recommended, own];`,
        "fixable.js": "export const f = (#a = 1) => (!!#a ? 1 : 2);\n",
      });
      expect(reports("-c", "require.config.cjs", "--fix", "--cache", "fixable.js")).toEqual({ "fixable.js": [] });
      expect(project.read("fixable.js")).toBe("export const f = (#a = 1) => (#a ? 1 : 2);\n");
    });
  });

  describe("with typescript-eslint", () => {
    beforeAll(() => {
      project.install("typescript-eslint@8", "typescript@5");
      project.write({ "src/view.tsx": "export const view = (n: number, #key: string) => <b key={#key}>{n}</b>;\n" });
    });

    test("recommended alone takes in TypeScript", () => {
      expect(reports("src/typed.ts", "src/view.tsx")).toEqual({ "typed.ts": [], "view.tsx": [] });
    });

    const documented = fixture("typescript.config.mjs");
    const swapped = documented.replace(/( +\.\.\.typescript.*\n)(.*\n)/, "$2$1");

    test.each([
      ["after", documented],
      ["before", swapped],
    ])("works %s the configs of typescript-eslint, which set their own parser", (_, config) => {
      expect(swapped).not.toBe(documented);
      project.write({ "typescript.config.mjs": config });
      expect(reports("-c", "typescript.config.mjs", "src")).toMatchObject({
        "right.js": [],
        "list.jsx": [],
        "typed.ts": ["9:68 private-params/strict"],
        "view.tsx": ["1:33 private-params/strict"],
        "misuse.js": ["1:27 private-params/no-compile-errors"],
        "broken.js": ["2:13 Parsing error: Expression expected."],
        "old.js": ["1:25 private-params/prefer-private"],
      });
    });

    test(`works with types from ${major === 9 ? "project" : "projectService"}`, () => {
      project.write({
        "typed.config.mjs": `import privateParams from "babel-plugin-private-params/eslint";
          import typescript from "typescript-eslint";
          const parserOptions = { ${major === 9 ? "project" : "projectService"}: true };
          export default [
            ...typescript.configs.strictTypeChecked,
            ...privateParams.configs.recommended,
            { languageOptions: { parserOptions } },
          ];`,
        "tsconfig.json": JSON.stringify({
          compilerOptions: { strict: true, lib: ["es2022"], target: "es2022", module: "preserve" },
        }),
        "src/user.ts":
          'import { fib, height } from "./typed";\nexport const n: number = fib(3) + height({ children: [] });\n',
        "src/wrong.ts": "const f = (#a = 1) => #a;\nexport const text = `${f}`;\n",
      });
      const [typed, user, wrong] = eslint("-c", "typed.config.mjs", "src/typed.ts", "src/user.ts", "src/wrong.ts");
      expect([...typed.messages, ...user.messages]).toEqual([]);
      expect(wrong.messages).toMatchObject([{ line: 2, message: expect.stringContaining("(#a?: number) => number") }]);
    });
  });

  // Not all of these plugins admit ESLint 10 yet.
  if (major === 9) {
    test("other plugins keep working: a processor, React's rules, the import plugins and JSDoc's", () => {
      project.install(
        "@graphql-eslint/eslint-plugin@4",
        "graphql@16",
        "eslint-plugin-react-hooks@7",
        "eslint-plugin-import@2",
        "eslint-plugin-import-x@4",
        "eslint-plugin-jsdoc@62",
      );
      const withOthers = project.nested("other-plugins");
      fs.cpSync(path.join(root, "fixtures/tools/eslint/other-plugins"), withOthers.folder, { recursive: true });
      const react = ["9:5 react-hooks/set-state-in-effect", "11:20 react-hooks/refs"];
      expect(summarize(eslintIn(withOthers, "."))).toEqual({
        "documented.js": ["17:1 jsdoc/require-param"],
        "eslint.config.mjs": [],
        "import.ts": ["3:23 import/namespace"],
        "import-x.ts": ["3:23 import-x/namespace"],
        "library.ts": [],
        "private-query.js": ["2:3 graphql/no-anonymous-operations"],
        "query.js": ["2:3 graphql/no-anonymous-operations"],
        "view.jsx": react,
        "view.tsx": react,
      });
    });
  }
});
