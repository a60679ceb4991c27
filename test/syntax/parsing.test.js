const babel = require("@babel/core");
const generate = require("@babel/generator").default;
const { parse: stockParse } = require("@babel/parser");
const { parserOverride } = require("../../lib/syntax/parser-override");
const { configWith, errorOf, evaluate, FACT, parse, plugin, transform } = require("../support/babel");

const stock = (source, config) => babel.transformSync(source, configWith({ plugins: [], ...config }));

describe("the AST", () => {
  test.each([
    "function f(n, #a = 1, static #b = 2) {\n  return #a + #b;\n}",
    "const f = (n, protected #a = 1, protected #b, static #c = 2) => #a + #b + #c;",
    "const f = async (#a, #b = [#a]) => #a in #b;",
    "class A {\n  #x;\n  m(#y = this.#x) {\n    return #x in #y;\n  }\n}",
  ])("prints back as its source: %j", (source) => {
    expect(generate(parse(source)).code).toBe(source);
    const minified = generate(parse(source), { minified: true }).code;
    expect(generate(parse(minified)).code).toBe(source);
  });

  test.each(["flow", "typescript"])("has `protected` in the name under the %s plugin", (dialect) => {
    const { program } = parse("(n, protected #a: number = 1): number => #a;", { parserOpts: { plugins: [dialect] } });
    expect(program.body[0].expression.params[1].left).toMatchObject({ name: "protected #a", start: 4 });
  });

  test("compiles later, with or without its text", () => {
    for (const text of [FACT, undefined]) {
      const ast = JSON.parse(JSON.stringify(parse(FACT)));
      expect(babel.transformFromAstSync(ast, text, configWith()).code).toBe(transform(FACT).code);
    }
  });

  test("has tokens that spell the source", () => {
    const source = "function f(#a,static/**/#b=1){return#a}";
    const words = parse(source, { parserOpts: { tokens: true } }).tokens.filter(({ type }) => type.label === "name");
    expect(words.map(({ value }) => value)).toEqual(["f", "#a", "static", "#b", "#a"]);
    for (const { start, end, value } of words) expect(source.slice(start, end)).toBe(value);
  });

  test("lists every error under errorRecovery, and still does not compile", () => {
    const source = "function f(#a, #a) { return #b; }";
    const config = { parserOpts: { errorRecovery: true } };
    const codes = parse(source, config).errors.map(({ reasonCode }) => reasonCode);
    expect(codes).toEqual(expect.arrayContaining(["DuplicatePrivateParam", "UndeclaredPrivateParam"]));
    expect(errorOf(() => transform(source, config)).reasonCode).toBe("DuplicatePrivateParam");
  });
});

describe("the text", () => {
  test.each([
    ["a BOM", `\ufeff${FACT}`],
    ["CRLF", FACT.replaceAll(", ", ",\r\n")],
    ["CR", FACT.replaceAll(", ", ",\r")],
    ["astral characters", `"𠮷😀"; ${FACT}`],
    ["a comment before the name", FACT.replace("#acc =", "/* static */ #acc =")],
  ])("may have %s", (_, source) => {
    expect(evaluate(transform(source).code, "fact(4, 9)")).toBe(24);
  });

  test("keeps its hashbang", () => {
    expect(transform(`#!/usr/bin/env node (#acc\n${FACT}`).code).toMatch(/^#!\/usr\/bin\/env node \(#acc\nfunction/);
  });

  test.each([
    "const x = (1 +);",
    "let twice; let twice;",
    "const text = 'unterminated;",
    "class A { m() { this.#missing; } }",
    "return;",
  ])("with the ordinary error %j fails as it would without the syntax", (broken) => {
    for (const order of [(fn) => `${fn}\n${broken}`, (fn) => `${broken}\n${fn}`]) {
      const actual = errorOf(() => transform(order(FACT)));
      const expected = errorOf(() => stock(order(FACT.replaceAll("#", "$"))));
      expect(actual).toMatchObject({ reasonCode: expected.reasonCode, loc: { ...expected.loc } });
      expect(actual.message).toBe(expected.message.replaceAll("$", "#"));
    }
  });
});

function parsesOf(source) {
  const counted = jest.fn(stockParse);
  parserOverride(source, { sourceType: "module", plugins: ["jsx"] }, counted, false);
  return counted.mock.calls.length;
}

describe("a file with the syntax", () => {
  test.each([
    FACT,
    `/** @param #acc The product so far. */ ${FACT} // (#acc)`,
    "const f = (n, protected #a = 1, static #b = 2) => `#a ${{ a: #a }.a + `${#b}`} #b` + '#a' + /#b[/]/ + #a / #b;",
    "const f = (n, #a = 1, /* last */ #b) => <p>Don't {#a} <br /> {#b}</p>;",
    "class A { #x = 1; static #y; m(o, #a = 0) { return #x in o ? this.#x : #a; } }",
  ])("is parsed once: %j", (source) => {
    expect(parsesOf(source)).toBe(1);
  });

  test("keeps a key look-up that seems to stand in a comment", () => {
    const source = "class A { x = <p>/*</p>; #k; /**/ m(o, #k) { return <p>/* {#k in o} */</p>; } }";
    const { program } = parse(source, { parserOpts: { plugins: ["jsx"] } });
    const [, { expression }] = program.body[0].body.body[2].body.body[0].argument.children;
    expect(expression.left).toMatchObject({ type: "Identifier", name: "#k" });
  });

  test("resolves names far from their parameter", () => {
    const sum = Array(100).fill("#a").join(" + ");
    const source = `const f = (#a = 1) => ${sum} + ((#a = 2) => ${sum})() + ${sum};`;
    expect(evaluate(transform(source).code, "f(9)")).toBe(400);
    expect(errorOf(() => parse(`[(#a = 1) => ${sum}, ${sum}];`)).reasonCode).toBe("UndeclaredPrivateParam");
  });

  test("may have a thousand private parameters", () => {
    const names = Array.from({ length: 1000 }, (_, index) => `#p${index}`);
    const list = names.map((name, index) => `static ${name} = ${names[index - 1] ?? 0}`).join();
    expect(parse(`(${list}) => [${names}];`).program.body[0].expression.params).toHaveLength(1000);
    expect(errorOf(() => parse(`(${list.replace("= #p500", "= #p501")}) => 0;`)).reasonCode).toBe("StaticValueScope");
  });
});

describe("a mistake that is not about private parameters", () => {
  test.each(["f(n, static x = 1);", "f(n, #{ a: 1 });", "class A { constructor(protected x) {} }"])(
    "keeps Babel's message: %j",
    (source) => {
      expect(errorOf(() => transform(source)).message).toBe(errorOf(() => stock(source)).message);
    },
  );

  test("is not how a private pattern is reported, though Babel takes that for a record", () => {
    expect(errorOf(() => transform("function f(n, #{ a }) {}")).message).toContain("cannot be a destructuring pattern");
  });
});

describe("a file without the syntax", () => {
  const FIELDS = "class A { #x; static #y = 1; has(o) { return f(o, #x in o, this.#x); } } // (#a = 1)";

  test.each([FIELDS, "const color = '#fff', pattern = /(#a)/;"])("compiles as it does without the plugin", (source) => {
    expect(transform(source).code).toBe(stock(source).code);
  });

  test("is parsed once at most", () => {
    const counted = jest.fn(stockParse);
    const { parserOverride } = plugin({ assertVersion() {} });
    expect(parserOverride("const a = 1;", {}, counted)).toBeUndefined();
    expect(counted).toHaveBeenCalledTimes(0);
    expect(parserOverride(FIELDS, {}, counted).type).toBe("File");
    expect(counted).toHaveBeenCalledTimes(1);
  });

  test.each([
    "const css = `a { color: rgba(#fff, 0.5); background: url(#a), ${x} (#b = 1) }`;",
    "const icon = <a fill='url(#a)'>see (#intro)</a>; /* f(n, #a = 1) */ const pattern = /(#a)=>/;",
    "class A { #x; m(o) { return f(o, #x in o); } }",
  ])("is parsed once at most, though %j looks like it", (source) => {
    expect(parsesOf(source)).toBeLessThanOrEqual(1);
  });

  test("is left to another plugin that overrides the parser", () => {
    const rival = () => ({ parserOverride: () => stockParse("rival;") });
    expect(transform(FIELDS, { plugins: [plugin, rival] }).code).toBe("rival;");
  });
});
