const fs = require("node:fs");
const path = require("node:path");
const { fixture, run } = require("../eslint/helpers");
const { COLORS, TYPED } = require("../../support/look-alikes");
const { createProject, root } = require("../../support/packed");

const UGLY = "function fib(n,static #memo=new Map()){return#memo}";
const PRETTY = "function fib(n, static #memo = new Map()) {\n  return #memo;\n}\n";

const TAILWIND = "prettier-plugin-tailwindcss";
const SORTERS = [
  "@trivago/prettier-plugin-sort-imports",
  "@ianvs/prettier-plugin-sort-imports",
  "prettier-plugin-organize-imports",
];

/** The oldest, and the last release that does not wait for `preprocess`. */
const OLDER = ["3.0.0", "3.6.2"];
const aliasOf = (version) => `prettier-${version.replaceAll(".", "-")}`;

let project;
beforeAll(() => {
  const older = OLDER.map((version) => `${aliasOf(version)}@npm:prettier@${version}`);
  project = createProject(["prettier@3", ...older, TAILWIND, ...SORTERS, "typescript@5"]);
  project.write({ ".prettierrc": fs.readFileSync(path.join(root, "fixtures/tools/prettier/.prettierrc"), "utf8") });
});
afterAll(() => project?.remove());

/** By its path, as each alias brings a command of the same name. */
const cli = (copy, ...args) => project.run("node", `node_modules/${copy}/bin/prettier.cjs`, ...args);

test("formats JavaScript, JSX, TypeScript and Markdown", () => {
  const files = {
    "src/a.js": [UGLY, PRETTY],
    "src/b.jsx": ["x=(#a=1)=><b>{ #a }</b>", "x = (#a = 1) => <b>{#a}</b>;\n"],
    "src/c.ts": ["x=(#a:number=1)=>#a!", "x = (#a: number = 1) => #a!;\n"],
    "src/d.md": [`# Title\n\n\`\`\`js\n${UGLY}\n\`\`\`\n`, `# Title\n\n\`\`\`js\n${PRETTY}\`\`\`\n`],
  };
  for (const [name, [text]] of Object.entries(files)) project.write({ [name]: text });
  expect(cli("prettier", "--debug-check", "src")).toMatchObject({ status: 0, stderr: "" });
  expect(cli("prettier", "--write", "src")).toMatchObject({ status: 0, stderr: "" });
  for (const [name, [, expected]] of Object.entries(files)) expect(project.read(name)).toBe(expected);
  expect(cli("prettier", "--check", "src").status).toBe(0);
});

test("a broken file gets Prettier's error, at the right place", () => {
  project.write({ "broken.js": "function f(#a = 1) {\n  return #a +;\n}\n" });
  const { status, stderr } = cli("prettier", "broken.js");
  expect(status).toBe(2);
  expect(stderr).toContain("broken.js: SyntaxError: Unexpected token (2:14)");
  expect(stderr).toContain("function f(#a = 1) {");
});

test("loads by require, default import and namespace import", () => {
  project.write({
    "api.mjs": `import { createRequire } from "node:module";
      import { format } from "prettier";
      import byDefault, * as namespace from "babel-plugin-private-params/prettier";
      const required = createRequire(import.meta.url)("babel-plugin-private-params/prettier");
      for (const plugin of [required, byDefault, namespace]) {
        process.stdout.write(await format(${JSON.stringify(UGLY)}, { parser: "babel", plugins: [plugin] }));
      }`,
  });
  expect(project.run("node", "api.mjs")).toMatchObject({ stdout: PRETTY.repeat(3), stderr: "" });
});

test("Tailwind's plugin and the import sorters work in files with and without the syntax", () => {
  const view = (params, classes) => `x = (${params}) => <i className="${classes}" a={a + b} />;\n`;
  const [a, b] = ['import a from "a";\n', 'import b from "b";\n'];
  const lists = ["n", "n, protected #d = 0, static #m = 1"];
  const setups = [[TAILWIND], ...SORTERS.map((sorter) => [sorter]), [SORTERS[1], TAILWIND]];
  // One process, in which the first file is the first to load Tailwind's parser.
  project.write({
    "other-plugins.mjs": `import { format } from "prettier";
      const results = [];
      for (const others of ${JSON.stringify(setups)}) {
        for (const code of ${JSON.stringify(lists.map((params) => b + a + view(params, "p-4 flex")))}) {
          const plugins = [...others, "babel-plugin-private-params/prettier"];
          results.push(await format(code, { filepath: "view.jsx", printWidth: 120, plugins }));
        }
      }
      console.log(JSON.stringify(results));`,
  });
  const expected = setups.flatMap((others) => {
    const imports = others[0] === TAILWIND ? b + a : a + b;
    return lists.map((params) => imports + view(params, others.includes(TAILWIND) ? "flex p-4" : "p-4 flex"));
  });
  const results = JSON.parse(project.succeed("node", "other-plugins.mjs"));
  expect(results.map((code) => code.replace("\n\n", "\n"))).toEqual(expected);
});

describe.each([...OLDER.map(aliasOf), "prettier"])("%s, while the newest lies beside the plugin", (copy) => {
  const PARSERS = ["babel", "babel-flow", "babel-ts", "typescript", "flow", "acorn", "espree", "meriyah"];
  const markdown = (code) => `\`\`\`ts\n${code}\`\`\`\n`;
  const vue = (code) => `<script lang="ts">\n${code}</script>\n`;

  const PLAIN = [
    ...PARSERS.map((parser) => ({ parser, code: COLORS })),
    ...["typescript", "babel-ts"].map((parser) => ({ parser, code: TYPED })),
    { parser: "markdown", code: markdown(TYPED) },
    { parser: "vue", code: vue(TYPED) },
    { parser: "typescript", code: TYPED, cursorOffset: TYPED.indexOf("size") },
    { parser: "typescript", code: TYPED, rangeStart: TYPED.indexOf("export class") },
    { parser: "babel", code: `${COLORS}a b` },
    { parser: "babel", code: "// prettier-ignore\n@a   export class A   {}\n// prettier-ignore\nf( 1 )  ;" },
    { parser: "babel", code: COLORS, isAfterLazyPlugin: true },
    ...[
      "/** @format */",
      "#!/bin/node\n/*\n * Why.\n * @prettier\n */",
      "/* no @format */",
      "/** @noformat */",
    ].flatMap((head) =>
      ["requirePragma", "insertPragma", "checkIgnorePragma"].map((option) => ({
        parser: "babel",
        code: `${head}\nx=1`,
        [option]: true,
      })),
    ),
  ];
  const WITH_SYNTAX = [
    ...PARSERS.map((parser) => [{ parser, code: UGLY }, PRETTY]),
    [
      { parser: "typescript", code: "x=(protected #a:Array<string>)=>#a" },
      "x = (protected #a: Array<string>) => #a;\n",
    ],
    [{ parser: "markdown", code: markdown(`${UGLY}\n`) }, markdown(PRETTY)],
    [{ parser: "vue", code: vue(UGLY) }, vue(PRETTY)],
    [{ parser: "babel", code: UGLY, isAfterLazyPlugin: true }, `first;\n${PRETTY}`],
  ];
  const EVERY_FORM = ["babel", "typescript", "espree"].map((parser) => ({ parser, code: fixture("every-form.js") }));

  describe.each(copy === aliasOf(OLDER[0]) ? ["API", "standalone"] : ["API"])("through its %s entry", (entry) => {
    let plain, withSyntax, everyForm;
    beforeAll(() => {
      const jobs = [PLAIN, WITH_SYNTAX.map(([job]) => job), EVERY_FORM];
      project.write({ "jobs.json": JSON.stringify(jobs.flat()) });
      fs.cpSync(path.join(root, "fixtures/tools/prettier/compare.mjs"), path.join(project.folder, "compare.mjs"));
      const results = JSON.parse(project.succeed("node", "compare.mjs", copy, entry));
      [plain, withSyntax, everyForm] = jobs.map(({ length }) => results.splice(0, length));
    });

    test("formats code without the syntax exactly as without the plugin", () => {
      expect(plain.map(({ ours }) => ours)).toEqual(plain.map(({ theirs }) => theirs));
      expect(plain.filter(({ ours }) => ours.formatted?.includes("Array<string>"))).toHaveLength(6);
    });

    test("formats the syntax, and keeps its meaning", async () => {
      expect(withSyntax.map(({ ours }) => ours.formatted ?? ours)).toEqual(WITH_SYNTAX.map(([, text]) => text));
      const expected = await run(fixture("every-form.js")).finish();
      for (const { ours } of everyForm) expect(await run(ours.formatted).finish()).toEqual(expected);
    });
  });

  test("its command formats a project without the syntax exactly as without the plugin", () => {
    const files = { "a.js": COLORS, "b.ts": TYPED, "c.md": markdown(TYPED), "d.vue": vue(TYPED) };
    for (const [name, text] of Object.entries(files)) project.write({ [`plain/${name}`]: text });
    const { status, stdout, stderr } = cli(copy, "--no-config", "plain");
    expect(stdout.match(/Array<string>/g)).toHaveLength(3);
    expect(cli(copy, "plain")).toMatchObject({ status, stdout, stderr });
  });
});

test("the standalone build is told which of Prettier's plugins it lacks", () => {
  const script = `
    const plugins = [require("prettier/plugins/estree"), require("babel-plugin-private-params/prettier")];
    require("prettier/standalone").format("a", { parser: "espree", plugins });`;
  expect(project.run("node", "--eval", script).stderr).toContain("list prettier/plugins/acorn before it");
});

test("the experimental command formats the syntax", () => {
  project.write({ "experimental/a.js": UGLY });
  expect(cli("prettier", "--experimental-cli", "--no-cache", "--write", "experimental/a.js").status).toBe(0);
  expect(project.read("experimental/a.js")).toBe(PRETTY);
});
