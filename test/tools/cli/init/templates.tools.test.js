const fs = require("node:fs");
const path = require("node:path");
const { stripVTControlCharacters } = require("node:util");
const { createProject, openProject, temporaryFolder } = require("../../../support/packed");
const { openInEditor } = require("./language-server");

const FACT = `export function fact(n: number, #acc = 1): number {
  return n > 0 ? fact(n - 1, n * #acc) : #acc
}
`;
const MISUSE = "export const wrong = fact(3, 999)\n";
/** Valid as JavaScript and as TypeScript, as the templates differ in that. */
const IN_COMPONENT = `
import { fact } from './fact'
function count(n = 0, #seen = '') {
  if (n > 0) count(n - 1, #seen + fact(n))
  else console.log(#seen)
}
count(3)
`;

let tools;
beforeAll(() => {
  tools = createProject(["create-vite@9", "typescript-language-server@5", "vscode-jsonrpc@8"]);
});
afterAll(() => tools?.remove());

/** Makes a new project from one of Vite's templates, in `tools`, and returns its package.json. */
function scaffold(template) {
  tools.succeed("create-vite", template, "--template", template, "--no-interactive");
  return JSON.parse(tools.read(`${template}/package.json`));
}

const edit = (project, file, from, to) => project.write({ [file]: project.read(file).replace(from, to) });

function outputOfFailing(project, script) {
  const { status, stdout, stderr } = project.run("npm", "run", script);
  expect(status).not.toBe(0);
  return stdout + stderr;
}

describe("Vite's React template, after only an install and `init --yes`", () => {
  let project;
  beforeAll(() => {
    scaffold("react-ts");
    project = openProject(temporaryFolder());
    fs.cpSync(path.join(tools.folder, "react-ts"), project.folder, { recursive: true });
    const packed = fs.readdirSync(tools.folder).find((name) => name.endsWith(".tgz"));
    project.install("--save-dev", path.join(tools.folder, packed));
    project.write({ ".npmrc": "prefer-offline=true\naudit=false\nfund=false\n" });
    project.succeed("npx", "private-params", "init", "--yes");
    project.write({ "src/fact.ts": FACT });
    edit(project, "src/main.tsx", /$/, IN_COMPONENT);
  });
  afterEach(() => project.write({ "src/fact.ts": FACT }));
  afterAll(() => project?.remove());

  test("builds and lints code with the syntax, and passes --check", () => {
    project.succeed("npm", "run", "build");
    project.succeed("npm", "run", "lint");
    expect(project.succeed("private-params", "init", "--check")).toBe("Everything is set up.\n");
  });

  test("still finds type errors and lint errors in that code", () => {
    project.write({ "src/fact.ts": `${FACT}${MISUSE}debugger\n` });
    expect(outputOfFailing(project, "build")).toContain("src/fact.ts(4,30): error TS2554");
    // oxlint colours its reports wherever `CI` is set.
    expect(stripVTControlCharacters(project.run("npm", "run", "lint").stdout)).toMatch(
      /no-debugger[^]*src\/fact\.ts:5:1|src\/fact\.ts:5:1.*no-debugger/,
    );
  });

  test("has an editor that reads the syntax, with the TypeScript that its settings name", async () => {
    project.write({ "src/fact.ts": FACT + MISUSE });
    const tsdk = JSON.parse(project.read(".vscode/settings.json"))["typescript.tsdk"];
    const editor = await openInEditor(tools, project, tsdk, "src/fact.ts");
    try {
      expect(await editor.errors()).toMatchObject([{ code: 2554, start: { line: 4 } }]);
      const use = { line: 1, character: FACT.split("\n")[1].indexOf("#acc") + 1 };
      expect((await editor.ask("hover", use)).contents.value).toContain("#acc: number");
      expect((await editor.ask("rename", use, { newName: "#product" })).changes[editor.uri]).toHaveLength(3);
    } finally {
      await editor.close();
    }
  });

  test("keeps TypeScript 7 as `tsc`, also where 6 is the only package to install", () => {
    expect(project.succeed("tsc", "--version")).toMatch(/^Version 7\./);
    project.succeed("npm", "remove", "typescript-6");
    project.succeed("npm", "rebuild", "typescript", "--ignore-scripts");
    expect(project.succeed("private-params", "init", "--yes")).toContain('+    "typescript-6"');
    expect(project.succeed("tsc", "--version")).toMatch(/^Version 7\./);
  });
});

describe("Vite's templates for components", () => {
  const TEMPLATES = [
    ["vue-ts", "src/App.vue", "build"],
    ["svelte-ts", "src/App.svelte", "check"],
  ];
  // One install above the two serves both.
  beforeAll(() => {
    const manifests = TEMPLATES.map(([template]) => scaffold(template));
    const packages = Object.assign({}, ...manifests.flatMap((each) => [each.dependencies, each.devDependencies]));
    tools.install(...Object.entries(packages).map((each) => each.join("@")));
  });

  test.each(TEMPLATES)(
    "%s builds and checks code with the syntax, in a module and in %s",
    (template, component, check) => {
      const project = openProject(path.join(tools.folder, template), tools.folder);
      expect(project.succeed("private-params", "init", "--yes")).not.toMatch(/To do by hand|Good to know/);
      project.write({ "src/fact.ts": FACT });
      edit(project, component, "</script>", `${IN_COMPONENT}</script>`);
      for (const script of new Set(["build", check])) project.succeed("npm", "run", script);

      project.write({ "src/fact.ts": FACT.replace("n * #acc", "`${#acc}`") });
      expect(outputOfFailing(project, check)).toMatch(/fact\.ts[(:]2[,:]30/);
    },
  );
});
