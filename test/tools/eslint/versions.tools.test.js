const { createRequire } = require("node:module");
const path = require("node:path");
const { COLORS, TYPED } = require("../../support/look-alikes");
const { createProject } = require("../../support/packed");
const { fixture } = require("./helpers");

const NEWEST = ["eslint@10", "typescript-eslint@8", "typescript@6.0", "@babel/eslint-parser@8", "@babel/core@8"];
const OLDEST = [
  "eslint@9.0.0",
  "typescript-eslint@8.0.0",
  "typescript@5.3.2",
  "@babel/eslint-parser@7.24.5",
  "@babel/core@7.24.0",
];

const COUNTER = "export const next = (n, static #last = 0, static #unused = 1) => (n = ++#last + n);\n";

// A workspace. The plugin is installed at its root, beside the newest tools, and each package has older ones.
const projects = {};
beforeAll(() => {
  const root = (projects.newest = createProject(NEWEST));
  (projects.oldest = root.nested("oldest")).install(...OLDEST);
  (projects["first with languages"] = root.nested("languages")).install("eslint@9.15.0");
  for (const project of Object.values(projects)) {
    project.write({
      "eslint.config.mjs": fixture("copies.config.mjs"),
      "parsers.config.mjs": fixture("parsers.config.mjs"),
      "plain/colors.js": COLORS,
      "plain/colors.babel.js": COLORS,
      "plain/typed.ts": TYPED,
      "plain/broken.js": `${COLORS}a b`,
      ...Object.fromEntries(["a.js", "a.babel.js", "a.ts"].map((name) => [`src/${name}`, COUNTER])),
    });
  }
});
afterAll(() => projects.newest?.remove());

/** The messages of each file. */
function lint(project, args, variables = []) {
  const command = ["node", "node_modules/eslint/bin/eslint.js", "--format=json", ...args];
  const { stdout, stderr } = project.run("env", ...variables, ...command);
  expect(stderr).toBe("");
  return Object.fromEntries(JSON.parse(stdout).map(({ filePath, messages }) => [path.basename(filePath), messages]));
}

const textsOf = (messages) => messages.map(({ message }) => message);
const requireIn = (folder) => createRequire(path.join(folder, "package.json"));

/** What the rule of `copies.config.mjs` should say of a JavaScript file. */
function ownCopiesOf({ folder }) {
  const { version } = createRequire(requireIn(folder).resolve("eslint"))("espree/package.json");
  return `own ESLint, espree ${version}`;
}

describe.each(["oldest", "newest"])("the %s ESLint, typescript-eslint and Babel parser", (name) => {
  let results;
  beforeAll(() => void (results = lint(projects[name], ["--config=parsers.config.mjs", "plain", "src"])));

  test("report on code without the syntax exactly as without the plugin", () => {
    const theirs = lint(projects[name], ["--config=parsers.config.mjs", "plain"], ["WITHOUT_PLUGIN=1"]);
    expect(Object.values(theirs).map(({ length }) => length > 0)).toEqual([true, true, true, true]);
    for (const [file, messages] of Object.entries(theirs)) expect(results[file]).toEqual(messages);
  });

  test.each(["a.js", "a.babel.js", "a.ts"])("see the private parameters of %s, and make no false report", (file) => {
    expect(textsOf(results[file])).toEqual([
      "'#unused' is assigned a value but never used.",
      "Assignment to function parameter 'n'.",
    ]);
  });
});

test.each(["oldest", "first with languages"])("the %s ESLint works with its own parts, not the root's", (name) => {
  const project = projects[name];
  const results = lint(project, ["src/a.js", "src/a.ts"]);
  const { version } = requireIn(project.folder)("typescript-eslint/package.json");
  const reassigned = "Assignment to function parameter 'n'.";
  expect(textsOf(results["a.js"])).toEqual([ownCopiesOf(project), reassigned]);
  expect(textsOf(results["a.ts"])).toEqual([`own ESLint, typescript-eslint/parser ${version}`, reassigned]);
});

test("in one process each ESLint gets its own parts", () => {
  const root = projects.newest;
  root.write({ "editor.cjs": fixture("editor.cjs") });
  const { stdout, stderr } = root.run("node", "editor.cjs", ".", "languages", ".");
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toEqual([root, projects["first with languages"], root].map((each) => [ownCopiesOf(each)]));
});

test("a project's old typescript-eslint is named, for TypeScript files only", () => {
  const project = projects.newest.nested("old-parser");
  project.write({
    "node_modules/typescript-eslint/package.json": '{ "name": "typescript-eslint", "version": "7.18.0" }',
    "node_modules/typescript-eslint/index.js": "",
    "eslint.config.mjs": fixture("copies.config.mjs"),
    "a.js": "",
    "a.ts": "",
  });
  const [script, typed] = JSON.parse(project.run("eslint", "--format=json", "a.js", "a.ts").stdout);
  expect(textsOf(script.messages)).toEqual([ownCopiesOf(project)]);
  expect(typed.messages[0].message).toContain("needs typescript-eslint 8.0.0 or later here, but found 7.18.0");
});
