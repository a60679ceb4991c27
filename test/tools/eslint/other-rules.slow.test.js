const { builtinRules } = require("eslint/use-at-your-own-risk");
const typescript = require("typescript-eslint");
const { applyFix, fix, fixture, lint, run } = require("./helpers");

const sample = fixture("every-form.js");
const STAND_IN = /[\u1401-\u166c]/;
const allRules = Object.fromEntries([...builtinRules.keys()].map((name) => [name, "error"]));
const outcome = (code) => run(code).finish();

describe.each([
  ["espree", []],
  ["typescript-eslint", [{ languageOptions: { parser: typescript.parser } }]],
])("every core rule, with %s", (_, configs) => {
  test("runs, and quotes names as written", () => {
    const messages = lint(sample, { configs, rules: allRules });
    expect(messages.filter(({ fatal }) => fatal)).toEqual([]);
    expect(messages.some(({ message }) => message.includes("'#value'"))).toBe(true);
    expect(JSON.stringify(messages)).not.toMatch(STAND_IN);
  });

  test("fixes the sample without changing what it does", async () => {
    const fixed = fix(sample, { configs, rules: allRules });
    expect(fixed).not.toBe(sample);
    expect(await outcome(fixed)).toEqual(await outcome(sample));
  });
});

test.each([
  ["arrow-parens", "as-needed"],
  ["arrow-body-style", "always"],
  ["comma-dangle", "always"],
  ["dot-notation", {}],
  ["function-paren-newline", "always"],
  ["keyword-spacing", { before: false, after: false }],
  ["no-extra-parens", "all"],
  ["object-shorthand", "never"],
  ["object-shorthand", "always"],
  ["prefer-arrow-callback", {}],
  ["space-in-parens", "always"],
  ["space-unary-ops", {}],
])("the fixes of %s (%j) keep the behaviour", async (rule, option) => {
  const fixed = fix(sample, { rules: { [rule]: ["error", option] } });
  expect(fixed).not.toBe(sample);
  expect(await outcome(fixed)).toEqual(await outcome(sample));
});

test("a suggestion that would leave an undeclared name is dropped, and others are kept", () => {
  const rules = { "no-unused-vars": "error" };
  const code = "export function f(n, static #a = 1) { return n; }";
  const [{ suggestions }] = lint(code, { rules });
  expect(applyFix(code, suggestions[0].fix)).toBe("export function f(n) { return n; }");
  const [assigned] = lint("export function f(n, #a = 1) { #a = n; }", { rules });
  expect(assigned.suggestions).toBeUndefined();
});

const loop = (fn) => `for (var i = 0; i < 3; i++) list.push(${fn});`;
const inClass = (test) => `(o, #k) => class { #k; m() { return ${test}; } };`;

// Each rule is silent on the first source, and still reports the second.
test.each([
  ["camelcase", [], "(#_a) => #_a;", "(#a_b) => 1;"],
  ["class-methods-use-this", [], "class A { m() { return function (static #a = this) {}; } }", "class A { m(#a) {} }"],
  ["default-param-last", [], "(a = 1, #b) => 1;", "(a = 1, b, #c) => 1;"],
  ["id-match", ["^[a-z]+$"], "(#a) => #a;", "(#A) => 1;"],
  ["no-extra-parens", [], inClass("(#k) in o"), "(o, #k) => (#k) in o;"],
  ["no-invalid-this", [], "class A { m() { f(function (static #a = this) {}); } }", "f(function (#a = this) {});"],
  ["no-loop-func", [], loop("(static #i = i) => #i"), loop("(static #i = i) => #i + i")],
  ["no-loop-func", [], loop("{ m(static #i = i) {} }"), loop("(static #i = () => i) => #i")],
  ["no-param-reassign", [], "(static #n = 0) => #n++;", "(#n = 0) => #n++;"],
  ["no-unused-vars", [{ argsIgnorePattern: "^_" }], "(#_a, static #_b = 1) => 1;", "(#a) => 1;"],
  ["no-useless-assignment", [], "(static #a = 0) => { f(#a); #a = 1; };", "(#a = 0) => { f(#a); #a = 1; };"],
  ["no-useless-rename", [], '(#a) => ({ "#a": #a } = o);', "(#a) => ({ b: b } = #a);"],
  ["object-shorthand", [], '(#a) => ({ a: #a, "#a": #a });', "({ m: function (#a) {} });"],
  ["prefer-rest-params", [], "function f(#a) { g(arguments); }", "function f(static #a = 1) { g(arguments); }"],
  ["strict", ["function"], 'function f(a, #b = 1) { "use strict"; }', "function f(a, #b = 1) {}"],
])("%s knows private parameters", (rule, options, right, wrong) => {
  const configs = rule === "strict" ? [{ languageOptions: { sourceType: "script" } }] : [];
  const settings = { configs, rules: { [rule]: ["error", ...options] } };
  expect(lint(right, settings)).toEqual([]);
  expect(lint(wrong, settings).map(({ ruleId }) => ruleId)).toContain(rule);
});

test("every typescript-eslint rule that needs no types runs, and its fixes compile", () => {
  const code = fixture("typed.ts");
  const settings = {
    filename: "typed.ts",
    configs: [...typescript.configs.all, typescript.configs.disableTypeChecked],
  };
  const messages = lint(code, settings);
  expect(messages.map(({ ruleId }) => ruleId)).toContain("@typescript-eslint/explicit-function-return-type");
  expect(messages.filter(({ fatal, ruleId }) => fatal || /unused|shadow|naming/.test(ruleId))).toEqual([]);
  expect(run(fix(code, settings), "typed.ts").fib(10)).toBe(55);
});
