const babel = require("@babel/core");
const { parse } = require("@babel/parser");
const fc = require("fast-check");
const prettier = require("prettier");
const formatter = require("../../lib/tools/prettier");
const { configWith, transform } = require("../support/babel");

const WORDS = ["static", "protected", "#a", "#b", "#...", "(", ",", "/*", "*/", "//", "/", " ", "'", "= 1", " in "];
const lookAlike = fc.array(fc.constantFrom(...WORDS, "static/*", "static //", "protected/*", "(#a,"), { maxLength: 5 });
const text = lookAlike.map((words) => words.join(""));

const comment = fc.oneof(
  text.map((each) => `/* ${each.replaceAll("*/", "* /")} */`),
  text.map((each) => `// ${each}\n`),
);
const literal = fc.oneof(
  text.map((each) => `"${each}"`),
  text.map((each) => `\`${each}\n\${n}${each}\``),
  text.map((each) => `/x[${each.replaceAll("*/", "")}]static/`),
  text.map((each) => `<b title="${each}">${each}</b>`),
);
const gap = fc.oneof(fc.constant(" "), comment);

/** A program, as a function of how it spells `#` and its modifiers. */
const program = fc
  .tuple(fc.array(literal, { minLength: 5, maxLength: 5 }), fc.array(gap, { minLength: 5, maxLength: 5 }), fc.boolean())
  .map(([[a, b, c, d, e], [v, w, x, y, z], isProtected]) => (hash, modifier) => {
    const first = isProtected ? modifier("protected") : "";
    return `const before = ${a};${v}
      function f(n = ${b},${w}${first}${x}${hash}a = ${c}, ${modifier("static")}${y}${hash}b = 2) {
        return [${d}, ${z}${hash}a, ${hash}b, ${e}];
      }`;
  });

const withSyntax = (spell) => spell("#", (word) => word);
const withoutSyntax = (spell) => spell("$", () => "");
const parserOpts = { plugins: ["jsx"] };

/** Every piece of a program that is text, and not code. */
function textsOf(ast) {
  const texts = [];
  babel.types.traverseFast(ast, ({ type, value, pattern }) => {
    if (type === "StringLiteral" || type === "JSXText") texts.push(value.replace(/\s+/g, ""));
    else if (type === "TemplateElement") texts.push(value.raw);
    else if (type === "RegExpLiteral") texts.push(pattern);
  });
  return [...texts, ...ast.comments.map(({ value }) => value.trim())].filter(Boolean).sort();
}

const plainAst = (spell) => parse(withoutSyntax(spell), parserOpts);

function expectWhole(source, spell) {
  const ast = babel.parseSync(source, configWith({ parserOpts }));
  expect(textsOf(ast)).toEqual(textsOf(plainAst(spell)));
  const isProtected = spell("#", (word) => `<${word}>`).includes("<protected>");
  const names = ast.program.body[1].params.map(({ left }) => left.name);
  expect(names).toEqual(["n", isProtected ? "protected #a" : "#a", "static #b"]);
}

test("the compiler keeps strings and comments that look like the syntax, and finds the real parameters", () => {
  const property = fc.property(program, (spell) => {
    expectWhole(withSyntax(spell), spell);
    const { code } = transform(withSyntax(spell), { parserOpts });
    const compiled = parse(code, parserOpts);
    // A comment on a parameter may go with it.
    const plain = { ...plainAst(spell), comments: [] };
    expect(textsOf(compiled)).toEqual(expect.arrayContaining(textsOf(plain)));
  });
  fc.assert(property, { seed: 9, numRuns: Number(process.env.LOOK_ALIKE_RUNS ?? 30) });
});

test("the formatter keeps strings and comments that look like the syntax, and finds the real parameters", () => {
  const property = fc.asyncProperty(program, fc.constantFrom("babel", "espree"), async (spell, parser) =>
    expectWhole(await prettier.format(withSyntax(spell), { parser, plugins: [formatter] }), spell),
  );
  return fc.assert(property, { seed: 9, numRuns: Number(process.env.LOOK_ALIKE_RUNS ?? 15) });
});

test.each(["static/*", "a"])("a very long run of %j in a string is text", (unit) => {
  const long = `(static #${unit.repeat(unit === "a" ? 10_000_000 : 20_000)}`;
  const { program } = babel.parseSync(`"${long}"; (n, /* c */ #a = 1) => #a;`, configWith());
  expect(program.directives[0].value.value === long).toBe(true);
  expect(program.body[0].expression.params[1].left.name).toBe("#a");
});
