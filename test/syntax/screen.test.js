const { parse } = require("@babel/parser");
const { readSource } = require("../../lib/tools/shared/read-source");
const { mayUseSyntax } = require("../../lib/syntax/screen");
const { loadFixtures } = require("../fixtures/load");

/** Valid code with no private parameter, chosen to mislead whatever reads it without a parser. */
const ORDINARY = [
  'const css = ["#fff", `color: #acc; ${tone({ a: `#top` })}`, "https://example.com/#top"];',
  "// it's in `docs/#usage\n",
  '/* see #note, " and ` */',
  "x = a / b + '/#top';",
  "x = /[/\"'`#a]/.test(y);",
  "x = (a + b) / 2; // half\n",
  "x = 'a\\'#b' + \"\\\\\";",
  "x = class extends mixin({ a: 1 }) {\n  // The count\n  #count = 0\n  static #all = [];\n  // Each\n  *#each() {}\n};",
  "x = class { #a; has(o) { return #a in o && this.#a; } };",
  "class Count {\n  #a = 0;\n  /** All */\n  static #b;\n  #has(o) {\n    return #a in o;\n  }\n}\n",
  "x = { class: 1, static: a.class };",
];
const JSX = ['x = <a href="/docs/#top" title="\\">It\'s http://x ` {a < b} <b /></a>;', "x = <>{`a #b`}</>;"];
const TYPED = [
  "class Service<T extends { a: 1 }> extends base.default<T> {\n  names: Set<string>\n  readonly #step: number\n}",
  'class Page { constructor(@Inject("a") protected a: A, protected b = 1) {} }',
  "x = <T,>(a: T) => a;",
];
/** Only a parser can read these. */
const AMBIGUOUS = ["if (a) /`/.test(b);", "x = a++ / 2 + `/`;", "{}\n/'/.test(a);", "x = a\n/ b / `\n`;", "x = a <b;"];

const USES = [
  "function f(n,§#a§) {}",
  "x = (§static§#é = 1) => 1;",
  "x = async §#a /* */ => 1;",
  "x = class { f = async #a /* */ => 1 };",
  "x = class { m(§protected§#a) {} };",
  "x = class { #a; m() {§#a = 1; } };",
  "x = class { #a; b =§#a; };",
  "x = class { #a; b = 2 *§#a; };",
  "x = class { #a; b = typeof§#a; };",
  "x = class { #a; [§#a] = 1; };",
  "x = class { #a; }; y = #a in o;",
  "x = class extends f({§#a: 1 }) {};",
  "function f(n) { return n+§#a }",
  "x = `${§#a}`;",
  "x = a /§#a / 2;",
  "x = { b:§#\\u0061 };",
  "function f(static memo = 1) {}",
  "x = class { constructor() {} m(a, protected b) {} };",
  "function f(#{ a }) {}",
  "function f(#...rest) {}",
];
const GAPS = [" ", "\n", "\r\n  ", "/* ; */", " // a;\n", "/* /* */", " // '\n/** { */\n", "\u00a0", "\u2028"];

function picker(seed) {
  return (items) => {
    seed = (seed * 48271) % 2147483647;
    return items[seed % items.length];
  };
}

function program(pick, pieces, middle = "") {
  const some = () => Array.from({ length: pick([0, 1, 2, 4]) }, () => pick(pieces) + pick(["", " ", "\n"])).join("");
  const [open, close] = pick([
    ["", ""],
    ["function g() {", "}"],
    ["x = class { m() {", "} };"],
    ["\nclass B {\n  #b;\n  m() {", "}\n}\n"],
    ["x = `${() => {", "}}`;"],
  ]);
  return some() + open + some() + middle + some() + close + some();
}

function parserFindsSyntax(code) {
  try {
    return readSource(code, { types: "typescript", jsx: true }, false)?.sites.length > 0;
  } catch (error) {
    return error.explanation !== undefined;
  }
}

describe("the screen", () => {
  test("lets through every program in which the parser finds a use, a misuse or a near miss", () => {
    const pick = picker(1);
    const pieces = [...ORDINARY, ...JSX, ...TYPED, ...AMBIGUOUS];
    const use = () =>
      pick(USES)
        .replace("x = class {", pick(["x = class {", "x = class C {"]))
        .replaceAll("§", () => pick(GAPS));
    const programs = Array.from({ length: 5000 }, () => program(pick, pieces, use()));
    expect(programs.filter((code) => !mayUseSyntax(code) && parserFindsSyntax(code))).toEqual([]);
    // The programs are what they are meant to be.
    expect(programs.slice(0, 100).filter(parserFindsSyntax).length).toBeGreaterThan(75);
  });

  test("lets through every fixture that has an error of ours", () => {
    const failing = loadFixtures().filter(({ throws, input }) => throws && parserFindsSyntax(input));
    expect(failing.length).toBeGreaterThan(20);
    expect(failing.filter(({ input }) => !mayUseSyntax(input)).map(({ name }) => name)).toEqual([]);
  });

  test("spares the parser class members, colours, links and parameter properties", () => {
    const pick = picker(2);
    const pieces = [...ORDINARY, ...JSX, ...TYPED];
    for (const piece of pieces) parse(piece, { plugins: ["typescript", "jsx", "decorators-legacy"] });
    const programs = Array.from({ length: 2000 }, () => program(pick, pieces));
    expect(
      programs
        .filter(mayUseSyntax)
        .sort((a, b) => a.length - b.length)
        .slice(0, 3),
    ).toEqual([]);
  });

  test.each([" ", "a", "/", "/**/", "'#a ", "`${", "\\", "(", "<a>", "class ", " #a;", "// #a\n", ", protected a"])(
    "finds a parameter after a long run of %j",
    (unit) => {
      const code = `/* #a */ class A {${unit.repeat(2e5 / unit.length)}\n(n, /**/ #a) => 1`;
      expect(mayUseSyntax(code)).toBe(true);
    },
  );
});
