const fs = require("node:fs");
const path = require("node:path");
const privateParams = require("../../../lib/tools/bundlers/rollup");
const { temporaryFolder } = require("../../support/packed");

function error(message) {
  throw new Error(message);
}

/** What the Rollup plugin says of a file that another plugin has added to the bundle. */
function generate(fileName, output) {
  privateParams().generateBundle.handler.call({ error }, {}, { [fileName]: output });
}

test.each([
  ["index.d.ts", { code: "declare function f(n: number, #a?: number): void;" }],
  ["index.d.mts", { source: "declare const f: (\n  /** The depth. */ #a?: number) => void;" }],
  ["index.d.cts", { source: Buffer.from("declare class A { f(protected #a?: number): void }") }],
  ["index.d.ts", { code: "type A = `${`'`}`; declare const f: (static #a?: number) => void; type B = '';" }],
  ["index.d.ts", { code: "type Url = 'https://'; declare function f(static #a?: number): void;" }],
])("a private parameter in %s fails the build", (fileName, output) => {
  expect(() => generate(fileName, output)).toThrow(`${fileName} would publish the private parameter #a:`);
});

test("the Vite plugin checks too", () => {
  const { generateBundle } = require("../../../lib/tools/bundlers/vite")();
  const bundle = { "index.d.ts": { code: "declare function f(#a?: number): void;" } };
  expect(() => generateBundle.handler.call({ error }, {}, bundle)).toThrow("would publish the private parameter #a");
});

test.each([
  ["index.d.ts", "declare class A { #private; }"],
  ["index.d.ts", "/** See (#intro). */ // and, #b\ndeclare const a: 1;"],
  ["index.d.ts", "type Colours = [\"(#fff\", '\\', #fff', `(#a${string}`];"],
  ["index.d.ts", 'type Id<T> = `a${T extends "" ? "" : `, #id`}`;'],
  ["index.d.ts", "declare class A { #a; constructor(a: 1,\n/** (#b) */ b: 2) }"],
  ["source.ts", "function f(#a) {}"],
])("%s may hold %s", (fileName, source) => {
  expect(() => generate(fileName, { source })).not.toThrow();
});

test("a private parameter that is written beside the bundle fails the build", () => {
  const dir = temporaryFolder();
  const writing = (name, output) => () => {
    fs.mkdirSync(path.dirname(path.join(dir, name)), { recursive: true });
    fs.writeFileSync(path.join(dir, name), "declare function f(#a?: number): void;");
    privateParams().writeBundle.handler.call({ error }, output);
  };
  try {
    expect(writing("node_modules/other/index.d.ts", { dir })).not.toThrow();
    expect(writing("types/f.d.ts", { dir })).toThrow("f.d.ts would publish the private parameter #a:");
    expect(writing("types/f.d.ts", { file: path.join(dir, "index.js") })).toThrow("f.d.ts would publish");
  } finally {
    fs.rmSync(dir, { recursive: true });
  }
});

test("in the project's root, a folder that cannot be read and an earlier build's files do not fail the build", () => {
  const root = temporaryFolder();
  fs.mkdirSync(path.join(root, "locked"));
  const write = (name) => fs.writeFileSync(path.join(root, name), "declare function f(#a?: number): void;");
  write("old.d.ts");
  const anHourAgo = Date.now() / 1000 - 3600;
  fs.utimesSync(path.join(root, "old.d.ts"), anHourAgo, anHourAgo);
  // Root can read any folder, so the refusal is a mock.
  const { readdirSync } = fs;
  fs.readdirSync = (folder, options) => (folder.endsWith("locked") ? error("EACCES") : readdirSync(folder, options));
  try {
    const plugin = privateParams();
    const finish = () => plugin.writeBundle.handler.call({ error }, { file: path.join(root, "index.js") });
    plugin.buildStart.call({ meta: { rollupVersion: "4.0.0" } }, {});
    expect(finish).not.toThrow();
    write("new.d.ts");
    expect(finish).toThrow("new.d.ts would publish");
  } finally {
    fs.readdirSync = readdirSync;
    fs.rmSync(root, { recursive: true });
  }
});
