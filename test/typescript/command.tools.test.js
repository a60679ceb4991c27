const { once } = require("node:events");
const fs = require("node:fs");
const path = require("node:path");
const { originalPositionFor, TraceMap } = require("@jridgewell/trace-mapping");
const { createProject, root } = require("../support/packed");
const { config, createWorkspace, filesIn, fixture } = require("./support/workspace");

const FACT = "export function fact(n: number, #acc = 1): number {\n  return n > 0 ? fact(n - 1, n * #acc) : #acc;\n}\n";
const PASSED = { status: 0, output: "" };

/** The same code with ordinary parameters, each in the same place. */
const ordinary = (text) => text.replaceAll("static #", "/*st*/ #").replaceAll("#", "$");
const spelledPrivate = ({ status, output }) => ({
  status,
  output: output.replaceAll("$", "#").replaceAll("/*st*/", "static"),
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

  /** Expects the output and status that tsc gives the same files with ordinary parameters. */
  function expectAsIfOrdinary(files, ...args) {
    const twin = Object.fromEntries(Object.entries(files).map(([name, text]) => [name, ordinary(text)]));
    const result = workspace(files).check(...args);
    expect(result).toEqual(spelledPrivate(workspace(twin).tsc(...args)));
    return result.output;
  }

  test("finds nothing wrong in right code of every form, and leaves the files alone", () => {
    const options = { lib: ["es2022", "dom"], checkJs: true, jsx: "preserve", experimentalDecorators: true };
    const files = { ...fixture("right"), "tsconfig.json": config({ ...options, noImplicitReturns: true }) };
    const { check, folder } = workspace(files);
    expect(check("--noEmit", "--declaration")).toEqual(PASSED);
    expect(filesIn(folder)).toEqual(files);
  });

  test("passes the example", () => {
    expect(workspace(filesIn(path.join(root, "examples/typescript"))).check()).toEqual(PASSED);
  });

  test.each([[[]], [["--pretty"]]])("reports errors as it would for ordinary parameters, with flags %j", (flags) => {
    const files = {
      "a.ts": fixture("wrong")["as-if-ordinary.ts"],
      "b.ts": "export const plain: string = 1;\n",
      "c.ts":
        '\uFEFF// é 😀 ᐁ\r\nexport function größe(\r\n\tn: number,\r\n\t#größe = "😀",\r\n): number { return "😀" && größe(n, n) + #größe; }\r\n',
    };
    const output = expectAsIfOrdinary(files, "--noEmit", "--allowUnreachableCode", "false", ...flags);
    expect(output.match(/TS\d+: /g).length).toBeGreaterThan(50);
    expect(output).toContain("'#acc' is possibly 'undefined'");
  });

  test("reports a syntax error alone", () => {
    const output = expectAsIfOrdinary({ "a.ts": `${FACT}export const broken = (1 +);\n` }, "--noEmit");
    expect(output).toBe("a.ts(4,27): error TS1109: Expression expected.\n");
  });

  test("hides private parameters from callers, and reports what Babel would refuse", () => {
    const { check, folder } = workspace({ ...fixture("wrong"), "as-if-ordinary.ts": "" });
    fs.writeFileSync(path.join(folder, "utf16.ts"), `\uFEFF${FACT}fact(3, 999);\n`, "utf16le");
    const { status, output } = check("-p", "tsconfig.json", "--noEmit");
    expect(status).not.toBe(0);
    expect(output.trimEnd().split("\n")).toEqual([
      "callee.ts(9,9): error TS2554: Expected 1 arguments, but got 2.",
      "caller.ts(3,9): error TS2554: Expected 1 arguments, but got 2.",
      "caller.ts(4,17): error TS2554: Expected 0 arguments, but got 1.",
      expect.stringMatching(/^lost.ts\(2,29\): error TS100000: UnreachablePrivateArgument: .* #acc/),
      "misuse.ts(2,9): error TS2322: Type 'number' is not assignable to type 'string'.",
      expect.stringMatching(/^misuse.ts\(3,19\): error TS100000: UndeclaredPrivateParam: .* #totl .* Write #total/),
      expect.stringMatching(/^misuse.ts\(5,31\): error TS100000: PublicAfterPrivate: /),
      expect.stringMatching(/^misuse.ts\(8,23\): error TS100000: StaticNeedsValue: /),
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

  test("writes nothing under noEmitOnError", () => {
    const { check, list } = workspace({ "a.ts": `${FACT}#acc;\n` });
    const { status, output } = check("--declaration", "--emitDeclarationOnly", "--noEmitOnError");
    expect(output).toMatch(/^a.ts\(4,1\): error TS100000: UndeclaredPrivateParam: .*\n$/);
    expect(status).toBe(1);
    expect(list()).toEqual(["a.ts", "tsconfig.json"]);
  });

  test("leaves JavaScript to Babel", () => {
    const { check, list } = workspace({ "a.ts": FACT });
    expect(check("--declaration")).toEqual({ status: 1, output: expect.stringMatching(/JavaScript: Babel does that/) });
    expect(list()).toEqual(["a.ts", "tsconfig.json"]);
  });

  test("builds referenced projects, and remembers their errors in the right place", () => {
    const options = { composite: true, emitDeclarationOnly: true, outDir: "types" };
    const { check, read } = workspace({
      "core/tsconfig.json": config(options),
      "core/fact.ts": FACT,
      "app/tsconfig.json": config(options, { references: [{ path: "../core" }] }),
      "app/main.ts": 'import { fact } from "../core/fact";\nexport const f = (#n = 1) => fact(3, #n);\n',
    });
    const first = check("--build", "app");
    expect(first.output).toBe("app/main.ts(2,38): error TS2554: Expected 1 arguments, but got 2.\n");
    expect(first.status).not.toBe(0);
    expect(read("core/types/fact.d.ts")).toBe("export declare function fact(n: number): number;\n");
    expect(check("--build", "app").output).toBe(first.output);
  });

  test("reports a referenced project's errors once, and writes no declaration that they spoil", () => {
    const options = { composite: true, emitDeclarationOnly: true, outDir: "types" };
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
    expect(list().filter((name) => name.endsWith(".d.ts"))).toEqual(["app/types/main.d.ts", "core/types/fact.d.ts"]);
  });

  test("follows imports to files that no configuration lists", () => {
    const { check } = workspace({
      "tsconfig.json": config({ noEmit: true }, { files: ["main.ts"] }),
      "main.ts": 'import { fact } from "./fact";\nfact(3, 999);\n',
      "fact.ts": FACT,
    });
    for (const flags of [[], ["--build"]]) expect(check(...flags).output).toMatch(/^main.ts\(2,9\): error TS2554.*\n$/);
  });

  test("watches", async () => {
    const { start, write } = workspace({ "a.ts": FACT });
    const child = start("--noEmit", "--watch");
    const round = roundsOf(child);
    try {
      await round(/Found 0 errors/);
      write({ "a.ts": FACT.replace("n * #acc", '"" + #acc') });
      expect(await round(/Found 1 error/)).toContain("a.ts(2,30): error TS2345");
      write({ "a.ts": FACT, "b.ts": 'import { fact } from "./a";\nfact(1, 2);\nfact(1, 2);\n' });
      expect(await round(/Found 2 errors/)).toContain("b.ts(2,9): error TS2554");
    } finally {
      child.kill();
      await once(child, "close");
    }
  });

  test("is tsc on a project without the syntax", () => {
    const files = {
      "a.ts":
        "// See (#12) and (#intro).\nexport class A {\n  #x = 1;\n  has = (o: A): string => (#x in o, '#fff', this.#x);\n}\n",
    };
    const [ours, theirs] = [workspace(files), workspace(files)];
    const flags = ["--declaration", "--emitDeclarationOnly", "--pretty"];
    const result = ours.check(...flags);
    expect(result.output).toContain("TS2322");
    expect(result).toEqual(theirs.tsc(...flags));
    expect(filesIn(ours.folder)).toEqual(filesIn(theirs.folder));
    for (const args of [["--version"], ["--noSuchFlag"], ["-p", "missing"]]) {
      expect(ours.check(...args)).toEqual(ours.tsc(...args));
    }
  });

  test("says so if TypeScript is not installed", () => {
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
      "a.ts": fixture("wrong")["as-if-ordinary.ts"],
      "b.ts": '\uFEFF// é\r\nimport { fact } from "fact";\r\nexport const é = "😀", s: string = fact(3);\r\n',
      "c.js": 'export const é = "😀", f = (#n = 1) => #n.size;\n',
    };
    const args = ["--noEmit", "--checkJs", "--allowUnreachableCode", "false"];
    const twin = Object.fromEntries(Object.entries(files).map(([name, text]) => [name, ordinary(text)]));
    const result = createWorkspace(project, files).check(...args);
    expect(result).toEqual(spelledPrivate(createWorkspace(project, twin).tsc(...args)));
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
