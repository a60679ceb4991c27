const fs = require("node:fs");
const prettier = require("prettier");
const plugin = require("../../../lib/tools/prettier");
const { fixture, run } = require("../eslint/helpers");

const PARSERS = ["babel", "babel-flow", "babel-ts", "typescript", "flow", "acorn", "espree", "meriyah"];
// Prettier's Flow parser has no brand checks.
const WITH_BRAND_CHECKS = PARSERS.filter((parser) => parser !== "flow");

const format = (code, options) => prettier.format(code, { parser: "babel", plugins: [plugin], ...options });

async function expectFormatted(code, expected, options) {
  expect(await format(code, options)).toBe(expected);
  expect(await format(expected, options)).toBe(expected);
}

describe.each(PARSERS)("the %s parser", (parser) => {
  test.each([
    ["function f(n,#acc=1){return#acc}", "function f(n, #acc = 1) {\n  return #acc;\n}\n"],
    ["x=#a=>typeof#a", "x = (#a) => typeof #a;\n"],
    ["x=(static#a=1,static\n#b=2)=>#a+#b", "x = (static #a = 1, static #b = 2) => #a + #b;\n"],
    [
      "x=(n,protected#a,protected\n#b=2,static #c=3)=>#a",
      "x = (n, protected #a, protected #b = 2, static #c = 3) => #a;\n",
    ],
    ["x=(/* a */protected/* b */#a/* c */)=>1", "x = (/* a */ /* b */ protected #a /* c */) => 1;\n"],
    ["x=(protected /* prettier-ignore */ #a)=>1", "x = (/* prettier-ignore */ protected #a) => 1;\n"],
    ["x=(/* prettier-ignore */ protected /**/ #a)=>1", "x = (/* prettier-ignore */ /**/ protected #a) => 1;\n"],
    ["y='/static/*';x=(/* c */#a=1)=>#a", 'y = "/static/*";\nx = (/* c */ #a = 1) => #a;\n'],
    ["x=(... rest,static #a=1)=>#a", "x = (...rest, static #a = 1) => #a;\n"],
    ["function f(a,#b=1){'use strict'}", 'function f(a, #b = 1) {\n  "use strict";\n}\n'],
    ["x=(o,#k)=>(#k) in o", "x = (o, #k) => #k in o;\n"],
    [
      "x=(#größe)=>`#größe ${ #größe }`+/#größe/ // #größe",
      "x = (#größe) => `#größe ${#größe}` + /#größe/; // #größe\n",
    ],
    ["#!/bin/node\r\nx=(#a)=>\r\n#a", "#!/bin/node\nx = (#a) => #a;\n"],
    ["\uFEFFx=(#a)=>#a", "\uFEFFx = (#a) => #a;\n"],
    ["x=(#a)=><a b='#a' c={ #a }>#a</a>", 'x = (#a) => (\n  <a b="#a" c={#a}>\n    #a\n  </a>\n);\n'],
    ["class A{static #a=1;m(#a=A.#a){}}", "class A {\n  static #a = 1;\n  m(#a = A.#a) {}\n}\n"],
    ["x=(/* a */static/* b */#a/* c */=1)=>1", "x = (/* a */ /* b */ static #a /* c */ = 1) => 1;\n"],
    ["function f(n,static // why\n#a=1){}", "function f(\n  n,\n  // why\n  static #a = 1,\n) {}\n"],
    ["x=(static /* prettier-ignore */ #a=1)=>1", "x = (/* prettier-ignore */ static #a = 1) => 1;\n"],
    ["x=(static #a /* prettier-ignore */=1)=>1", "x = (static #a /* prettier-ignore */ = 1) => 1;\n"],
    ["x=(/* prettier-ignore */static  #a=[1,2])=>1", "x = (/* prettier-ignore */ static  #a=[1,2]) => 1;\n"],
  ])("formats the syntax as it would ordinary names, and keeps modifiers and comments: %j", (code, expected) =>
    expectFormatted(code, expected, { parser }),
  );

  test("counts `static` and `#` in the width", async () => {
    const line = "function f(n, static #memo = 1) {}\n";
    await expectFormatted(line, line, { parser, printWidth: line.length - 1 });
    expect(await format(line, { parser, printWidth: line.length - 2 })).toBe(
      "function f(\n  n,\n  static #memo = 1,\n) {}\n",
    );
  });

  test("gives its own error for a broken file", async () => {
    const code = "function f(#a = 1) {\n  return #a #a;\n}";
    const stock = await prettier.format(code.replaceAll("#", "$"), { parser }).catch((error) => error);
    expect(stock.loc.start.line).toBe(2);
    await expect(format(code, { parser })).rejects.toMatchObject({
      loc: stock.loc,
      message: stock.message.replaceAll("$", "#"),
    });
  });

  test.each(["x = (...rest, static #a = 1) => #a;", 'function f(a, #b = 1) { "use strict"; }'])(
    "does not blame a mistake further down on %s",
    (code) => expect(format(`${code}\nx = (1 +;`, { parser })).rejects.toMatchObject({ loc: { start: { line: 2 } } }),
  );

  test("names a misuse, with a code frame", async () => {
    const error = await format("\nfunction f(#a = 1, b) {}", { parser }).catch((thrown) => thrown);
    expect(error.loc.start).toEqual({ line: 2, column: 20 });
    expect(error.message).toMatch(
      /^A public parameter cannot follow the private parameter #a\..*\(2:20\)\n[^]*f\(#a = 1, b\)/,
    );
  });

  test.each([
    "class A{ #a=1; static #b; m(){ return [this.#a,'(#a',/(#b)/] } } // f(#a)",
    "const color='#fff';a b",
    "/** @format */\nx=1",
  ])("treats a file without the syntax as stock Prettier does: %j", async (code) => {
    const settle = (promise) => promise.catch(({ message }) => message);
    for (const options of [{ parser }, { parser, requirePragma: true }]) {
      expect(await settle(format(code, options))).toBe(await settle(prettier.format(code, options)));
    }
  });
});

describe.each(WITH_BRAND_CHECKS)("meaning, with the %s parser", (parser) => {
  test.each([{}, { semi: false, arrowParens: "avoid", printWidth: 30 }])(
    "is kept in every form: %j",
    async (options) => {
      const sample = fixture("every-form.js");
      const formatted = await format(sample, { parser, ...options });
      expect(await format(formatted, { parser, ...options })).toBe(formatted);
      expect(await run(formatted).finish()).toEqual(await run(sample).finish());
    },
  );

  test.each(["(/* prettier-ignore */ #k) in o", "(#k /* prettier-ignore */) in o"])("is kept in %s", async (test) => {
    expect(await format(`x = (o, #k) => class { #k; a = ${test}; };`, { parser })).toContain("(#k)");
  });

  test("is kept where (#k) in o starts a line", async () => {
    const wrap = (body) => `x = (o, #k) =>\n  class {\n    #k\n    m() {\n      f()\n      ${body}\n    }\n  }\n`;
    await expectFormatted(wrap(";((#k)) in o&&g(#k in o)"), wrap(";(#k) in o && g(#k in o)"), { parser, semi: false });
  });
});

test.each(["typescript", "babel-ts"])("%s formats annotations", async (parser) => {
  const code = fixture("typed.ts");
  const options = { parser, printWidth: 120, filepath: "typed.ts" };
  await expectFormatted(code.replaceAll(" = ", "="), code.replace("return#", "return #"), options);
  await expectFormatted("x=(#a?:T)=><T>#a", "x = (#a?: T) => <T>#a;\n", options);
});

test.each(["babel", "babel-flow", "flow"])("%s formats Flow's annotations", (parser) =>
  expectFormatted(
    "// @flow\nx=(...r:T[],static #a:?T=1)=>(#a:T)",
    "// @flow\nx = (...r: T[], static #a: ?T = 1) => (#a: T);\n",
    { parser },
  ),
);

test("syntax that only Prettier's parser knows may stand beside private parameters", async () => {
  await expectFormatted("x=(n,static #a=1)=>do{#a}", "x = (n, static #a = 1) => do {\n  #a;\n};\n");
  await expectFormatted("component A(){return (#a)=>#a}", "component A() {\n  return (#a) => #a;\n}\n", {
    parser: "flow",
  });
});

test("real code without the syntax comes out as from stock Prettier", async () => {
  const file = require.resolve("../../../src/syntax/parse.ts");
  const code = fs.readFileSync(file, "utf8");
  expect(await format(code, { parser: "typescript" })).toBe(await prettier.format(code, { parser: "typescript" }));
});

describe("embedded code", () => {
  const fence = (language, code) => `\`\`\`${language}\n${code}\n\`\`\`\n`;

  test.each(["js", "jsx", "ts", "tsx"])("in a Markdown fence for %s", (language) =>
    expectFormatted(fence(language, "x=(static #a=1)=>#a"), fence(language, "x = (static #a = 1) => #a;"), {
      parser: "markdown",
    }),
  );

  test.each(["#comment\nf( 1 )", "function f(#a,b){}"])("that is wrong is left alone: %j", (code) =>
    expectFormatted(fence("js", code), fence("js", code), { parser: "markdown" }),
  );

  test("in a script tag", async () => {
    const code = "<script>x=(#a=1)=>#a</script>";
    await expectFormatted(code, "<script>\n  x = (#a = 1) => #a;\n</script>\n", { parser: "html" });
    await expectFormatted(code, "<script>\nx = (#a = 1) => #a;\n</script>\n", { parser: "vue" });
  });

  test("in a template that uses a private parameter", () =>
    expectFormatted("x=(#a)=>css`#a{color:${#a}}`", "x = (#a) => css`\n  #a {\n    color: ${#a};\n  }\n`;\n"));
});

describe.each(["babel", "typescript", "espree"])("a range, with the %s parser", (parser) => {
  const formatRange = (code, part) => {
    const rangeStart = code.indexOf(part);
    return format(code, { parser, rangeStart, rangeEnd: rangeStart + part.length });
  };

  test("may use a parameter that is declared outside it", async () => {
    const code = "function f(n,#a=1){\n  g( #a,n );\n  g( #a );\n}\n";
    expect(await formatRange(code, "g( #a,n );")).toBe(code.replace("g( #a,n );", "g(#a, n);"));
  });

  test("keeps the parentheses of (#k) in o", async () => {
    const code = "function f(o,#k){ class A{ #k; m(){\n  g( (#k) in o,#k in o );\n} } }\n";
    expect(await formatRange(code, "g( (#k) in o,#k in o );")).toContain("\n  g((#k) in o, #k in o);\n");
  });
});

test("the cursor stays in its name", async () => {
  const code = "x=(static   #memo=1)=>#memo";
  for (const find of ["indexOf", "lastIndexOf"]) {
    const options = { parser: "babel", plugins: [plugin], cursorOffset: code[find]("emo") };
    const { formatted, cursorOffset } = await prettier.formatWithCursor(code, options);
    expect(cursorOffset).toBe(formatted[find]("emo"));
  }
});

test("`protected` keeps its parentheses, and stands beside TypeScript's own", async () => {
  await expectFormatted("x=(protected #a)=>#a", "x = (protected #a) => #a;\n", { arrowParens: "avoid" });
  const expected =
    "class A {\n  constructor(protected a: T) {}\n  protected m(protected #a?: T, protected #b: U = 1) {}\n}\n";
  for (const parser of ["typescript", "babel-ts"])
    await expectFormatted(expected.replace(/\n */g, ""), expected, { parser });
});

test.each([
  ["function f(n, static memo = 1) {}", "Write `static #memo`"],
  ["function f(n, #{ a }) {}", "cannot be a destructuring pattern"],
  ["const g = (n, #d = 0) { return #d }", "Write `=>`"],
  ["function f(protected #a, #b) {}", "#a is protected and #b is not"],
])("%j gets the compiler's message", async (code, message) => {
  for (const parser of ["babel", "espree"]) await expect(format(code, { parser })).rejects.toThrow(message);
});

describe("a plugin listed earlier", () => {
  const { babel } = require("prettier/plugins/babel").parsers;
  const after = (parser, code) => format(code, { plugins: [{ parsers: { babel: parser } }, plugin] });
  const moving = {
    ...babel,
    preprocess(text) {
      require("@babel/parser").parse(text);
      return `moved;${text}`;
    },
  };

  test("preprocesses files with and without the syntax", async () => {
    expect(await after(moving, "old('#a')")).toBe('moved;\nold("#a");\n');
    expect(await after(moving, "function f(a,protected#b=1){'use strict';return#b};(...r,static/**/#c=1)=>#c")).toBe(
      'moved;\nfunction f(a, protected #b = 1) {\n  "use strict";\n  return #b;\n}\n(...r, /**/ static #c = 1) => #c;\n',
    );
  });

  test("parses them too, though its parser is loaded on demand", async () => {
    const parse = async (text, options) => {
      const ast = babel.parse(text, options);
      ast.program.body[0].expression.name = "renamed";
      return ast;
    };
    const lazy = async () => ({ ...babel, parse });
    expect(await after(lazy, "old")).toBe("renamed;\n");
    expect(await after(lazy, "old;(static #a=1)=>#a")).toBe("renamed;\n(static #a = 1) => #a;\n");
  });

  test("cannot lose a modifier or a name", async () => {
    const code = "(static #a = 1) => #a;\n";
    expect(await after({ ...babel, preprocess: (text) => text.replace(/\/\*.*?\*\//g, "") }, code)).toBe(code);
    const shifting = { ...babel, parse: (text, options) => babel.parse(` ${text}`, options) };
    await expect(after(shifting, code)).rejects.toThrow("has moved the code");
  });

  test("that has a printer of its own is not dropped in silence", async () => {
    const warn = jest.spyOn(console, "warn").mockImplementation(() => {});
    await after({ ...babel, astFormat: "other" }, "a");
    expect(warn.mock.calls).toEqual([[expect.stringContaining('replaces the "babel" parser')]]);
    warn.mockRestore();
  });
});
