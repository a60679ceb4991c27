// Small sources that the tests of the runtimes, bundlers and commands share.
const fs = require("node:fs");
const path = require("node:path");
const { root } = require("./packed");

/** The statement that throws is at line 2, column 13, and its `new` at column 19. `type` annotates the parameters. */
const fact = (type = "") => `function fact(n${type}, #acc${type} = 1) {
  if (n < 0) throw new RangeError("negative");
  return n ? fact(n - 1, n * #acc) : #acc;
}
`;

/** Recursion through two files, beside one that only looks like it has the syntax. */
const APP = {
  "src/fact.js": `export ${fact()}`,
  "src/even.js": `import { isOdd } from "./odd.js";
export const isEven = (n, protected #steps = 0) => (n ? isOdd(n - 1, #steps + 1) : #steps);`,
  "src/odd.js": `import { isEven } from "./even.js";
export const isOdd = (n, protected #steps = 0) => (n ? isEven(n - 1, #steps + 1) : #steps);`,
  "src/plain.js": 'export const plain = new (class { #text = "f(#a)"; text = this.#text; })().text;',
  "src/index.js": `import { isEven } from "./even.js";
import { fact } from "./fact.js";
import { plain } from "./plain.js";
console.log(JSON.stringify([[1, 2, 3].map(fact), [4, 6].map(isEven), plain]));`,
};
const APP_OUTPUT = '[[1,2,6],[4,6],"f(#a)"]\n';

/** The mistake is at line 2, column 31, after a character of two bytes. */
const MISTAKE = 'export {};\r\nconst f = (s = "é", #a = 1,    b) => #a;\r\n';
const MISTAKE_MESSAGE = "A public parameter cannot follow the private parameter #a.";

/** The argument at line 2, column 17 is lost. */
const LOST = "const f = (n, #a = 0) => (n ? f(n - 1, #a + 1) : #a);\nconsole.log(f(2, 5));\n";
const LOST_MESSAGE = "This argument never reaches #a";

/** Only `strict` rejects it. */
const LAX = "console.log(((#a) => #a)(1));";

/** Loads scripts for itself, with an `onLoad` that would never run if ours came first and ended the search. */
const stamp = (read) => `{
  name: "stamp",
  setup: (build) => build.onLoad({ filter: /stamped[^/]*$/ }, async ({ path }) => ({
    contents: (await ${read}).replace("STAMP", "stamped"),
    loader: "js",
  })),
}`;
const STAMPED = {
  "src/index.js": 'import "./stamped-plain.js";\nimport "./stamped.js";',
  "src/stamped-plain.js": 'console.log("STAMP (#a)");',
  "src/stamped.js": 'console.log(((#text = "STAMP") => #text)(1));',
};

/** A file with the syntax that a tool made from `original.ts`, ten lines further down. Its map is at `url`, or inline. */
function generated(url) {
  const map = {
    version: 3,
    sources: ["original.ts"],
    sourcesContent: ["// original"],
    names: [],
    mappings: "AAUA;AACA;AACA",
  };
  const inline = `data:application/json;charset=utf-8;base64,${btoa(JSON.stringify(map))}`;
  return { code: `export ${fact()}//# sourceMappingURL=${url ?? inline}\n`, map: JSON.stringify(map) };
}

/** A file that the docs show, in the form that `project.write` takes. */
const documented = (name) => ({ [name]: fs.readFileSync(path.join(root, "fixtures/tools/builds", name)) });

module.exports = {
  APP,
  APP_OUTPUT,
  documented,
  fact,
  generated,
  LAX,
  LOST,
  LOST_MESSAGE,
  MISTAKE,
  MISTAKE_MESSAGE,
  stamp,
  STAMPED,
};
