const fs = require("node:fs");
const path = require("node:path");
const { createProject, root } = require("../support/packed");

const UGLY = "function fib(n,static #memo=new Map()){return#memo}";
const PRETTY = "function fib(n, static #memo = new Map()) {\n  return #memo;\n}\n";

const TAILWIND = "prettier-plugin-tailwindcss";
const SORTERS = [
  "@trivago/prettier-plugin-sort-imports",
  "@ianvs/prettier-plugin-sort-imports",
  "prettier-plugin-organize-imports",
];

let project;
beforeAll(() => {
  project = createProject(["prettier@3", TAILWIND, ...SORTERS, "typescript@5"]);
  project.write({ ".prettierrc": fs.readFileSync(path.join(root, "fixtures/tools/prettier/.prettierrc"), "utf8") });
});
afterAll(() => project?.remove());

test("formats JavaScript, JSX, TypeScript and Markdown", () => {
  const files = {
    "src/a.js": [UGLY, PRETTY],
    "src/b.jsx": ["x=(#a=1)=><b>{ #a }</b>", "x = (#a = 1) => <b>{#a}</b>;\n"],
    "src/c.ts": ["x=(#a:number=1)=>#a!", "x = (#a: number = 1) => #a!;\n"],
    "src/d.md": [`# Title\n\n\`\`\`js\n${UGLY}\n\`\`\`\n`, `# Title\n\n\`\`\`js\n${PRETTY}\`\`\`\n`],
  };
  for (const [name, [text]] of Object.entries(files)) project.write({ [name]: text });
  expect(project.run("prettier", "--debug-check", "src")).toMatchObject({ status: 0, stderr: "" });
  expect(project.run("prettier", "--write", "src")).toMatchObject({ status: 0, stderr: "" });
  for (const [name, [, expected]] of Object.entries(files)) expect(project.read(name)).toBe(expected);
  expect(project.run("prettier", "--check", "src").status).toBe(0);
});

test("a broken file gets Prettier's error, at the right place", () => {
  project.write({ "broken.js": "function f(#a = 1) {\n  return #a +;\n}\n" });
  const { status, stderr } = project.run("prettier", "broken.js");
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
    "company.mjs": `import { format } from "prettier";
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
  const results = JSON.parse(project.succeed("node", "company.mjs"));
  expect(results.map((code) => code.replace("\n\n", "\n"))).toEqual(expected);
});
