const fs = require("node:fs");
const path = require("node:path");
const privateParams = require("../../lib/integrations/rollup");
const { temporaryFolder } = require("../support/packed");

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
  ["index.d.ts", { code: "type Url = 'https://'; declare function f(static #a?: number): void;" }],
])("a private parameter in %s fails the build", (fileName, output) => {
  expect(() => generate(fileName, output)).toThrow(`${fileName} would publish the private parameter #a:`);
});

test("the Vite plugin checks too", () => {
  const { generateBundle } = require("../../lib/integrations/vite")();
  const bundle = { "index.d.ts": { code: "declare function f(#a?: number): void;" } };
  expect(() => generateBundle.handler.call({ error }, {}, bundle)).toThrow("would publish the private parameter #a");
});

test.each([
  ["index.d.ts", "declare class A { #private; }"],
  ["index.d.ts", "/** See (#intro). */ // and, #b\ndeclare const a: 1;"],
  ["index.d.ts", "type Colours = [\"(#fff\", '\\', #fff', `(#a${string}`];"],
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
