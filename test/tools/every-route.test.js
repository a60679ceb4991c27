const { execFileSync } = require("node:child_process");
const { transformSync } = require("@babel/core");
const { Linter } = require("eslint");
const { parser } = require("typescript-eslint");
const privateParams = require("../../lib");
const { compile } = require("../../lib/tools/compile");
const { ejectText } = require("../../lib/tools/cli/eject/eject-file");
const { configs } = require("../../lib/tools/eslint");
const { createView } = require("../../lib/tools/typescript/view");
const { errorOf } = require("../support/babel");

const MISTAKES = [
  "function f(n) { return n+#a }",
  "class A { #a; m() { #a = 1; } }",
  "function f(static memo = 1) {}",
  "class A { m(protected depth) {} }",
  "function f(n, private #a = 1) { return f(n, #a); }",
  "function f(#{ a }) {}",
  "function f(#a) { return this.#a; }",
  "walk(node, protected #depth = 0) {}",
].flatMap((code) => ["a.js", "a.ts"].map((filename) => [filename, code]));
const PARAMETER_PROPERTY = "export class A {\n  constructor(protected x: number) {}\n}\n";

function babelsWords(filename, code) {
  const parserOpts = { plugins: filename.endsWith(".ts") ? ["typescript"] : [] };
  const error = errorOf(() =>
    transformSync(code, { filename, configFile: false, plugins: [privateParams], parserOpts }),
  );
  return /: (.*#.*) \(\d+:\d+\)/.exec(error.message)[1];
}

function lint(filename, code) {
  const config = [{ files: ["*.ts"], languageOptions: { parser } }, configs.recommended].flat();
  return new Linter().verify(code, config, filename).map(({ message }) => message);
}

test.each(MISTAKES)("%s: %j gets Babel's words from compile, eject, ESLint and TypeScript", (filename, code) => {
  const words = babelsWords(filename, code);
  expect(() => compile(code, { filename })).toThrow(words);
  expect(() => ejectText(filename, code, {}, false)).toThrow(words);
  expect(lint(filename, code)).toContainEqual(expect.stringContaining(words));
  expect(createView(filename, code).problems(false)[0].message).toContain(words);
});

test("each mistake gets Babel's words from Prettier", () => {
  // Prettier imports its parsers, which Jest does not allow.
  const script = `
    const plugins = [require(${JSON.stringify(require.resolve("../../lib/tools/prettier"))})];
    const format = ([filepath, code]) => require("prettier").format(code, { filepath, plugins }).catch(String);
    Promise.all(${JSON.stringify(MISTAKES)}.map(format)).then((all) => console.log(JSON.stringify(all)));`;
  const results = JSON.parse(execFileSync(process.execPath, ["--eval", script], { cwd: __dirname }));
  expect(results).toEqual(MISTAKES.map((mistake) => expect.stringContaining(babelsWords(...mistake))));
});

test("TypeScript is shown misspelt parameters mended, so that its own syntax errors do not hide ours", () => {
  const view = createView("a.js", "function f(static memo = 1) {}\nfunction g(#{ a }) {}");
  expect(view.text).toBe("function f(memo = 1) {}\nfunction g({ a }) {}");
  expect(view.problems(false)).toHaveLength(2);
});

test.each([PARAMETER_PROPERTY, `// (#a, b)\n${PARAMETER_PROPERTY}`])("%j is no near miss", (code) => {
  expect(compile(code, { filename: "a.ts" })).toBeNull();
  expect(createView("a.ts", code)).toBeUndefined();
  expect(lint("a.ts", code)).toEqual([]);
});
