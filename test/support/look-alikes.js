const fs = require("node:fs");
const path = require("node:path");

const read = (name) => fs.readFileSync(path.join(__dirname, "../../fixtures/tools/look-alikes", name), "utf8");

/** Modules with no private parameter, but much that looks like one. A tool must treat them as it does without us. */
const COLORS = read("colors.js");
const TYPED = read("typed.ts");

/** The export `results` of `COLORS`. */
const COLOR_RESULTS = ["linear-gradient(#fff, #000)", "(#1, static #top = 1)", "(#a, protected #b)", [true, "#fff", 1]];

module.exports = { COLOR_RESULTS, COLORS, TYPED };
