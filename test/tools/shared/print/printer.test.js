const { transformSync } = require("esbuild");
const { compile } = require("../../../../lib/tools/compile");
const { rewrite } = require("../../../../lib/tools/cli/eject/rewrite");
const { readSource } = require("../../../../lib/tools/shared/read-source");
const { evaluate } = require("../../../support/babel");
const { inPlainNode } = require("../../../support/plain-node");
const { origin } = require("../../../support/source-maps");

const checker = inPlainNode(require.resolve("./check"));
const lineOf = (code, text) => code.slice(0, code.indexOf(text)).split("\n").length;

const WALK = `function walk(n, #depth = 0) {
  if (n < 0) throw new RangeError( 'negative' )
  return n ? 1 + walk(n - 1,
    #depth + 1) : #depth
}`;

describe.each([
  ["compile", (text, filename) => compile(text, { filename }).code],
  ["eject", (text, filename) => rewrite(text, { filename }, {})],
])("%s", (_, print) => {
  test.each([
    ["a shebang", "#!/usr/bin/env node\n", "\n"],
    ["a byte order mark and CRLF", "\uFEFF", "\r\n"],
  ])("keeps other code byte for byte, with %s", (_, start, newline) => {
    const above = `${start}'use strict'\n\nconst  table = [ 0x1,1_0, ]\t// aligned\nimport {} from "a"\n\n`;
    const below = "\n\n\nlet   last = <Array< string >>( ['as written'] ) ;; /* end */  ";
    const [before, walk, after] = [above, WALK, below].map((text) => text.replaceAll("\n", newline));
    const code = print(before + walk + after, "a.ts");
    expect([code.slice(0, before.length), code.slice(-after.length)]).toEqual([before, after]);
    expect(new Set(code.match(/\r?\n/g))).toEqual(new Set([newline]));
  });

  test("keeps the decorators of parameters, in other methods and in a rewritten one", () => {
    const code = print(
      `class Service {
        list(@Tag page: number = 1) {}
        walk(@Query() page: number = 1, @Size size = 2, @Body() { id }: Item, #depth = 0): number {
          return page ? 1 + this.walk(page - 1, size, { id }, #depth + 1) : #depth;
        }
      }`,
      "a.ts",
    );
    expect(code).toContain("list(@Tag page: number = 1) {}");
    expect(code).toMatch(/ walk\(@Query\(\) page: number = undefined!?, @Size size[^,]*, @Body\(\) _param: Item\b/);
    expect(code.match(/@\w+/g)).toEqual(["@Tag", "@Query", "@Size", "@Body"]);
  });

  test("reads a parameter decorator and a decorator after `export` in one file", () => {
    const above = "export @sealed class A {\n  constructor(@Inject() private db: Db) {}\n}\n";
    expect(print(above + WALK, "a.ts").startsWith(above)).toBe(true);
    expect(readSource(above + WALK, { types: "typescript" }, false).hostErrors).toEqual([]);
    expect(() => print(`${above}${WALK}\nlet a, a;`, "a.ts")).toThrow("already been declared");
  });
});

describe("copied and generated text do not run together", () => {
  test.each([
    ["a keyword and a name", "function f(n,#a=2){return#a}", 2],
    ["two signs", "function f(n = 1, #a = 1) { return n ? 1+f(0, 1+ +#a) : 3- -#a }", 6],
    [
      "a statement without its semicolon and a parenthesis",
      `const o = { m(n, #a = 0) {
        let next = o
        if (n) next.m(n - 1, #a + 1)
        next?.m.length
        return #a
      } }
      const f = () => o.m(1)
      ;[1].map(f)`,
      0,
    ],
    [
      "`return` and a value on a later line",
      `function f(n = 2, #a = 0) {
        return ( // why
          n
            ? /* down
              */ f(n - 1, #a + 1)
            : (
              // done
              #a
            )
        )
      }`,
      2,
    ],
    ["an arrow and an object", "const f = (#a = 3) => ({ valueOf: () => #a }) + 1", 4],
    ["an arrow and its parentheses", "const f = (#a = 3) => (\n  #a, #a + 1\n)", 4],
    ["a parameter without parentheses", "const f = #a =>\n  #a ?? 5", 5],
    ["a removed parameter and its comma", "function f(\n  #a = 1, // one\n  #b = 2, // two\n) { return #a + #b }", 3],
    ["a default and an operator", "function f(n = 1, #a = (0, 7)) { return n ? f(0) : #a }", 7],
    [
      "an `else` and an inner `if`",
      `function f(n = 1, #a = 0) {
        if (n) if (#a) return 9
        else return n > 0 && f(n - 1, 6)
        else return #a
      }`,
      6,
    ],
    ["a line comment and the helpers", "const f = (n, protected #a = 1) => n ? g(n, #a) : #a, g = f // the end", 1],
    [
      "the lines of a default that has moved",
      `function f(n = 1, static #make = () => {
        let text = \`a
b\` // two lines
        return text.length
      }, static #other = [
        1,
      ]) {
        return #make() + #other[0]
      }`,
      4,
    ],
  ])("%s", async (_, text, value) => {
    const { lined, readable } = await checker.printBothWays(text, { filename: "a.js" });
    expect([lined, readable].map(({ code }) => evaluate(code, "f()"))).toEqual([value, value]);
    expect(lined.code.split("\n")).toHaveLength(text.split("\n").length);
  });

  test.each([
    ["a definite variable", "function f(n = 1, #a = 0) { var b!: number; b = 2; return n ? f(0, b) : #a }"],
    ["a cast", "function f(n = 1, #a = 0) { return n ? f(n - 1, <number>(#a + 2) * (n as number)++ - n) : #a }"],
  ])("%s", async (_, text) => {
    const { lined } = await checker.printBothWays(text, { filename: "a.ts" });
    expect(evaluate(transformSync(lined.code, { loader: "ts" }).code, "f()")).toBe(text.includes("!") ? 2 : 0);
  });
});

describe("compile", () => {
  test.each([false, true])("keeps code on its line, with hoist: %s", (hoist) => {
    const text = `/**\n * Walks.\n */\n${WALK}\nconst last = 1`;
    const { code } = compile(text, { filename: "a.js", hoist });
    const parts = ["RangeError", "n - 1", "+ 1)", "const last"];
    expect(parts.map((part) => lineOf(code, part))).toEqual(parts.map((part) => lineOf(text, part)));
  });

  test.each([
    [
      "a protected callback in a component",
      `export function List({ items }) {
        return <ul title={first()}>
          {second(items).map((item, protected #depth = 0) => {
            return third(item, #depth);
          })}
        </ul>;
      }`,
    ],
    [
      "a method under `hoist`",
      `export class Tree {
        size = first();
        walk(n, #depth = 0) {
          second();
          return third(this.walk(n - 1, #depth + 1));
        }
      }`,
    ],
  ])("does not hoist the body of %s, which would cost lines", (_, text) => {
    const { code } = compile(text, { filename: "a.jsx", hoist: true });
    const parts = ["first", "second", "third"];
    expect(parts.map((part) => lineOf(code, part))).toEqual(parts.map((part) => lineOf(text, part)));
  });

  test("keeps the lines of a loop's body around a function declaration, which each round makes afresh", () => {
    const text = `"use strict";
      function collect(n, #getters = []) {
        #getters.push(get);
        if (n) return collect(n - 1, #getters);
        return #getters.map((each) => each());
        function get() {
          return n * 10;
        }
      }`;
    const { code } = compile(text, { filename: "a.js" });
    const parts = ["push", "n - 1", ".map", "n * 10"];
    expect(parts.map((part) => lineOf(code, part))).toEqual(parts.map((part) => lineOf(text, part)));
    expect(evaluate(code, "collect(2)")).toEqual([20, 10, 0]);
  });

  test("keeps a backslash and a line break in a JSX attribute that moves", () => {
    const attribute = 'title="a\\\nb"';
    const { code } = compile(`function f(\n  static #icon = <i ${attribute} />,\n) {}`, { filename: "a.jsx" });
    expect(code).toContain(attribute);
  });

  test("maps copied, renamed and generated code to the column", () => {
    const { code, map } = compile(`let a;  let b\r\n${WALK}`, { filename: "a.js" });
    const places = [/let b/, /RangeError/, /'negative'/, /_walk\(n - 1/, /_depth \+ 1/, /\+ 1\)/];
    expect(places.map((pattern) => origin(code, map, pattern).replace("a.js:", ""))).toEqual([
      "1:8",
      "3:23",
      "3:35",
      "4:17",
      "5:4",
      "5:11",
    ]);
    expect(map.names).toContain("#depth");
  });
});
