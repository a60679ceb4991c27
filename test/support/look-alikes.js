const fs = require("node:fs");
const path = require("node:path");

const read = (name) => fs.readFileSync(path.join(__dirname, "../../fixtures/tools/look-alikes", name), "utf8");

/** Modules with no private parameter, but much that looks like one. A tool must treat them as it does without us. */
const COLORS = read("colors.js");
const TYPED = read("typed.ts");

/** The export `results` of `COLORS`. */
const COLOR_RESULTS = ["linear-gradient(#fff, #000)", "(#1, static #top = 1)", "(#a, protected #b)", [true, "#fff", 1]];

/** A whole project of that kind, with CommonJS and a dependency. */
const LOOK_ALIKE_APP = {
  "src/theme.cjs": `module.exports = { bg: "linear-gradient(#fff, #000)", cache: typeof require.cache };`,
  "src/sloppy.cjs": `// f(n, #acc = 1)
    with ({ text: "(static memo = 1)" }) exports.text = text;
    exports.dependency = require("look-alike");`,
  "node_modules/look-alike/package.json": "{}",
  "node_modules/look-alike/index.js": `module.exports = ["(#a, #b)", typeof require.cache, typeof require.resolve];`,
  "src/box.js": `export class Box {
    #size = 1; static has = (box) => [#size in box, /(#a)/.test(\`(#a\${box.#size}\`)];
  }`,
  "src/index.js": `import dependency from "look-alike";
    import { Box } from "./box.js";
    import sloppy from "./sloppy.cjs";
    import theme from "./theme.cjs";
    console.log(JSON.stringify([theme, sloppy.text, dependency, Box.has(new Box())]));`,
};
const LOOK_ALIKE_APP_OUTPUT = `${JSON.stringify([
  { bg: "linear-gradient(#fff, #000)", cache: "object" },
  "(static memo = 1)",
  ["(#a, #b)", "object", "function"],
  [true, true],
])}\n`;

module.exports = { COLOR_RESULTS, COLORS, LOOK_ALIKE_APP, LOOK_ALIKE_APP_OUTPUT, TYPED };
