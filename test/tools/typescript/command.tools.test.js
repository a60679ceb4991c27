const { spawnSync } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const path = require("node:path");
const { originalPositionFor, TraceMap } = require("@jridgewell/trace-mapping");
const { COLORS, TYPED } = require("../../support/look-alikes");
const { createProject, root } = require("../../support/packed");
const { config, configWith, createWorkspace, filesIn, fixture } = require("./support/workspace");

const FACT = "export function fact(n: number, #acc = 1): number {\n  return n > 0 ? fact(n - 1, n * #acc) : #acc;\n}\n";
const STEP =
  "function NAME(n: number, protected #steps = 0): number { return n ? OTHER(n - 1, #steps + 1) : #steps; }\n";
const PASSED = { status: 0, output: "" };

/** What `emit/main.ts` prints. */
const RESULTS = [
  [1, 2, 6],
  5000050100,
  [1, 2],
  [1, 1],
  [0, 1, 2],
  "a0a1",
  [2],
  expect.stringMatching(/at depth 2,.*\(lib.ts:46:9\)/),
  3,
];
const EMIT = { target: "es2015", module: "commonjs", allowJs: true, experimentalDecorators: true, outDir: "out" };

/** The same code with ordinary parameters, each in the same place. */
const ordinary = (text) =>
  text.replaceAll("static #", "/*st*/ #").replaceAll("protected #", "/*prote*/ #").replaceAll("#", "$");
const twinOf = (files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [name, ordinary(text)]));
const spelledPrivate = ({ status, output }) => ({
  status,
  output: output.replace(/\$(?!\{)/g, "#").replaceAll("/*st*/", "static"),
});

/** Resolves to what a watch prints up to the end of a round that matches `pattern`. */
function roundsOf(child) {
  let output = "";
  child.stdout.on("data", (chunk) => (output += chunk));
  return async (pattern) => {
    const find = () => output.match(/[^]*?Watching for file changes/g)?.find((round) => pattern.test(round));
    while (!find()) await once(child.stdout, "data");
    const round = find();
    output = "";
    return round;
  };
}

describe.each(["5.9", "6.0", "7.1"])("private-params-tsc with TypeScript %s", (version) => {
  let project;
  const workspace = (files) => createWorkspace(project, files);
  beforeAll(() => void (project = createProject([`typescript@${version}`])));
  afterAll(() => project?.remove());
  // The same code serves 5.9 and 6, so what does not reach into tsc's own script is tested on one of them.
  const testOnce = version === "5.9" ? () => {} : test;

  /** Expects the output and status that tsc gives the same files with ordinary parameters. */
  function expectAsIfOrdinary(files, ...args) {
    const result = workspace(files).check(...args);
    expect(result).toEqual(spelledPrivate(workspace(twinOf(files)).tsc(...args)));
    return result.output;
  }

  test("finds nothing wrong in right code of every form, and leaves the files alone", () => {
    const options = { lib: ["es2022", "dom"], checkJs: true, jsx: "preserve", experimentalDecorators: true };
    const files = { ...fixture("right"), "tsconfig.json": config({ ...options, noImplicitReturns: true }) };
    const { check, folder } = workspace(files);
    expect(check("--noEmit", "--declaration")).toEqual(PASSED);
    expect(filesIn(folder)).toEqual(files);
  });

  testOnce("passes the example", () => {
    expect(workspace(filesIn(path.join(root, "examples/typescript"))).check()).toEqual(PASSED);
  });

  test.each(version === "5.9" ? [[[]]] : [[[]], [["--pretty"]]])(
    "reports errors as it would for ordinary parameters, with flags %j",
    (flags) => {
      const files = {
        ...fixture("protected"),
        "a.ts": fixture("wrong")["as-if-ordinary.ts"],
        "b.ts": "export const plain: string = 1;\n",
        "c.ts":
          '\uFEFF// é 😀 ᐁ\r\nexport function größe(\r\n\tn: number,\r\n\t#größe = "😀",\r\n): number { return "😀" && größe(n, n) + #größe; }\r\n',
      };
      const output = expectAsIfOrdinary(files, "--noEmit", "--checkJs", "--allowUnreachableCode", "false", ...flags);
      expect(output.match(/TS\d+: /g).length).toBeGreaterThan(50);
      expect(output).toContain("'#acc' is possibly 'undefined'");
      expect(output.match(/^\S*caller.ts.* TS\d+: /gm)).toHaveLength(20);
    },
  );

  testOnce("reports a syntax error alone", () => {
    const output = expectAsIfOrdinary({ "a.ts": `${FACT}export const broken = (1 +);\n` }, "--noEmit");
    expect(output).toBe("a.ts(4,27): error TS1109: Expression expected.\n");
  });

  testOnce("hides private parameters from callers, and reports what Babel would refuse", () => {
    const { check, folder } = workspace({ ...fixture("wrong"), "as-if-ordinary.ts": "" });
    fs.writeFileSync(path.join(folder, "utf16.ts"), `\uFEFF${FACT}fact(3, 999);\n`, "utf16le");
    const { status, output } = check("-p", "tsconfig.json", "--noEmit");
    expect(status).not.toBe(0);
    expect(output.match(/^\S.*/gm)).toEqual([
      "callee.ts(9,9): error TS2554: Expected 1 arguments, but got 2.",
      "caller.ts(3,9): error TS2554: Expected 1 arguments, but got 2.",
      "caller.ts(4,17): error TS2554: Expected 0 arguments, but got 1.",
      expect.stringMatching(/^lost.ts\(2,29\): error TS100000: UnreachablePrivateArgument: .* #acc/),
      "misuse.ts(2,9): error TS2322: Type 'number' is not assignable to type 'string'.",
      expect.stringMatching(/^misuse.ts\(3,19\): error TS100000: UndeclaredPrivateParam: .* #totl .* Write #total/),
      expect.stringMatching(/^misuse.ts\(5,31\): error TS100000: PublicAfterPrivate: /),
      expect.stringMatching(/^misuse.ts\(8,23\): error TS100000: StaticNeedsValue: /),
      "protected.ts(4,9): error TS2554: Expected 1 arguments, but got 2.",
      "protected.ts(6,20): error TS2554: Expected 1 arguments, but got 2.",
      "protected.ts(9,65): error TS2554: Expected 1 arguments, but got 2.",
      "protected.ts(10,63): error TS2554: Expected 1 arguments, but got 2.",
      "protected.ts(16,29): error TS2345: Argument of type 'string' is not assignable to parameter of type 'number'.",
      "protected.ts(17,25): error TS2345: Argument of type 'string' is not assignable to parameter of type 'number'.",
      expect.stringMatching(/^protected.ts\(24,\d+\): error TS2769: /),
      "reach.ts(5,97): error TS2345: Argument of type '\"yes\"' is not assignable to parameter of type 'boolean | undefined'.",
      "reach.ts(6,87): error TS2345: Argument of type 'string' is not assignable to parameter of type 'number'.",
      "reach.ts(7,87): error TS2554: Expected 1 arguments, but got 2.",
      "reach.ts(8,79): error TS2345: Argument of type 'string' is not assignable to parameter of type 'number'.",
      "reach.ts(9,82): error TS2345: Argument of type 'string' is not assignable to parameter of type 'number'.",
      "reach.ts(12,102): error TS2345: Argument of type 'string' is not assignable to parameter of type 'number'.",
      "utf16.ts(4,9): error TS2554: Expected 1 arguments, but got 2.",
    ]);
  });

  test("writes declarations without private parameters, and maps them to the source", () => {
    const { "library.d.ts.txt": expected, ...files } = fixture("declarations");
    const { check, read, list } = workspace(files);
    const flags = ["--declaration", "--emitDeclarationOnly", "--declarationMap", "--checkJs", "--outDir", "types"];
    expect(check(...flags)).toEqual(PASSED);
    expect(read("types/library.d.ts")).toBe(`${expected}//# sourceMappingURL=library.d.ts.map`);
    expect(read("types/script.d.ts")).toMatch(
      /\{number\[\]\} list\n \* @returns .*\n.*\n.* sum\(list: number\[\]\): number;/,
    );
    expect(list().filter((name) => name.endsWith(".js"))).toEqual(["script.js"]);

    const map = new TraceMap(read("types/library.d.ts.map"));
    const walk = originalPositionFor(map, { line: 14, column: 4 });
    expect(walk).toMatchObject({ source: "../library.ts", line: 27, column: 3 });
    const result = originalPositionFor(map, { line: 14, column: 12 });
    expect(files["library.ts"].split("\n")[result.line - 1].slice(result.column)).toMatch(/^Generator</);
  });

  testOnce("writes nothing under noEmitOnError", () => {
    const { check, list } = workspace({ "a.ts": `${FACT}#acc;\n` });
    const { status, output } = check("--declaration", "--noEmitOnError");
    expect(output).toMatch(/^a.ts\(4,1\): error TS100000: UndeclaredPrivateParam: .*\n$/);
    expect(status).toBe(1);
    expect(list()).toEqual(["a.ts", "tsconfig.json"]);
  });

  test("emits JavaScript that runs, and for files without the syntax the very bytes of tsc", () => {
    const options = { ...EMIT, sourceMap: true, declaration: true, declarationMap: true, emitDecoratorMetadata: true };
    // Two copies of one package, which TypeScript reads once.
    const copies = ["node_modules/dep", "node_modules/other/node_modules/dep"].flatMap((folder) => [
      [`${folder}/package.json`, '{ "name": "dep", "version": "1.0.0" }'],
      [`${folder}/index.d.ts`, "export type Dep = 1;"],
    ]);
    const files = {
      ...fixture("emit"),
      ...Object.fromEntries(copies),
      "node_modules/other/index.d.ts": 'export * from "dep";',
      "imports.ts": 'export type * as a from "dep";\nexport type * as b from "other";\n',
      "tsconfig.json": config(options),
    };
    const [ours, theirs] = [workspace(files), workspace(twinOf(files))];
    expect(ours.check()).toEqual(PASSED);
    expect(ours.evaluate("out/main.js")).toEqual(RESULTS);
    theirs.tsc();
    expect(ours.list()).toEqual(theirs.list());
    for (const name of ours.list().filter((each) => /^out.(kinds|main|imports)\./.test(each)))
      expect(ours.read(name)).toBe(theirs.read(name));
    const script = ours.read("out/lib.js");
    expect(script).toContain("1 /* Kind.Leaf */");
    expect(script).toContain('__metadata("design:paramtypes", [kinds_1.Label])');
    expect(script).not.toMatch(/exports.Tree|async |\?\./);
    expect(ours.read("out/lib.d.ts")).toContain("print(label: Label): string;");
  });

  testOnce("emits inline maps, and protected parameters that pass between files", () => {
    const { check, read, evaluate } = workspace({
      ...fixture("emit"),
      "even.ts": `import { odd } from "./odd";\nexport ${STEP.replace("NAME", "even").replace("OTHER", "odd")}`,
      "odd.ts": `import { even } from "./even";\nexport ${STEP.replace("NAME", "odd").replace("OTHER", "even")}`,
      "print.js": 'console.log([4, 5].map(require("./out/even").even));',
      "tsconfig.json": config({ ...EMIT, inlineSourceMap: true, inlineSources: true }, { include: ["*.ts"] }),
    });
    expect(check("--declaration")).toEqual(PASSED);
    expect([evaluate("out/main.js"), evaluate("print.js")]).toEqual([RESULTS, [4, 5]]);
    const map = JSON.parse(Buffer.from(read("out/lib.js").split("base64,")[1], "base64"));
    expect(map).toMatchObject({ sources: ["../lib.ts"], sourcesContent: [read("lib.ts")] });
    expect(read("out/even.d.ts")).toBe("export declare function even(n: number): number;\n");
  });

  testOnce(
    "warns of lost arguments, and takes the compiler's options from the configuration, incrementally too",
    () => {
      const base = (options) => ({ "base/tsconfig.json": configWith(options, { incremental: true }) });
      const { check, read, write } = workspace({
        "tsconfig.json": '{ "extends": "./base/tsconfig" }',
        ...base({}),
        "a.ts": FACT,
        "b.ts": `declare function setTimeout(...all: unknown[]): void;
          export const retry = (#n = 0) =>
            setTimeout(retry, 10, #n + 1);`,
      });
      const lost = (kind) =>
        expect.stringMatching(new RegExp(`^b.ts\\(3,\\d+\\): ${kind}: LostPrivateArgument: .*\n$`));
      expect(check()).toEqual({ status: 0, output: lost("warning TS100001") });
      expect(read("a.js")).toContain("while");
      write(base({ tailCalls: false, lostArguments: "error" }));
      expect(check()).toEqual({ status: 1, output: lost("error TS100000") });
      expect(read("a.js")).not.toContain("while");
      write(base({ tailcalls: false }));
      expect(check("--noEmit").output).toContain('unknown option "tailcalls"');
    },
  );

  testOnce("checks an offer again when only the callee's protected parameter has changed", () => {
    const callee = (value) => ({ "b.ts": `export const b = (protected #x = ${value}): unknown => #x;\n` });
    const { check, write } = workspace({
      "a.ts": 'import { b } from "./b";\nexport const a = (protected #x = 0) => b(#x);\n',
      ...callee("0"),
    });
    const flags = ["--incremental", "--declaration"];
    expect(check(...flags)).toEqual(PASSED);
    write(callee('""'));
    expect(check(...flags).output).toMatch(/^a.ts\(2,42\): error TS2345: .*\n$/);
  });

  testOnce("says why it writes no JavaScript for a file, though nothing is checked", () => {
    const { check, list } = workspace({ "a.ts": `${FACT}#acc;\n`, "b.ts": FACT });
    expect(check("--noCheck")).toEqual({
      status: 1,
      output: expect.stringMatching(/^a.ts\(4,1\): error TS100000.*\n$/),
    });
    expect(list()).toEqual(["a.ts", "b.js", "b.ts", "tsconfig.json"]);
  });

  test("builds referenced projects, and remembers their errors in the right place", () => {
    const options = { composite: true, module: "commonjs" };
    const { check, read, evaluate } = workspace({
      "core/tsconfig.json": config(options),
      "core/fact.ts": `${FACT}export const enum Count { Three = 3 }\n`,
      "app/tsconfig.json": config(options, { references: [{ path: "../core" }] }),
      "app/main.ts":
        'import { Count, fact } from "../core/fact";\nexport const f = (#n = 9) => fact(Count.Three, #n);\n',
      "print.js": 'console.log(require("./app/main").f());',
    });
    const first = check("--build", "app");
    expect(first.output).toBe("app/main.ts(2,48): error TS2554: Expected 1 arguments, but got 2.\n");
    expect(first.status).not.toBe(0);
    expect(read("core/fact.d.ts")).toMatch(/^export declare function fact\(n: number\): number;\n/);
    expect(evaluate("print.js")).toBe(6);
    expect(check("--build", "app").output).toBe(first.output);
  });

  testOnce("reports a referenced project's errors once, and writes no output that they spoil", () => {
    const options = { composite: true, outDir: "types" };
    const { check, list } = workspace({
      "core/tsconfig.json": config(options),
      "core/fact.ts": `${FACT}#acc;\n`,
      "core/misplaced.ts": "export const f = (#a = 1, b = 2) => #a + b;\n",
      "half/tsconfig.json": config(options),
      "half/typed.ts": "export function f(n: number, #a = 1) { return (#a + ); }\n",
      "app/tsconfig.json": config(options, { references: [{ path: "../core" }, { path: "../half" }] }),
      "app/main.ts": 'import "../half/typed";\nimport { fact } from "../core/fact";\nfact(3, 999);\n',
    });
    expect(check("--build", "app").output.match(/^.*TS(100000|1109|2554)/gm)).toEqual([
      "core/fact.ts(4,1): error TS100000",
      "core/misplaced.ts(1,27): error TS100000",
      "half/typed.ts(1,53): error TS1109",
      "app/main.ts(3,9): error TS2554",
    ]);
    const outputs = list().filter((name) => /\.(d\.ts|js)$/.test(name));
    expect(outputs).toEqual(["app/types/main.d.ts", "app/types/main.js", "core/types/fact.d.ts"]);
  });

  testOnce("follows imports to files that no configuration lists", () => {
    const { check, read } = workspace({
      "tsconfig.json": config({ declaration: true }, { files: ["main.ts"] }),
      "main.ts": 'import { fact } from "./fact";\nfact(3, 999);\n',
      "fact.ts": FACT,
    });
    for (const flags of [[], ["--build"]]) {
      expect(check(...flags).output).toMatch(/^main.ts\(2,9\): error TS2554.*\n$/);
      expect(read("fact.js") + read("fact.d.ts")).not.toContain("#");
    }
  });

  test("checks again when a file changes under --watch", async () => {
    const { start, write, evaluate } = workspace({
      "tsconfig.json": config({ module: "commonjs", outDir: "out", rootDir: "." }, { include: ["*.ts"] }),
      "a.ts": FACT,
      "print.js": 'console.log(require("./out/a").fact(3));',
    });
    const child = start("--watch");
    const round = roundsOf(child);
    try {
      await round(/Found 0 errors/);
      expect(evaluate("print.js")).toBe(6);
      write({ "a.ts": FACT.replace("n * #acc", '"" + #acc') });
      expect(await round(/Found 1 error/)).toContain("a.ts(2,30): error TS2345");
      write({
        "a.ts": FACT.replace("= 1", "= 2"),
        "b.ts": 'import { fact } from "./a";\nfact(1, 2);\nexport * from "./new/folder/c";\n',
      });
      expect(await round(/Found 2 errors/)).toContain("b.ts(2,9): error TS2554");
      expect(evaluate("print.js")).toBe(12);
      write({ "new/folder/c.ts": "export {};\n" });
      expect(await round(/Found 1 error/)).not.toContain("TS2307");
    } finally {
      child.kill();
      await once(child, "close");
    }
  });

  if (version === "7.1") {
    test.each([
      ["of sources", "app/src", { outDir: "out", rootDir: "." }],
      ["that holds outputs too", "app/src", {}],
      ["above the sources", "app", { noEmit: true }],
    ])("goes on watching inside a folder %s that is replaced by a copy", async (_, replaced, options) => {
      const file = "app/src/deep/er/a.ts";
      const { start, write, folder } = workspace({
        "tsconfig.json": config(options, { include: ["app/src"] }),
        [file]: FACT,
      });
      const child = start("--watch");
      const round = roundsOf(child);
      try {
        await round(/Found 0 errors/);
        // The copy differs, so that the round which has read it can be told from any other.
        const [current, copy] = [replaced, "copy"].map((name) => path.join(folder, name));
        fs.cpSync(current, copy, { recursive: true });
        write({ [file.replace(replaced, "copy")]: `${FACT}fact();\n` });
        fs.renameSync(current, path.join(folder, "old"));
        fs.renameSync(copy, current);
        await round(/Expected 1 arguments, but got 0/);
        write({ [file]: `${FACT}fact(1, 2);\n` });
        expect(await round(/but got 2/)).toContain(`${file}(4,9): error TS2554`);
      } finally {
        child.kill();
        await once(child, "close");
      }
    });
  }

  test("is tsc on a project without the syntax", () => {
    const files = {
      "colors.ts": COLORS,
      "typed.ts": TYPED,
      "a.ts": `// See (#12) and (#intro).
        export class A {
          #x = 1;
          has = (o: A): string => (#x in o, '#fff', this.#x);
        }`,
    };
    const [ours, theirs] = [workspace(files), workspace(files)];
    const flags = ["--declaration", "--sourceMap", "--pretty"];
    const result = ours.check(...flags);
    expect(result.output).toContain("TS2322");
    expect(result).toEqual(theirs.tsc(...flags));
    expect(filesIn(ours.folder)).toEqual(filesIn(theirs.folder));
    for (const args of [["--version"], ["--noSuchFlag"], ["-p", "missing"]]) {
      expect(ours.check(...args)).toEqual(ours.tsc(...args));
    }
  });

  if (version === "5.9") {
    test("joins scripts into one file for ES5, with a map to each", () => {
      const { check, read, evaluate } = workspace({
        "tsconfig.json": config({ target: "es5", module: "none", outFile: "all.js", sourceMap: true }),
        "a.ts": FACT.replace("export ", ""),
        "b.ts": "declare const console: any;\nconsole.log([2, 3].map(fact));\n",
      });
      expect(check()).toEqual(PASSED);
      expect(evaluate("all.js")).toEqual([2, 6]);
      const lines = read("all.js").split("\n");
      const origins = ["n > 0", "console.log"].map((text) => {
        const line = lines.findIndex((each) => each.includes(text));
        return originalPositionFor(new TraceMap(read("all.js.map")), {
          line: line + 1,
          column: lines[line].indexOf(text),
        });
      });
      expect(origins).toMatchObject([
        { source: "a.ts", line: 2, column: 9 },
        { source: "b.ts", line: 2, column: 0 },
      ]);
    });
  }

  if (version === "7.1") {
    const library = (options) => ({ "tsconfig.json": config({ declaration: true, ...options }), "a.ts": FACT });

    test.each([
      [["-b", "--builders", "1", "--stopBuildOnErrors", "false"], ""],
      [["-b", "-v", "-f"], expect.stringMatching(/Building project 'tsconfig.json'/)],
      [["--quiet", "--checkers", "1", "--locale", "en"], ""],
      [["--showConfig", "false"], ""],
    ])("honours %j", (flags, output) => {
      const { check, read } = workspace(library());
      expect(check(...flags)).toEqual({ status: 0, output });
      expect(read("a.js") + read("a.d.ts")).not.toContain("#");
    });

    test.each([
      [["-b", "-d"], 0, /would build/],
      [["-b", "--outDir", "out"], 1, /TS5094/],
      [["-b", ".", "missing"], 1, /TS6053/],
      [["--locale", "de"], 1, /cannot honour --locale/],
      [["-b", "--explainFiles", "--diagnostics"], 1, /cannot honour --explainFiles or --diagnostics/],
      [["@flags"], 1, /cannot honour --traceResolution/],
    ])("writes nothing for %j", (flags, status, message) => {
      const { check, list } = workspace({ ...library(), flags: "--traceResolution" });
      expect(check(...flags)).toEqual({ status, output: expect.stringMatching(message) });
      expect(list()).toEqual(["a.ts", "flags", "tsconfig.json"]);
    });

    test("prints no error under --quiet, and warns of an option that it must ignore", () => {
      const { check } = workspace({ ...library({ explainFiles: true }), "b.ts": `${FACT}fact(3, 999);\n` });
      const output = expect.stringMatching(/^warning: .* ignores the option "explainFiles".\n$/);
      expect(check("-q", "--noEmit")).toEqual({ status: 2, output });
    });

    test.each([[{ noSuchOption: true }], [{ sourceMap: true, inlineSourceMap: true }], [{ types: ["missing"] }]])(
      "reports the configuration %j as tsc does",
      (options) => {
        const files = { ...library(options), "b.ts": "export const plain: string = 1;\n" };
        expect(expectAsIfOrdinary(files, "--noEmit", "--pretty")).toContain("tsconfig.json");
      },
    );

    test("reports broken JSON in the configuration", () => {
      const files = { "a.ts": FACT, "tsconfig.json": config().replace(",", " ").slice(0, -1) };
      expect(expectAsIfOrdinary(files, "--noEmit")).toContain("TS1005");
    });

    test("leaves no record that would make tsc trust outputs that it did not write", () => {
      const plain = "export const fact = 1;\n";
      const { check, read, write } = workspace({ ...library({ incremental: true }), "a.ts": plain });
      for (const text of [plain, FACT, plain]) {
        write({ "a.ts": text });
        expect(check()).toEqual(PASSED);
      }
      expect(read("a.js")).toBe(plain);
    });
  }

  testOnce("says so if TypeScript is not installed", () => {
    const installed = path.join(project.folder, "node_modules/typescript");
    fs.renameSync(installed, `${installed}-away`);
    const result = workspace({}).check();
    fs.renameSync(`${installed}-away`, installed);
    expect(result).toEqual({ status: 1, output: expect.stringContaining("needs TypeScript") });
  });
});

describe("private-params-tsc with TypeScript 7.0", () => {
  let project;
  beforeAll(() => void (project = createProject(["typescript@7.0"])));
  afterAll(() => project?.remove());

  test("checks as tsc does, with the flags and the configurations that a project extends", () => {
    const files = {
      "tsconfig.json": '{ "extends": "./base/tsconfig.json" }',
      "base/tsconfig.json": config({ paths: { fact: ["../fact.ts"] } }),
      "fact.ts": FACT,
      ...fixture("protected"),
      "a.ts": fixture("wrong")["as-if-ordinary.ts"],
      "b.ts": '\uFEFF// é\r\nimport { fact } from "fact";\r\nexport const é = "😀", s: string = fact(3);\r\n',
      "c.js": 'export const é = "😀", f = (#n = 1) => #n.size;\n',
    };
    const args = ["--noEmit", "--checkJs", "--allowUnreachableCode", "false"];
    const result = createWorkspace(project, files).check(...args);
    expect(result).toEqual(spelledPrivate(createWorkspace(project, twinOf(files)).tsc(...args)));
    expect(result.output).toMatch(/^b.ts\(3,24\): error TS2322.*\nc.js\(1,43\): error TS2339/m);
  });

  test("passes right code, and says what needs 7.1", () => {
    const { check, list } = createWorkspace(project, { "a.ts": FACT });
    expect(check("--noEmit")).toEqual(PASSED);
    for (const args of [["--declaration", "--emitDeclarationOnly"], ["--noEmit", "--watch"], ["--build"]]) {
      expect(check(...args)).toEqual({ status: 1, output: expect.stringContaining("install 7.1 or later") });
    }
    expect(list()).toEqual(["a.ts", "tsconfig.json"]);
  });
});

describe("other packages of TypeScript", () => {
  let project;
  beforeAll(() => {
    project = createProject([
      "six@npm:@typescript/typescript6",
      "oldest@npm:typescript@5.3.2",
      "older@npm:typescript@5.2",
    ]);
  });
  afterAll(() => project?.remove());

  function workspaceWith(alias, files) {
    const workspace = createWorkspace(project, files);
    fs.mkdirSync(path.join(workspace.folder, "node_modules"));
    const target = path.join(project.folder, "node_modules", alias);
    fs.symlinkSync(target, path.join(workspace.folder, "node_modules/typescript"), "junction");
    return workspace;
  }

  test.each(["six", "oldest"])("the command checks and emits with %s", (alias) => {
    const { check, evaluate } = workspaceWith(alias, { ...fixture("emit"), "tsconfig.json": config(EMIT) });
    expect(check("--sourceMap")).toEqual(PASSED);
    expect(evaluate("out/main.js")).toEqual(RESULTS);
  });

  test("the oldest gives a project without the syntax the errors and outputs of its tsc", () => {
    const files = { "colors.ts": COLORS, "typed.ts": TYPED, "tsconfig.json": config({ module: "esnext" }) };
    const [ours, theirs] = [workspaceWith("oldest", files), workspaceWith("oldest", files)];
    const flags = ["--declaration", "--sourceMap", "--outDir", "out"];
    const tsc = ["node_modules/typescript/bin/tsc", ...flags];
    const { status, stdout } = spawnSync(process.execPath, tsc, { cwd: theirs.folder, encoding: "utf8" });
    expect(stdout).toContain("TS7006");
    expect(ours.check(...flags)).toEqual({ status, output: stdout });
    expect(filesIn(path.join(ours.folder, "out"))).toEqual(filesIn(path.join(theirs.folder, "out")));
  });

  test("the command and the editor plugin refuse one that is too old", () => {
    const message = /needs TypeScript 5.3.0 or later here, but found 5.2/;
    const { check, list } = workspaceWith("older", { "a.ts": FACT });
    expect(check()).toEqual({ status: 1, output: expect.stringMatching(message) });
    expect(list()).not.toContain("a.js");
    expect(() => require("../../../typescript")({ typescript: { version: "5.2.2" } })).toThrow(message);
  });
});
