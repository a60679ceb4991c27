const { execFileSync } = require("node:child_process");
const { transformSync } = require("esbuild");
const { compile, CompileError } = require("../../../lib/tools/compile");
const { mayUseSyntax } = require("../../../lib/syntax/screen");
const { compileComponent } = require("../../../lib/tools/shared/components/compile");
const { loadFixtures } = require("../../fixtures/load");
const { errorOf, evaluate } = require("../../support/babel");
const { origin } = require("../../support/source-maps");
const { fact, LOST, LOST_MESSAGE, MISTAKE, MISTAKE_MESSAGE } = require("../../support/samples");

const ORDINARY = [
  "export const a = 1;",
  "#!/usr/bin/env node\nrun();",
  "class A { #a = 1; /** b, */ static #b; #c() {} get #d() {} *#e() {} has(o) { return f(#a in o, this.#a, o?.#b); } }",
  "class A {\n  a: Set<string>\n  // The count\n  #count = 0\n  readonly #step: number\n}",
  'const css = ["#fff", `color: #acc;`, "https://example.com/#top"]; // see #note',
];

describe("compile", () => {
  test("gives running code, a map and the metadata", () => {
    const result = compile(fact(), { filename: "fact.js" });
    expect(Object.keys(result)).toEqual(["code", "map", "metadata"]);
    expect(evaluate(result.code, "[1, 2, 3].map(fact)")).toEqual([1, 2, 6]);
    expect(origin(result.code, result.map, /throw/)).toBe("fact.js:2:13");
    expect(result.metadata.privateParams.map(({ name }) => name)).toEqual(["fact"]);
  });

  test.each([
    ["a.tsx", "declare const e: E;", "const f = <T,>(x: T, #a = <b>{x}</b>) => #a;", "<b>{x}</b>"],
    ["a.ts", "@sealed class A {}", "const f = (#a = <number>x) => #a;", "<number>"],
    ["a.js", "// @flow\ntype T = ?number;", "const f = (#a: T) => #a;", "?number"],
    ["a.cjs", "with (a) {}", "const f = (#a) => #a; new.target; return;", "return;"],
  ])("leaves the rest of %s alone", (filename, first, second, kept) => {
    const { code } = compile(`${first}\n${second}`, { filename });
    expect(code).not.toContain("#a");
    expect(code).toContain(kept);
    expect(code.replace(/\s/g, "")).toContain(first.replace(/\s/g, ""));
  });

  test("keeps the parentheses that a cast needs", () => {
    const casts = "(n as number)++; --(n satisfies unknown); (<number>n) += 4; const m = <number>(n + 1) * 2;";
    const { code } = compile(`let n: unknown = 1; ${casts} const f = (#a = m) => #a;`, { filename: "a.ts" });
    expect(evaluate(transformSync(code, { loader: "ts" }).code, "f()")).toBe(12);
  });

  test("keeps an empty import apart from one for its effects", () => {
    const imports = 'import {} from "./types";\nimport type {} from "./more";\nimport "./effects";';
    const { code } = compile(`${imports}\nexport const f = (#a) => #a;`, { filename: "a.ts" });
    expect(transformSync(code, { loader: "ts" }).code.match(/"\.\/\w+"/g)).toEqual(['"./effects"']);
  });

  test("returns null for a file without the syntax, even a broken one", () => {
    const sources = [...ORDINARY, 'f("(#a) => #a");', 'f("(#a)" +);'];
    expect(sources.map((code) => compile(code, { filename: "a.ts" }))).toEqual(sources.map(() => null));
  });

  test("loads no Babel for class members, colours and links", () => {
    const script = `
      const { compile } = require(${JSON.stringify(require.resolve("../../../lib/tools/compile"))});
      for (const code of ${JSON.stringify(ORDINARY)}) compile(code, { filename: "a.ts" });
      Object.keys(require.cache).some((file) => file.includes("@babel"));`;
    expect(execFileSync(process.execPath, ["--print", script], { encoding: "utf8" })).toBe("false\n");
  });

  test("overlooks no way to declare a parameter", () => {
    const comments = ["/* /* */", "/**//**/", "// a // b\n", "// a;\n", "// */\r\n\r\n/* // */", "/*\n// */"];
    const gaps = ["", "\n", ...comments, "<!-- a\n", "\n--> a;\n"];
    const spellings = gaps.flatMap((gap) => [
      `f(${gap}#a)`,
      `f(${gap}#a = 1)`,
      `async #a ${gap} => 1`,
      `f(n,${gap}static${gap}#é`,
      `(${gap}protected ${gap}#\\u0061`,
    ]);
    const fixtures = loadFixtures().filter(({ throws, output }) => !throws && output?.includes("_"));
    expect(
      [...spellings, "async #a => {}", "`${\n  #a => 1}`", ...fixtures.map(({ input }) => input)].filter(
        (code) => !mayUseSyntax(code),
      ),
    ).toEqual([]);
  });

  test("throws a mistake with its place, with and without a code frame", () => {
    const error = errorOf(() => compile(MISTAKE, { filename: "a.js" }));
    expect(error).toBeInstanceOf(CompileError);
    expect(error).toMatchObject({ reasonCode: "PublicAfterPrivate", loc: { line: 2, column: 31 } });
    expect(error.reason).toBe(`${MISTAKE_MESSAGE} Move it before #a.`);
    expect(error.message).toMatch(/a\.js: A public[^]*const/);
    expect(() => compile("function f(a) { return #a; }", { filename: "a.js" })).toThrow(CompileError);
  });

  test("warns through one channel", () => {
    const warn = jest.spyOn(console, "warn").mockImplementation(() => {});
    const onWarning = jest.fn();
    compile(LOST, { filename: "a.js", onWarning });
    compile(LOST, { filename: "a.js", onWarning, lostArguments: "ignore" });
    expect(onWarning.mock.calls).toMatchObject([[{ reasonCode: "LostPrivateArgument", loc: { line: 2, column: 17 } }]]);
    expect(warn).not.toHaveBeenCalled();
    compile(LOST, { filename: "a.js" });
    expect(warn.mock.calls).toEqual([[expect.stringContaining(LOST_MESSAGE)]]);
    expect(() => compile(LOST, { filename: "a.js", onWarning, lostArguments: "error" })).toThrow(CompileError);
    warn.mockRestore();
  });

  test("names what is wrong with its arguments, whatever the file", () => {
    expect(() => compile("", {})).toThrow('needs a "filename"');
    expect(() => compile(Buffer.from(""), { filename: "a.js" })).toThrow("as a string");
    expect(() => compile("", { filename: "a.js", hoisted: true })).toThrow('unknown option "hoisted"');
    expect(() => compile("", { filename: "a.js", language: "go" })).toThrow('"language" must be one of');
  });
});

describe("a component", () => {
  const decoy = "<script>(#a, b) => #a</script>";

  test.each([
    ["a.vue", `<template><template>${decoy}</template>${decoy}</template><docs>${decoy}</docs><script src="a" />`],
    [
      "a.svelte",
      `<!-- ${decoy} --><p title="${decoy}">It's {"${decoy}"}</p><script type="text/plain">(#a, b)</script>`,
    ],
    ["a.astro", `---\nconst a = "${decoy}";\n---\n<Code code={\`\n${decoy}\`} />`],
  ])("%s has only its real scripts compiled, and keeps its lines", (filename, markup) => {
    const text = `${markup}\r\n<script lang="ts">${fact(": number")}</script> <hr>`;
    const { code, map } = compileComponent(text, { filename });
    const line = markup.split("\n").length + 1;
    expect(code.slice(0, markup.length)).toBe(markup);
    expect(code).not.toContain("#acc");
    expect(code.split("\n")).toHaveLength(text.split("\n").length);
    expect(origin(code, map, /throw/)).toBe(`${filename}:${line + 1}:13`);
    expect(origin(code, map, /function fact/)).toBe(`${filename}:${line}:18`);
    expect(origin(code, map, /<hr>/)).toBe(`${filename}:${line + 4}:10`);
  });

  test("has its mistakes placed in the whole file", () => {
    const { loc } = errorOf(() => compileComponent(`<template />\n  ${decoy}`, { filename: "a.vue" }));
    expect(loc).toEqual({ line: 2, column: 15 });
  });
});
