const ts = require("typescript");
const { mask, unmask } = require("../../../../lib/tools/cli/run/mask");
const { maskForTypes, namesUsedAsValues } = require("../../../../lib/tools/cli/run/mask-for-types");
const { nameRestorer, placeRestorer } = require("../../../../lib/tools/cli/run/reports");
const { readSyntax } = require("../../../../lib/tools/cli/run/scripts");
const { StandIns } = require("../../../../lib/tools/cli/run/stand-ins");
const { COLORS, TYPED } = require("../../../support/look-alikes");

function masking(text, file = "a.ts") {
  const syntax = readSyntax(file, text);
  const standIns = new StandIns(text);
  const masked = mask(text, syntax, standIns);
  return { masked, standIns, restore: (changed) => unmask(file, changed, syntax, standIns) };
}

describe("the mask for linters and formatters", () => {
  test.each([
    ["(n, #acc = 1) => #acc", "(n, qacc = 1) => qacc"],
    ["(#_unused, #MAX = 1) => #MAX", "(_qunused, QMAX = 1) => QMAX"],
    ["(protected #a, static #b = 1) => #a + #b", "(/*QQQQQ*/ qa, /*QQ*/ qb = 1) => qa + qb"],
    ["(qa, #a) => [qa, #a, '#a', /*QQ*/ 1]", "(qa, za) => [qa, za, '#a', /*QQ*/ 1]"],
    ["class A { #a; m(#a) { return this.#a + #a } }", "class A { #a; m(qa) { return this.#a + qa } }"],
    ["/** @param {number} [#a] */ function f(#a) {}", "/** @param {number} [qa] */ function f(qa) {}"],
    ["(...all, static #n = 0) => all", "(/*Q*/ all, /*QQ*/ qn = 0) => all"],
    ["(a?: number, #b: number) => #b ? a : 0", "(a?: number, qb?: number) => qb ? a : 0"],
    ["(#a) => [#a, qa, za, ja, xa]", "(ᐁa) => [ᐁa, qa, za, ja, xa]"],
  ])("%s is shown as standard code, and comes back", (text, expected) => {
    const { masked, restore } = masking(text);
    expect(masked.text).toBe(expected);
    expect(restore(masked.text)).toBe(text);
  });

  test.each([
    ["a.vue", '<template><a href="(#a)" /></template>\n<script lang="ts">(#a: 1) => #a</script>'],
    ["a.svelte", '<a href="(#a)">{#if a}b{/if}</a>\n<script lang="ts">(#a: 1) => #a</script>'],
    ["a.astro", '---\n(#a: 1) => #a\n---\n<a href="(#a)" />'],
  ])("only the script of %s is masked", (file, text) => {
    expect(masking(text, file).masked.text).toBe(text.replace("(#a: 1) => #a", "(qa: 1) => qa"));
  });

  test("text that only looks like the syntax needs no mask", () => {
    expect([readSyntax("a.js", COLORS), readSyntax("a.ts", TYPED)]).toEqual([undefined, undefined]);
  });

  test("a misused name stays for the tool to report, and a broken file has its other names masked", () => {
    expect(masking("(#a) => #a + #b").masked.text).toBe("(qa) => qa + #b");
    expect(masking("(#a) => { #a + ; }").masked.text).toBe("(qa) => { qa + ; }");
  });

  test.each([
    ["renames a parameter", "(n, #a) => n", "(n, _qa) => n", /rename/],
    ["removes a parameter", "(n, #a) => n", "(n) => n", /remove/],
    ["removes a default", "(n = 1, #a) => #a", "(n, qa) => qa", /default/],
    ["drops a modifier", "(protected #a) => #a", "(qa) => qa", /modifier/],
    ["moves a modifier", "(n, static #a = 1) => #a", "(n /*QQ*/, qa = 1) => qa", /modifier/],
    ["writes a shorthand", "(#a) => ({ a: #a })", "(qa) => ({ qa })", /invalid/],
    ["copies a name into a string", "(#a) => #a", "(qa) => 'qa'", /another meaning/],
    [
      "turns a key look-up into a brand check",
      "(#k) => class { #k; m(o) { return (#k) in o } }",
      "(qk) => class { #k; m(o) { return qk in o } }",
      /another meaning/,
    ],
    ["touches a file with an error", "(#a) => { #a + ; }", "(qa) => { qa; }", /has an error/],
  ])("a change that %s is refused", (_, text, changed, reason) => {
    expect(() => masking(text).restore(changed)).toThrow(reason);
  });
});

describe("reports", () => {
  const restoreNames = nameRestorer(masking("(protected #depth, protected #_b) => #depth").standIns);

  test.each([
    ["'qdepth' and _qb, not qdepths or aqdepth", "'#depth' and #_b, not qdepths or aqdepth"],
    ["(/*QQQQQ*/·qdepth·=·1)", "(protected·#depth·=·1)"],
    ["Rename it to _qdepth", "Rename it to #_depth"],
    [String.raw`"a\nqdepth" a%0Aqdepth`, String.raw`"a\n#depth" a%0A#depth`],
    ["\x1b[1mq\x1b[0md\x1b[2mepth\x1b[0m!", "\x1b[1m#\x1b[0md\x1b[2mepth\x1b[0m!"],
  ])("%j gets the real names", (printed, expected) => {
    expect(restoreNames(printed)).toBe(expected);
  });

  test.each([
    ["a.ts:1:34: bad", "a.ts:1:31: bad"],
    ["a.ts(1,34): bad", "a.ts(1,31): bad"],
    ['ERROR "a.ts" 1:34', 'ERROR "a.ts" 1:31'],
    ["file=a.ts,line=1,endLine=1,col=34,endColumn=37", "file=a.ts,line=1,endLine=1,col=31,endColumn=34"],
    ["other/a.ts:1:34", "other/a.ts:1:34"],
    [" 1 | (/*Q*/ all, /*QQ*/ qn = 0) => qn+bad\n", " 1 | (...all, static #n = 0) => #n+bad\n"],
  ])("where the mask has moved text, %j becomes %j", (printed, expected) => {
    const { masked } = masking("(...all, static #n = 0) => #n+bad");
    expect(placeRestorer({ file: "a.ts", masked })(printed)).toBe(expected);
  });
});

describe("the mask for type checkers", () => {
  const LIBRARY = `
    interface Array<T> { length: number; [index: number]: T; map<U>(each: (item: T, index: number) => U): U[] }
    interface Boolean {} interface Function {} interface CallableFunction {} interface NewableFunction {}
    interface IArguments {} interface Number {} interface Object {} interface RegExp {} interface String {}`;

  /** The real text at each error that TypeScript finds. */
  function errorsIn(text, file) {
    const masked = maskForTypes(text, readSyntax(file, text), new StandIns(text), namesUsedAsValues(text));
    const files = { [file]: masked.text, "library.d.ts": LIBRARY };
    const options = { strict: true, noLib: true, types: [], checkJs: true, noEmit: true, noUnusedLocals: true };
    const host = ts.createCompilerHost(options);
    host.getSourceFile = (name, version) => ts.createSourceFile(name, files[name], version);
    const errors = ts.getPreEmitDiagnostics(ts.createProgram(Object.keys(files), options, host));
    return errors.map(({ start, length }) => text.slice(masked.originOf(start), masked.originOf(start + length)));
  }

  test("a private parameter is never required and keeps its type, and a self-call's arguments are checked", () => {
    const text = `
      export function depth(n: number, protected #level: number): number {
        return n ? depth(n - 1, "deep") : #level;
      }
      depth(1);`;
    expect(errorsIn(text, "a.ts")).toEqual(['"deep"']);
  });

  test("a callback's private parameters are not compared with what its caller passes", () => {
    const text = `
      export function label(name: string, #prefix = "", #full: string | null = #prefix): string {
        const wrong: number = #full;
        return wrong ? label(name, "a") : name;
      }
      ["a"].map(label);
      ["a"].map((name, #seen = [name]) => ({ seen: #seen.length, missing: #seen.size }));`;
    expect(errorsIn(text, "a.ts")).toEqual(["wrong", "size"]);
  });

  test("a call may pass private arguments where an interface or an overload lists only the public ones", () => {
    const text = `
      interface Shape { area(scale: number): number }
      export class Group implements Shape {
        first?: Shape;
        area(scale: number, protected #depth = 0): number {
          return this.first?.area("large", (#depth + 1), ) ?? this.area(scale, "deep");
        }
      }
      export function size(of: string): number;
      export function size(of: number): number;
      export function size(of: unknown, #total = 0): number { return of ? size(0, #total + 1) : #total; }`;
    expect(errorsIn(text, "a.ts")).toEqual(['"large"', '"deep"']);
  });

  test("a static parameter may follow a rest parameter", () => {
    const text = `
      export const count = (...items: string[], static #total = 0,) =>
        (#total += items.length);
      count("a", "b", 3);`;
    expect(errorsIn(text, "a.ts")).toEqual(["3"]);
  });

  test("JSDoc may document a private parameter", () => {
    const text = `
      /** @param {number} n
       *  @param {number} #level */
      export function depth(n, #level) { if (n) depth(n - 1, "deep"); }
      depth(1);
      /** @param {string} name
       *  @param {string} #prefix */
      export function label(name, #prefix = "") { return #prefix + name; }
      ["a"].map(label);`;
    expect(errorsIn(text, "a.js")).toEqual(['"deep"']);
  });
});
