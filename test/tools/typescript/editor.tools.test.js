const fs = require("node:fs");
const path = require("node:path");
const { TYPED } = require("../../support/look-alikes");
const { createProject } = require("../../support/packed");
const { Server } = require("./support/tsserver");
const { config, fixture, fixtures } = require("./support/workspace");

const FACT = `/**
 * The factorial.
 * @param #acc The product so far.
 */
export function fact(n: number, #acc = 1, static #memo = new Map<number, number>()): number {
  #memo.set(n, #acc);
  return n > 0 ? fact(n - 1, n * #acc) : #acc;
}
`;
const TREE = `export class Tree {
  #depth = 0;
  children: Tree[] = [];
  walk<T>(item: T, #depth = 0): T[] {
    const own = #depth > this.#depth ? [item] : this.walk(item, #depth + 1);
    return own.concat(this.children[0]?.walk(item, #depth + 2));
  }
}
`;
const INLINE = `export function a(n: number, #at: { line: number } = { line: 0 }): number {
  return a(n, { line: #at.line + 1 });
}
export function b<T>(item: T, #at = { column: 0 }): T {
  return b(item, { column: #at.column + 1 });
}
`;
const KIN = `export const odd = (n: number, protected #steps = 0): number => n + #steps;
export interface Shape { print(out: string[]): void }
`;
const SHARED = `import { odd, type Shape } from "./kin";
export const even = (n: number, protected #steps = 0): number => odd(n - 1, #steps + 1);
export const plain = (#steps = 0): number => odd(#steps);
export class Group {
  shapes: Shape[] = [];
  print(out: string[], protected #at = { line: 0 }): void { this.shapes[0].print(out, { line: #at.line }); }
}
`;
const CALLER = 'import { fact } from "./main";\nfact(3);\n';

/** `text` with the cursor where `marked` has it. */
function at(text, marked) {
  expect(text).toContain(marked.replace("‸", ""));
  return text.replace(marked.replace("‸", ""), marked);
}
const joined = (parts) => parts.map(({ text }) => text).join("");

describe.each(["5.5.2", "6.0"])("the language service plugin in tsserver %s", (version) => {
  let project, server, main;
  const ask = (command, marked, more) => server.ask(command, "main.ts", marked, more);
  const errorsIn = async (name, text, kinds) => server.errors((await server.open(name, text)).file, kinds);

  beforeAll(() => {
    project = createProject([`typescript@${version}`]);
    const { compilerOptions } = JSON.parse(fs.readFileSync(path.join(fixtures, "tsconfig.json"), "utf8"));
    const right = Object.entries(fixture("right")).map(([name, text]) => [`right/${name}`, text]);
    const options = { lib: ["es2022", "dom"], checkJs: true, jsx: "preserve", experimentalDecorators: true };
    project.write({
      "tsconfig.json": config(compilerOptions, { include: ["*.ts"] }),
      "main.ts": FACT,
      "caller.ts": CALLER,
      "kin.ts": KIN,
      "closed.ts": `\uFEFF// é 😀\r\nexport const last = (n: number, #seen = "😀"): string => last(n, #seen), after = 1;\r\n`,
      ...Object.fromEntries(right),
      "right/tsconfig.json": config({ ...compilerOptions, ...options }),
      "scripts/jsconfig.json": config({ plugins: compilerOptions.plugins }),
      "scripts/sum.js": "",
      "without/tsconfig.json": config({ ...compilerOptions, plugins: [] }),
      "without/main.ts": "",
    });
    server = new Server(project.folder);
    main = path.join(project.folder, "main.ts");
  });
  afterAll(async () => {
    await server?.close();
    project?.remove();
  });

  describe("errors", () => {
    test.each(Object.entries(fixture("right")))("are absent from %s", async (name, text) => {
      expect(await errorsIn(`right/${name}`, text)).toEqual([]);
    });

    test("underline the source, inside the function and outside", async () => {
      const wrong = FACT.replace("n * #acc", "#memo").replace(": #acc", ": #ac");
      expect(await errorsIn("main.ts", wrong)).toEqual(["2345: #memo", "100000: #ac"]);
      await server.open("main.ts", FACT);
      expect(await errorsIn("caller.ts", CALLER.replace("3", "3, 999"))).toEqual(["2554: 999"]);
      expect(await errorsIn("caller.ts", CALLER)).toEqual([]);
    });

    test("suggest nothing about the view", async () => {
      expect(await errorsIn("main.ts", FACT + TREE, ["suggestion"])).toEqual([]);
    });

    test("follow edits that add and remove the syntax", async () => {
      await server.open("main.ts", "export const f = (n: number, acc = 1) => n;\n");
      const change = async (from, to, newText) => {
        const textChanges = [{ start: { line: 1, offset: from }, end: { line: 1, offset: to }, newText }];
        await server.request("updateOpen", { changedFiles: [{ fileName: main, textChanges }] });
        return (await server.request("semanticDiagnosticsSync", { file: main })).map(({ text }) => text);
      };
      expect(await change(30, 30, "#")).toEqual(["'#acc' is declared but its value is never read."]);
      expect(await change(30, 31, "")).toEqual(["'acc' is declared but its value is never read."]);
    });
  });

  test.each([
    ["n: number, #a‸cc", "(parameter) #acc: number", "The product so far."],
    ["n * ‸#acc", "(parameter) #acc: number", "The product so far."],
    ["#memo‸.set", "(parameter) #memo: Map<number, number>", ""],
    ["? fa‸ct(", "function fact(n: number): number", "The factorial."],
    ["this.#de‸pth", "(property) Tree.#depth: number", ""],
    ["?.wa‸lk(", "(method) Tree.walk<T>(item: T): T[]", ""],
  ])(
    "hover shows the name as written, its type and its documentation, at %s",
    async (place, displayString, documentation) => {
      const info = await ask("quickinfo", at(FACT + TREE, place));
      expect(info).toMatchObject({ displayString, documentation });
      expect(displayString).toContain(server.textAt(main, info));
    },
  );

  describe("completion", () => {
    const complete = async (line, more) => {
      const { entries } = await ask("completionInfo", FACT.replace("#memo.set(n, #acc);", line), more);
      return entries.map(({ name }) => name);
    };

    test.each(["#‸", "fact(n, #‸)", "fact(n, #a‸", "if (#m‸) {}"])("offers private names at %s", async (line) => {
      expect(await complete(line)).toEqual(["#acc", "#memo"]);
    });

    test("answers the trigger #, and replaces it", async () => {
      const { entries } = await ask("completionInfo", FACT.replace(": #acc", ": #‸"), { triggerCharacter: "#" });
      expect(server.edited(main, [{ ...entries[0].replacementSpan, newText: entries[0].name }])).toBe(FACT);
    });

    test.each([
      ["a name", "if (n) { fact(n, #a‸cc", undefined],
      ["a begun name", "if (n) {\n    #a‸", undefined],
      ["the trigger", "if (n) {\n    #‸", "#"],
      ["a spread", "if (n) {\n    fact(...#a‸", undefined],
    ])("replaces %s while a brace is open", async (_, line, triggerCharacter) => {
      const marked = FACT.replace("#memo.set(n, #acc);", line) + TREE;
      const { entries } = await ask("completionInfo", marked, { triggerCharacter });
      expect(entries.map(({ name }) => name)).toEqual(["#acc", "#memo"]);
      const completed = server.edited(main, [{ ...entries[0].replacementSpan, newText: "#acc" }]);
      expect(completed).toBe(marked.replace(/#a?‸(cc)?/, "#acc"));
    });

    test("offers them among other names, and nothing of the view", async () => {
      const names = await complete("fact(‸);");
      expect(names).toEqual(expect.arrayContaining(["n", "#acc", "#memo", "fact"]));
      expect(names.filter((name) => /[^ -~]/.test(name))).toEqual([]);
    });

    test("offers their members", async () => {
      expect(await complete("#memo.‸")).toEqual(expect.arrayContaining(["get", "set"]));
    });

    test("describes them", async () => {
      const [details] = await ask("completionEntryDetails", at(FACT, ": #a‸cc"), { entryNames: ["#acc"] });
      expect(joined(details.displayParts)).toBe("(parameter) #acc: number");
    });

    test("keeps them from code outside", async () => {
      const { entries } = await ask("completionInfo", `${FACT}‸`);
      expect(entries.map(({ name }) => name).filter((name) => /^#|^fact$/.test(name))).toEqual(["fact"]);
    });
  });

  test.each([
    [at(FACT, "? fact(‸n"), ["n", "#acc"], 0],
    [at(FACT, "n - 1, ‸n"), ["n", "#acc"], 1],
    [FACT.replace("#memo.set(n, #acc);", "fact(n, ‸);"), ["n", "#acc"], 1],
    [FACT.replace("#memo.set(n, #acc);", "fact(n, ‸"), ["n", "#acc"], 1],
    [at(TREE, "#depth + 1‸"), ["item", "#depth"], 1],
    [at(TREE, "#depth + 2‸"), ["item", "#depth"], 1],
    [at(FACT, "set(n, ‸#acc"), ["key", "value"], 1],
    [`${FACT}fact(‸3);`, ["n"], 0],
  ])("signature help lists private parameters only where the call can set them (%#)", async (marked, names, index) => {
    const { items, argumentIndex } = await ask("signatureHelp", marked);
    expect(items.map(({ parameters }) => parameters.map(({ name }) => name))).toEqual([names]);
    expect(argumentIndex).toBe(index);
  });

  test("signature help names a method called on another receiver", async () => {
    const { items } = await ask("signatureHelp", at(TREE, "#depth + 2‸"));
    expect(joined(items[0].prefixDisplayParts)).toMatch(/^walk[<(]/);
  });

  test.each([
    [at(FACT, "n * #a‸cc"), "#acc", { line: 5, offset: 33 }],
    [at(FACT, "#me‸mo.set"), "#memo", { line: 5, offset: 50 }],
    [at(FACT, "? fa‸ct("), "fact", { line: 5, offset: 17 }],
    [at(TREE, "?.wa‸lk("), "walk", { line: 4, offset: 3 }],
  ])("go to definition leads to the place in the source (%#)", async (marked, name, start) => {
    const { definitions, textSpan } = await ask("definitionAndBoundSpan", marked);
    expect(definitions).toMatchObject([{ file: main, start }]);
    expect([definitions[0], textSpan].map((span) => server.textAt(main, span))).toEqual([name, name]);
  });

  test("go to definition in a closed file with a BOM and CRLF", async () => {
    const found = await ask("definition", 'import { after } from "./closed";\naf‸ter;');
    expect(found).toMatchObject([{ start: { line: 2, offset: 74 }, end: { line: 2, offset: 79 } }]);
  });

  test.each([
    ["n * #a‸cc", ["main.ts:3", "main.ts:5", "main.ts:6", "main.ts:7", "main.ts:7"]],
    ["? fa‸ct(", ["caller.ts:1", "caller.ts:2", "main.ts:5", "main.ts:7"]],
  ])("references are found at their places in the source, from %s", async (place, expected) => {
    const { refs } = await ask("references", at(FACT, place));
    expect(refs.map(({ file, start }) => `${path.basename(file)}:${start.line}`).sort()).toEqual(expected);
  });

  test.each([
    [at(FACT, "n * #a‸cc"), "#product", FACT.replaceAll("#acc", "#product")],
    [at(FACT, "? fa‸ct("), "factorial", FACT.replaceAll("fact(", "factorial(")],
    [at(TREE, "T, #de‸pth"), "#level", TREE.replace(/(?<=[=,] )#depth/g, "#level")],
    [at(TREE, "wa‸lk<T>"), "visit", TREE.replaceAll("walk", "visit")],
    [at(TREE, "(it‸em: T"), "value", TREE.replaceAll("item", "value")],
    [at(INLINE, "#at.li‸ne"), "row", INLINE.replaceAll("line", "row")],
    [at(INLINE, "#at.col‸umn"), "offset", INLINE.replaceAll("column", "offset")],
  ])("rename changes each occurrence, and nothing else (%#)", async (marked, newText, expected) => {
    const { info, locs } = await ask("rename", marked);
    expect(server.textAt(main, info.triggerSpan)).toBe(info.displayName);
    const edits = locs.find(({ file }) => file === main).locs.map((span) => ({ ...span, newText }));
    expect(server.edited(main, edits)).toBe(expected);
  });

  test.each([
    "return #",
    "return #acc.",
    "return fact(n - 1, ",
    "if (#acc > ",
    "if (n) {",
    "const text = `${#",
    "[n].map((each) => fact(each, #",
    "const inner = (m: number, #",
    "const inner = (m: number, static #s) => #s",
  ])("half-typed `%s` does not flood the file", async (line) => {
    const text = FACT.replace("#memo.set(n, #acc);", `#memo.clear();\n  ${line}`) + TREE;
    const errors = await errorsIn("main.ts", text);
    const asIfOrdinary = await errorsIn("main.ts", text.replaceAll("static #", "#").replaceAll("#", "$"));
    expect(errors.length).toBeGreaterThan(0);
    expect(errors.length).toBeLessThanOrEqual(asIfOrdinary.length);
  });

  test("quick fixes edit the source", async () => {
    const text = "export const f = (n: number, #list = [n]) => #list.lenght + after;\n";
    const { file } = await server.open("main.ts", text);
    const edits = [];
    for (const { start, end, code } of await server.request("semanticDiagnosticsSync", { file })) {
      const range = { startLine: start.line, startOffset: start.offset, endLine: end.line, endOffset: end.offset };
      const [fix] = await server.request("getCodeFixes", { file, ...range, errorCodes: [code] });
      edits.push(...fix.changes[0].textChanges);
    }
    const fixed = server.edited(file, edits).replaceAll("\r", "");
    expect(fixed).toBe(`import { after } from "./closed";\n\n${text.replace("lenght", "length")}`);
  });

  test("a type that is added to the last public parameter stays with it", async () => {
    const text = "export const half = (n, #by = 2) => Math.abs(n) / #by;\n";
    const { file } = await server.open("main.ts", text);
    const range = { startLine: 1, startOffset: 22, endLine: 1, endOffset: 23 };
    const [fix] = await server.request("getCodeFixes", { file, ...range, errorCodes: [7006] });
    expect(server.edited(file, fix.changes[0].textChanges)).toBe(text.replace("(n,", "(n: number,"));
  });

  test("inlay hints stand at their places in the source", async () => {
    const preferences = { includeInlayParameterNameHints: "all", includeInlayVariableTypeHints: true };
    await server.request("configure", { preferences });
    const text = "class A {\n  m(a: A, #n = 0, #s?: string): void { a.m(this, #n + 1, #s); }\n}\n";
    const { file } = await server.open("main.ts", text);
    const hints = await server.request("provideInlayHints", { file, start: 0, length: text.length });
    const edits = hints.map(({ position, text }) => ({ start: position, end: position, newText: `«${text}»` }));
    expect(server.edited(file, edits)).toContain(
      "m(a: A, #n«: number» = 0, #s?: string): void { a.m(«a:»this, «#n:»#n + 1, #s); }",
    );
  });

  describe("protected parameters", () => {
    test("are checked against the callee as it is now", async () => {
      expect(await errorsIn("main.ts", SHARED, ["syntactic", "semantic", "suggestion"])).toEqual([]);
      await server.open("kin.ts", KIN.replace("= 0", '= ""'));
      expect(await server.errors(main)).toEqual(["2345: #steps + 1"]);
      await server.open("kin.ts", KIN);
      const wrong = SHARED.replace("line: #at.line", "line: [#at]").replace("odd(#steps)", "odd(1, #steps)");
      expect((await errorsIn("main.ts", wrong)).sort()).toEqual(["2322: line", "2554: #steps"]);
    });

    test.each([
      ["protected #st‸eps", "(parameter) #steps: number"],
      ["1, #st‸eps", "(parameter) #steps: number"],
      ["o‸dd(n", "(alias) odd(n: number): number\nimport odd"],
    ])("show their name and type on hover, at %s", async (place, displayString) => {
      expect(await ask("quickinfo", at(SHARED, place))).toMatchObject({ displayString });
    });

    test.each([
      [SHARED.replace("#steps + 1", "#‸"), "#steps"],
      [SHARED.replace("line: #at.line", "‸"), "line"],
    ])("are offered as completions (%#)", async (marked, name) => {
      const { entries } = await ask("completionInfo", marked);
      expect(entries.map((entry) => entry.name)).toEqual([name]);
    });

    test.each([
      [at(SHARED, "odd(‸n"), ["n", "#steps"], 0],
      [at(SHARED, "#steps + 1‸"), ["n", "#steps"], 1],
      [SHARED.replace("#steps + 1", "‸"), ["n", "#steps"], 1],
      [at(SHARED, "print(out, ‸{"), ["out", "#at"], 1],
      [SHARED.replace("{ line: #at.line }", "‸"), ["out", "#at"], 1],
      [at(SHARED, "odd(‸#steps"), ["n"], 0],
    ])("are in signature help where the call can set them (%#)", async (marked, names, index) => {
      const { items, argumentIndex } = await ask("signatureHelp", marked);
      expect(items.map(({ parameters }) => parameters.map(({ name }) => name))).toEqual([names]);
      expect(argumentIndex).toBe(index);
    });

    test("are renamed together with all that share the name", async () => {
      await server.open("kin.ts", KIN);
      const { locs } = await ask("rename", at(SHARED, "1, #st‸eps"));
      const edited = locs.map(({ file, locs }) => [
        path.basename(file),
        server.edited(
          file,
          locs.map((span) => ({ ...span, newText: "#count" })),
        ),
      ]);
      expect(Object.fromEntries(edited)).toEqual({
        "kin.ts": KIN.replaceAll("#steps", "#count"),
        "main.ts": SHARED.replace("#steps", "#count").replace("#steps", "#count"),
      });
    });
  });

  test("formatting and the outline see the source", async () => {
    const { file } = await server.open("main.ts", FACT.replace("n * #acc", "n*#acc"));
    const range = { line: 1, offset: 1, endLine: 9, endOffset: 1 };
    await server.request("configure", { file, formatOptions: { indentSize: 2 } });
    const edits = await server.request("format", { file, ...range });
    expect(server.edited(file, edits)).toBe(FACT);
    const { childItems } = await server.request("navtree", { file });
    expect(childItems).toMatchObject([{ text: "fact" }]);
    expect(childItems[0].childItems).toBeUndefined();
  });

  test.each([
    "export const f = (#s?: number) => #s;",
    "export function f(n,#a=1){return f(n-1,#a+1)}",
    "export const f=#a=>[#a,-#a,...#a];",
    "export class A{#x=1;m(a:A,protected   #d?:number,static #s={a:1}){return(#x in a)?#d:this.#x+#s.a}}",
    "export function f(\nn: number,\n#a = 1,\nstatic #b = 2\n) {\nif (#a)\n#b++\n}",
    "export function f(n,#a=1){\nif(#a){\nf(n,#a)\n}",
  ])("%j is formatted as with ordinary parameters", async (text) => {
    const format = async (source) => {
      const { file } = await server.open("main.ts", `${source}\n`);
      const range = { line: 1, offset: 1, endLine: source.split("\n").length + 1, endOffset: 1 };
      return server.edited(file, await server.request("format", { file, ...range }));
    };
    expect(await format(text)).toBe((await format(text.replaceAll("#", "$"))).replaceAll("$", "#"));
  });

  test("answers for a file without the syntax exactly as without the plugin", async () => {
    const answersIn = async (name) => {
      const place = await server.open(name, at(`${TYPED}export const n: number = stops;\n`, "this.#en‸tries"));
      const whole = { file: place.file, line: 1, offset: 1, endLine: 12, endOffset: 1 };
      await server.request("configure", { file: place.file, formatOptions: { indentSize: 2 } });
      return {
        errors: await server.errors(place.file, ["syntactic", "semantic", "suggestion"]),
        hover: await server.request("quickinfo", place),
        completion: await server.request("completionInfo", place),
        format: await server.request("format", whole),
        outline: await server.request("navtree", place),
      };
    };
    const theirs = await answersIn("without/main.ts");
    expect(theirs.errors).toContain("2322: n");
    expect(await answersIn("main.ts")).toEqual(theirs);
  });

  test("serves a jsconfig.json", async () => {
    const text = "export const sum = (list, #i = 0) => (#i < list.length ? list[#i] + sum(list, #i + 1) : 0);\n";
    expect(await errorsIn("scripts/sum.js", text)).toEqual([]);
    const info = await server.ask("quickinfo", "scripts/sum.js", at(text, "[#‸i]"));
    expect(info.displayString).toBe("(parameter) #i: number");
  });
});
