const { parse } = require("@babel/parser");
const { Linter } = require("eslint");
const typescript = require("typescript-eslint");
const { fix, lint, privateParams } = require("./helpers");

const { recommended } = privateParams.configs;
const STATIC = "export const next = (static #last = 0) => ++#last;\n";
const idsOf = (messages) => messages.map(({ ruleId, message }) => ruleId ?? message);
const pluginWith = (name, rule) => {
  const [plugin, id] = name.split("/");
  return { plugins: { [plugin]: { rules: { [id]: rule } } }, rules: { [name]: "error" } };
};

describe("another processor", () => {
  const processor = {
    preprocess(text) {
      parse(text, { sourceType: "module" });
      return [text];
    },
    postprocess: ([messages]) => [...messages, { ruleId: "theirs", message: "", line: 9, column: 1, severity: 2 }],
  };
  const rules = { "no-param-reassign": "error" };

  test("that is listed earlier keeps its files", () => {
    expect(idsOf(new Linter().verify("a;", [{ processor }, ...recommended], "a.js"))).toEqual(["theirs"]);
  });

  test.each(["", "\uFEFF", "#!/bin/node\n"])(
    "reads the syntax through wrapProcessor, in either order, after %j",
    (head) => {
      const own = { processor: privateParams.wrapProcessor(processor), rules };
      for (const config of [
        [own, ...recommended],
        [...recommended, own],
      ]) {
        expect(idsOf(new Linter().verify(head + STATIC, config, "a.js"))).toEqual(["theirs"]);
      }
    },
  );

  test("has the false reports in its blocks left out", () => {
    const fences = {
      preprocess: (text) => [{ text: text.slice(3), filename: "0.js" }],
      postprocess: (all) => all.flat(),
    };
    const configs = [{ files: ["**/*.md"], processor: fences }];
    const code = `\`\`\`${STATIC}export const f = (a) => a++;`;
    expect(lint(code, { filename: "a.md", rules, configs })).toMatchObject([{ ruleId: "no-param-reassign", line: 2 }]);
  });
});

test("an earlier parser keeps its TypeScript files", () => {
  const parser = { parseForESLint: jest.fn(typescript.parser.parseForESLint) };
  const config = [{ files: ["**/*.ts"], languageOptions: { parser } }, ...recommended];
  expect(new Linter().verify("export const f = (#a: number = 1) => #a;", config, "a.ts")).toEqual([]);
  expect(parser.parseForESLint).toHaveBeenCalledTimes(1);
});

test("React Compiler's rules get a text that they can parse, and obey directives", () => {
  const rule = {
    create(context) {
      const { body } = parse(context.sourceCode.text, { sourceType: "module" }).program;
      for (const { declaration } of body) {
        const { name, loc } = declaration.declarations[0].init.params[0].left;
        context.report({ loc, message: name });
      }
      return {};
    },
  };
  const linter = new Linter();
  const config = [...recommended, pluginWith("react-hooks/refs", rule), { rules: { "no-plusplus": "error" } }];
  const code = `${STATIC}export const g = (#b = 0) => ++#b; // eslint-disable-line react-hooks/refs, no-plusplus`;
  expect(linter.verify(code, config, "a.js")).toMatchObject([
    { ruleId: "react-hooks/refs", message: "#last", line: 1, column: 29 },
    { ruleId: "no-plusplus", line: 1 },
  ]);
  expect(linter.getSourceCode().text).toBe(code);
});

describe.each([
  ["espree", []],
  ["typescript-eslint", [{ languageOptions: { parser: typescript.parser } }]],
])("`protected`, with %s", (_, configs) => {
  const code = "export const f = (protected /* c */ #a, protected #b = 1) => #a + #b;\n";

  test("is a keyword token inside its parameter", () => {
    const linter = new Linter();
    expect(linter.verify(code, [...recommended, ...configs, { rules: { "no-undef": "error" } }], "a.js")).toEqual([]);
    const sourceCode = linter.getSourceCode();
    const { params } = sourceCode.ast.body[0].declaration.declarations[0].init;
    expect(params.map((param) => sourceCode.getText(param))).toEqual(["protected /* c */ #a", "protected #b = 1"]);
    for (const param of params)
      expect(sourceCode.getFirstToken(param)).toMatchObject({ type: "Keyword", value: "protected" });
  });

  test.each(["always", "as-needed"])("keeps its parentheses under arrow-parens %j", (option) => {
    const arrow = "export const f = (protected #a) => #a;";
    expect(lint(arrow, { configs, rules: { "arrow-parens": ["error", option] } })).toEqual([]);
  });

  test("is not dropped by a fix", () => {
    const rule = {
      meta: { fixable: "code" },
      create: (context) => ({
        "ArrowFunctionExpression > Identifier": (node) =>
          context.report({ node, message: "Respell", fix: (fixer) => fixer.replaceText(node, node.name) }),
      }),
    };
    expect(fix(code, { configs: [...configs, pluginWith("their/rule", rule)] })).toBe(code);
  });
});

test.each([
  ["function f(n, static memo = 1) {}", "Write `static #memo`", 15],
  ["class A { m(#acc) { return this.#acc; } }", "not a member of a class", 33],
  ["const g = (n, #d = 0) { return #d }", "Write `=>`", 15],
  ["export function f(protected #a, #b) {}", "#a is protected and #b is not", 33],
])("%j gets the compiler's message", (code, message, column) => {
  expect(lint(code)).toMatchObject([{ message: expect.stringContaining(message), column }]);
});
