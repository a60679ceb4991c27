const js = require("@eslint/js");
const { Linter } = require("eslint");
const typescript = require("typescript-eslint");
const { fixture, lint, privateParams, underlined } = require("./helpers");

const PARSERS = [
  ["espree", []],
  ["typescript-eslint", [{ languageOptions: { parser: typescript.parser } }]],
];

function sourceCodeOf(code, configs) {
  const linter = new Linter();
  const messages = linter.verify(code, [...privateParams.configs.recommended, ...configs], "file.js");
  expect(messages.filter(({ fatal }) => fatal)).toEqual([]);
  return linter.getSourceCode();
}

describe.each(PARSERS)("with %s", (_, configs) => {
  const recommended = { configs: [js.configs.recommended, ...configs] };

  test.each([
    ["every form", fixture("every-form.js")],
    ["CRLF and a BOM", `\uFEFF${fixture("every-form.js").replaceAll("\n", "\r\n")}`],
    ["a directive", 'function f(a, #b = 1) { "use strict"; return#b; }'],
    ["a static after a rest pattern", "function f(...[a, b], static\n// why\n#c = 1) {}"],
  ])("tokens and names match the text: %s", (_, code) => {
    const sourceCode = sourceCodeOf(code, configs);
    const { tokensAndComments, text } = sourceCode;
    let end = 0;
    for (const token of tokensAndComments) {
      expect(text.slice(end, token.range[0]).trim()).toBe("");
      end = token.range[1];
      if (token.type === "Line" || token.type === "Block" || token.type === "PrivateIdentifier") continue;
      expect(text.slice(...token.range)).toBe(token.value);
      expect(sourceCode.getIndexFromLoc(token.loc.start)).toBe(token.range[0]);
    }
    for (const { phase, target: node } of sourceCode.traverse()) {
      if (phase !== 1 || node?.type === undefined || node.type === "TemplateElement") continue;
      if (node.type === "Identifier") expect(sourceCode.getText(node)).toBe(node.name);
      if (node.type === "Literal") expect(sourceCode.getText(node)).toBe(node.raw);
      if (node.type === "RestElement") expect(sourceCode.getText(node)).toMatch(/^\.\.\./);
      if (node.type !== "Program") expect(sourceCode.getFirstToken(node).range[0]).toBe(node.range[0]);
      expect(sourceCode.getIndexFromLoc(node.loc.start)).toBe(node.range[0]);
    }
  });

  test.each([
    "export function f(n, #acc = 1) { return n ? f(n - 1, n * #acc) : #acc; }",
    "export function f(#a = 1) { return#a; }",
    "export function f(#a = 1, #b = 2) { return#a + typeof#b + #a; }",
    "#!/usr/bin/env node\nexport const f = #a => #a;",
    "export function f(#\\u0061 = 1) { return #a; }",
    "export function f(ᐁa, #a = 1) { return ᐁa + #a; }",
    "export function f(...rest, static #a = 1) { return [rest, #a]; }",
    "export function f(value, static #last = 0) { const old = #last; #last = value; return old; }",
    'export class A { #a = "#a"; m(#a = this.#a) { return #a in this; } }',
  ])("right code passes: %s", (code) => {
    expect(lint(code, recommended)).toEqual([]);
  });

  test("JSX may hold private parameters and text that looks like them", () => {
    const code = 'export const List = (items, #depth = 0) => <a href="#depth" key={#depth}>#depth {items}</a>;';
    expect(lint(code, { ...recommended, filename: "list.jsx" })).toEqual([]);
  });

  test("#acc is a variable of its own", () => {
    const code = "export function f(acc, #acc = 1, static #memo = 2) {\n  return acc;\n}";
    const messages = lint(code, recommended);
    expect(messages.map((message) => [message.message, underlined(code, message)])).toEqual([
      ["'#acc' is assigned a value but never used.", "#acc"],
      ["'#memo' is assigned a value but never used.", "#memo"],
    ]);
  });

  test("an inner #a shadows an outer one", () => {
    const [message] = lint("(#a = 1) => (#a = 2) => #a;", { configs, rules: { "no-shadow": "error" } });
    expect(message).toMatchObject({ column: 14, message: expect.stringContaining("'#a' is already declared") });
  });

  test.each([
    ["function f(#a = 1, b) {}", 20, /public parameter cannot follow/],
    ["function f(...#a) {}", 12, /cannot be a rest parameter/],
    ["function f(#...a) {}", 12, /cannot be a rest parameter/],
    ["function f(...rest, #a) {}", 21, /cannot be a rest parameter/],
    ["function f([#a]) {}", 13, /destructuring pattern/],
    ["function f(#a, #a) {}", 16, /declared twice/],
    ["class A { constructor(#a = 1) {} }", 23, /constructor, getter or setter/],
    ["class A { get x(#a) {} }", 17, /constructor, getter or setter/],
    ["function f(#acc) { return #ac; }", 27, /Write #acc if/],
    ["class A { #x; m() { return #x; } }", 28, /Write this\.#x if/],
    ["let #a;", 5, /only be declared as/],
    ["function f(#a) { return { #a }; }", 27, /shorthand/],
    ["function f(#a) { delete #a; }", 25, /cannot be deleted/],
    ["function f(n, #a) { new f(n, 1); }", 30, /would never reach #a/],
    ["function f(static #a) {}", 12, /has no value/],
    ["function f(static #a = 1, #b = 2) {}", 12, /Only static parameters/],
    ["function f(n, static #a = n) {}", 27, /cannot use the parameter n/],
  ])("the compiler's error is a lint error: %s", (code, column, text) => {
    expect(lint(`\n${code}`, { configs })).toMatchObject([
      { severity: 2, line: 2, column, message: expect.stringMatching(text) },
    ]);
  });

  test("an undeclared name is reported once", () => {
    const messages = lint("(#a) => #b;", { configs, rules: { "no-undef": "error" } });
    expect(messages.map(({ ruleId }) => ruleId)).toEqual(["private-params/no-compile-errors"]);
  });

  test.each([
    "function f(n, #a = 1) {\n  return #a +;\n}",
    "class A { #a; m(#a = this.#a) {\n  return #a #a;\n} }",
    "function f(#a = 1) {\n  return '#a;\n}",
  ])("a broken file gets the parser's own error: %j", (code) => {
    const [expected] = new Linter().verify(code.replaceAll("#", "$"), [{}, ...configs], "file.js");
    expect(expected).toMatchObject({ fatal: true, line: 2 });
    expect(lint(code, { configs })).toEqual([{ ...expected, message: expected.message.replaceAll("$", "#") }]);
  });

  test.each(["(...rest, static #a = 1) => #a;", 'function f(a, #b = 1) { "use strict"; }'])(
    "a mistake further down is not blamed on %s",
    (code) => expect(lint(`${code}\nx = (1 +;`, { configs })).toMatchObject([{ fatal: true, line: 2 }]),
  );

  test.each(["class A { #a; m() { return #a in this && this.#a; } } // (#b)", "const a = '(#a'; a b"])(
    "a file without the syntax is linted as without the plugin: %s",
    (code) => {
      const all = [js.configs.all, ...configs];
      expect(lint(code, { configs: all })).toEqual(new Linter().verify(code, all, "file.js"));
    },
  );
});

test("scripts and CommonJS keep their own rules", () => {
  const code = 'function f(a, #b = 1) { "use strict"; return a + #b; }\nwith (f) {}\nreturn;';
  expect(lint(code, { filename: "file.cjs" })).toEqual([]);
});

test("syntax that only the configured parser knows does not stop it", () => {
  const code = "export function f(n: number, static #a = 1) { return <number>n + #a; }";
  const configs = [js.configs.recommended, { languageOptions: { parser: typescript.parser } }];
  const asTypeScript = {
    parseForESLint: (text, options) => typescript.parser.parseForESLint(text, { ...options, filePath: "a.ts" }),
  };
  expect(lint(code, { configs: [...configs, { languageOptions: { parser: asTypeScript } }] })).toEqual([]);
});

test("a rule that declares itself to be for ESLint's JavaScript still runs", () => {
  const rule = {
    meta: { languages: ["js/js"] },
    create: (context) => ({ Identifier: (node) => context.report({ node, message: node.name }) }),
  };
  const messages = lint("(#a) => 1;", {
    configs: [{ plugins: { other: { rules: { rule } } } }],
    rules: { "other/rule": "error" },
  });
  expect(messages).toMatchObject([{ message: "#a" }]);
});

test("wrapParser works without the rest of the config", () => {
  const config = {
    languageOptions: { parser: privateParams.wrapParser(typescript.parser) },
    rules: { "no-unused-vars": 2 },
  };
  expect(new Linter().verify("(#a: number) => 1;", config)).toMatchObject([
    { message: "'#a' is defined but never used." },
  ]);
});

describe("the strict rule", () => {
  const code = [
    "function f(n, #a) { return f(n, #a); }",
    "f(1, 999);",
    "class A { m(n, #a = 1) {} }",
    "class B extends A { m(n, a) {} }",
  ].join("\n");

  const rules = { "private-params/no-lost-arguments": "off" };

  test("is off in recommended, as the option is in the compiler", () => {
    expect(lint(code, { rules })).toEqual([]);
  });

  test("makes the three checks", () => {
    const messages = lint(code, { rules: { ...rules, "private-params/strict": "error" } });
    expect(messages.map((message) => [message.line, underlined(code, message)])).toEqual([
      [1, "#a"],
      [2, "999"],
      [4, "m"],
    ]);
  });
});
