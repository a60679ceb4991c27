const babel = require("@babel/core");
const { configWith, errorOf, FACT, parse, transform } = require("../support/babel");

const SOURCE = `${FACT}\nfact(3, 999);`;
const MESSAGE = expect.stringMatching(/^This argument never reaches #acc, .* Otherwise drop the argument\.$/);
const PLACE = { line: 2, column: 8 };
const LISTED = [
  {
    reasonCode: "LostPrivateArgument",
    message: MESSAGE,
    loc: { ...PLACE, start: PLACE, end: { line: 2, column: 11 } },
  },
];

const compile = (source, lostArguments, options) =>
  transform(source, { filename: "app.js", options: { lostArguments, ...options } });

let warn;
beforeEach(() => (warn = jest.spyOn(console, "warn").mockImplementation()));
afterEach(() => warn.mockRestore());

test("by default it prints the file, the place, the remedy and a code frame, and compiles the same", () => {
  const { code, metadata } = compile(SOURCE, undefined);
  expect(metadata.privateParamsWarnings).toEqual(LISTED);
  expect(code).toBe(compile(SOURCE, "ignore").code);
  expect(warn).toHaveBeenCalledTimes(1);
  const [[text]] = warn.mock.calls;
  expect(text).toContain(`app.js:2:9: warning LostPrivateArgument: ${metadata.privateParamsWarnings[0].message}\n`);
  expect(text).toContain("> 2 | fact(3, 999);\n    |         ^^^");
});

test('"ignore" only lists it', () => {
  expect(compile(SOURCE, "ignore").metadata.privateParamsWarnings).toEqual(LISTED);
  expect(warn).not.toHaveBeenCalled();
});

test('"error" throws a syntax error like the others', () => {
  const error = errorOf(() => compile(SOURCE, "error"));
  expect(error).toMatchObject({ name: "SyntaxError", reasonCode: "LostPrivateArgument", loc: PLACE });
  expect(error.pos).toBe(SOURCE.indexOf("999"));
  expect(error.message).toMatch(/app\.js: This argument never reaches #acc.* \(2:8\)\n[^]*> 2 \| fact\(3, 999\);/);
  expect(warn).not.toHaveBeenCalled();
});

test.each(["warn", "error", "ignore"])("what strict rejects keeps its reasonCode under %j", (lostArguments) => {
  expect(errorOf(() => compile(SOURCE, lostArguments, { strict: true })).reasonCode).toBe("PrivateArgumentFromOutside");
});

test.each([FACT, "f(1, 2);"])("the list is empty where nothing is lost: %s", (source) => {
  expect(compile(source, "error").metadata.privateParamsWarnings).toEqual([]);
});

test("every warning is printed, though only the first ten have a code frame", () => {
  compile(FACT + "\nfact(3, 999);".repeat(12), "warn");
  expect(warn.mock.calls.map(([text]) => text.includes("^"))).toEqual([...Array(10).fill(true), false, false]);
});

test("an AST without its text or locations still gets the warning", () => {
  const ast = JSON.parse(JSON.stringify(parse(SOURCE), (key, value) => (key === "loc" ? undefined : value)));
  const { metadata } = babel.transformFromAstSync(ast, undefined, configWith({ options: { lostArguments: "warn" } }));
  expect(metadata.privateParamsWarnings).toEqual([{ ...LISTED[0], loc: null }]);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/^unknown file: warning LostPrivateArgument: This/)]]);
});

describe("strict", () => {
  const strictly = (source) => transform(source, { options: { strict: true, lostArguments: "error" } });
  const family = (base, derived) => `class A { m(${base}) {} } class B extends A { m(${derived}) {} }`;

  test.each([
    "const even = (n, protected #s = 0) => odd(n - 1, #s + 1), odd = (n, protected #s = 0) => even.call(null, n, 0);",
    "class A { m(protected #d = 0) {} } class B extends A { m(protected #d = 0) { super.m(#d); } }",
    "class A { a(protected #d = 0) { [1].map(() => this.b(#d)); } b(protected #d = 0) {} }",
  ])("an offer that is taken is no outside call: %s", (source) => {
    expect(strictly(source).metadata.privateParamsWarnings).toEqual([]);
  });

  test.each([
    "const a = (protected #s = 0) => b(#s + 1), b = (#s = 0) => #s;",
    "const a = (protected #s = 0) => b(#s + 1), b = (protected #t = 0) => #t;",
    "const a = (protected #s = 0) => b.bind(null, #s + 1), b = (protected #s = 0) => #s;",
    "const a = (protected #s = 0) => #s; a(1);",
  ])("any other call is one: %s", (source) => {
    expect(errorOf(() => strictly(source)).reasonCode).toBe("PrivateArgumentFromOutside");
  });

  test.each([
    [family("protected #d = 0", "#d = 0"), "private position 1, but the one it overrides has protected position 1."],
    [family("#d = 0", "protected #d = 0"), "protected position 1, but the one it overrides has private position 1."],
  ])("overrides must agree in protected: %s", (source, text) => {
    const { reasonCode, message } = errorOf(() => strictly(source));
    expect(reasonCode).toBe("OverrideMismatch");
    expect(message).toContain(text);
  });
});
