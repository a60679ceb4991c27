// Random programs whose functions recur through each other by every route, with and without state.
const fc = require("fast-check");
const { LintedFile } = require("../../../lib/tools/eslint/linted-file");
const { findSuggestions } = require("../../../lib/tools/eslint/prefer-private/suggestions");
const { findReports } = require("../../../lib/tools/eslint/rules/lost-arguments/reports");
const { compile } = require("../../support/host");

/** The first choice is the likeliest, so that many programs can be converted. */
const often = (first, ...others) =>
  fc.oneof({ weight: 2, arbitrary: fc.constant(first) }, { weight: 1, arbitrary: fc.constantFrom(...others) });

const PARAMS = [
  ["n, a = 0", "const b = 7;"],
  ["n, a", "const b = 7;"],
  ["n, a", "a = a || 0; const b = 7;"],
  ["n, a", "if (!a) a = 1; const b = 7;"],
  ["n, a = 0, b = 0", ""],
  ["n, b = 1, a = 0", ""],
  ["n, a = 0, ...b", ""],
  ["n", "const a = 5, b = 7;"],
];
const ROUTES = [
  (f, args) => `${f}(${args})`,
  (f, args) => `${f}?.(${args})`,
  (f, args, on) => `${f}.call(${on}, ${args})`,
  (f, args, on) => `${f}.apply(${on}, [${args}])`,
  (f, args) => `${f}(...[${args}])`,
  (f, args, on) => `${f}.bind(${on})(${args})`,
  (f, args, on) => `Reflect.apply(${f}, ${on}, [${args}])`,
  (f, _, on) => `[0, n - 1].forEach(${f}, ${on})`,
  (f, args) => `later.push(() => ${f}(${args}))`,
  (f, args) => `((a) => ${f}(${args}))(9)`,
];

const step = (callees) =>
  fc
    .tuple(
      fc.constantFrom(...callees),
      often(...ROUTES),
      often("a + 1", "a", "a + 1, b", "a, b + 1", "b, a", "0", "null", "undefined, b + 1", ""),
    )
    .map(([callee, route, state]) =>
      route(callee, `n - 1, ${state}`, /^\w+(?=\.)/.exec(callee)?.[0].replace("super", "this") ?? "null"),
    );

const fn = (label, callees) =>
  fc
    .tuple(often(...PARAMS), fc.array(step(callees), { minLength: 0, maxLength: 2 }))
    .map(
      ([[params, start], steps]) =>
        `(${params}) { ${start} log("${label}", n, a, b); if (n > 0) { ${steps.join("; ")}; } }`,
    );

const functions = fc
  .tuple(fn("f", ["f", "g"]), fn("g", ["f", "g", "h"]), fn("h", ["f", "h"]), often("", "g(2);", "h(2, 3);"))
  .map(([f, g, h, more]) => `function f${f}\nfunction g${g}\nconst h = function ${h};\nf(3); ${more}`);

const METHODS = ["this.m", "x.m", "y.m", "this.k"];
const classes = fc
  .tuple(
    fn("A.m", METHODS),
    fn("A.k", ["this.m"]),
    fn("B.m", [...METHODS, "super.m"]),
    often("", "this.m = this.m.bind(this);", "const m = this.m; this.m = (n, a) => m.call(this, n, a * 2);"),
    often("", "y.m(2);", "y.m(2, 3);"),
  )
  .map(
    ([m, k, override, wrap, more]) =>
      `class A { constructor() { ${wrap} }\nm${m}\nk${k} }\nclass B extends A { m${override} }\n` +
      `const [x, y] = [new A(), new B()]; x.m(3); ${more}`,
  );

function traceOf(code) {
  const [trace, later] = [[], []];
  new Function("log", "later", code)((...values) => trace.push(String(values)), later);
  for (const run of later) run();
  return trace.join(";");
}

/** Checks that each suggestion for each program keeps every call's arguments and draws no warning, and counts them. */
function checkSuggestions(numRuns, seed) {
  const counts = { plain: 0, protected: 0 };
  const keepsTrace = (source) => {
    const file = LintedFile.of(source, "file.js", "module");
    for (const { candidate, fix } of findSuggestions(file, false)) {
      counts[candidate.isProtected ? "protected" : "plain"]++;
      const after = file.withFix(fix);
      const converted = after.code;
      if (findReports(after).length > 0) throw new Error(`A new warning in ${converted}`);
      // Where the index of an unrelated `forEach` overwrites the state, the suggestion is meant to change that.
      if (!candidate.overwritten && traceOf(compile(7, converted).code) !== traceOf(source)) throw new Error(converted);
    }
  };
  fc.assert(fc.property(fc.oneof(functions, classes), keepsTrace), { numRuns, seed });
  return counts;
}

module.exports = { checkSuggestions };
