const { transformSync } = require("esbuild");
const { rewrite } = require("../../../../lib/tools/cli/eject/rewrite");
const { evaluate } = require("../../../support/babel");

const eject = (text, filename = "a.js") => rewrite(text, { filename }, {});

const ABOVE = "#!/usr/bin/env node\n// Licence\n\nconst  table = [ 1,0,\n                 0,1 ]  // aligned\n\n";
const BELOW = "\n\n\nconst   last = 'as written'";
const WALK = `/** Describes walk. */
function walk(n, /* so far */ #text = '') {
\t// Done?
\tif (!n) return #text // yes

\tconst line = \`a
b\`
\treturn '' + walk(n-1, #text+line)
}`;

test("what the compiler does not change stays as written, even where it moves", () => {
  const text = eject(ABOVE + WALK + BELOW);
  expect(text.startsWith(`${ABOVE}/** Describes walk. */\nfunction walk(n) {\n\t`)).toBe(true);
  expect(text).toContain("(n, /* so far */ _text");
  expect(text.endsWith(`\n}${BELOW}`)).toBe(true);
  expect(text).toContain(
    "\n\t\t// Done?\n\t\tif (!n) return _text // yes\n\n\t\tconst line = `a\nb`\n\t\treturn '' + ",
  );
  expect(evaluate(text.replace("#!", "//"), "walk(2, 'x')")).toBe("a\nba\nb");
});

test("a byte order mark and CRLF stay", () => {
  const windows = (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
  expect(eject(windows(WALK + BELOW))).toBe(windows(eject(WALK + BELOW)));
});

test("new code goes below the file's pragma and above the function's comment", () => {
  const text = eject("// @ts-check\n/** Counts. */\nconst next = (static #count = 0) => ++#count;\n", "a.mjs");
  expect(text).toBe("// @ts-check\nlet _count = 0;\n/** Counts. */\nconst next = () => ++_count;\n");
});

test.each([
  ["function f(n,#a=2){return#a}", 2],
  ["let b = 1\nfunction f(n, #a = (b++, b)) { if (n) f(0); else\nreturn #a }", 2],
  ["function f(n = 2, #a = 0) { const o = { n }; return n ? [0].map(() => f(n - 1, #a + o.n))[0] : #a }", 3],
])("%j still runs", (text, value) => {
  expect(evaluate(eject(text), "f()")).toBe(value);
});

test("a file without the syntax is not rewritten", () => {
  expect(eject('class A { #a = f("(#a)") }')).toBeNull();
});

test("a cast keeps its parentheses in code that is printed anew", () => {
  const text = eject(
    "function f(n = 1, #a = 0) { return n ? f(n - 1, <number>(#a + 2) * (n as number)++ * 3) : #a }",
    "a.ts",
  );
  expect(evaluate(transformSync(text, { loader: "ts" }).code, "f()")).toBe(6);
});

test.each([
  ["a template", "`a\nb`", "a\nb"],
  ["JSX", "<b>\na\n</b>", "a"],
])("a @ts-ignore is never added inside %s", (_, value, expected) => {
  const text = `const h = (tag, props, child) => child;
    function f(n: number, #text: any = ""): any {
      // @ts-expect-error
      return n ? f(n - 1, ${value}) : #text;
    }`;
  const { code } = transformSync(eject(text, "a.tsx"), { loader: "tsx", jsxFactory: "h" });
  expect(evaluate(code, "f(1)")).toBe(expected);
});

test("nothing comes between a function and its overloads", () => {
  const overloads = "export function f(a: 1): 1;\nexport function f(a: 2): 2;\n";
  const text = eject(`${overloads}export function f(a: any, static #n = 0) { return ++#n; }`, "a.ts");
  expect(text).toBe(`let _n = 0;\n${overloads}export function f(a: any) { return ++_n; }`);
});
