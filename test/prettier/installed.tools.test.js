const fs = require("node:fs");
const path = require("node:path");
const { createProject, root } = require("../support/packed");

const UGLY = "function fib(n,static #memo=new Map()){return#memo}";
const PRETTY = "function fib(n, static #memo = new Map()) {\n  return #memo;\n}\n";

let project;
beforeAll(() => {
  project = createProject(["prettier@3"]);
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
