const { createProject } = require("../support/packed");
const { withFixtures } = require("./with-fixtures");

const FACT = `function fact(n, #acc = 1) {
  if (n < 0) throw new RangeError("negative");
  return n > 0 ? fact(n - 1, n * #acc) : #acc;
}`;
const PRINT = "console.log([1, 2, 3].map(fact).join());\nfact(-1);\n";

const BROKEN = "// é\r\nfunction f(#a = 1, b) {}\r\n";

/** What running `PRINT` gives, if its stack trace is mapped to the source. */
const PRINTED = { stdout: "1,2,6\n", stderr: expect.stringMatching(/RangeError: negative\n.*fact\.js:2:20/) };

function expectReportOfBroken(file, { status, stdout, stderr }) {
  expect(status).toBe(1);
  expect(stdout + stderr).toContain(`${file}: A public parameter cannot follow the private parameter #a.`);
  expect(stdout + stderr).toContain("(2:19)");
  expect(stdout + stderr).toContain("> 2 | function f(#a = 1, b) {}");
}

const babelPackages = (major) => ["core", "preset-env", "register"].map((name) => `@babel/${name}@${major}`);

let installed;
beforeAll(() => {
  const tools = ["jest@30", "webpack@5", "webpack-cli@6", "babel-loader@10", "rollup@4", "@rollup/plugin-babel@7"];
  installed = createProject([...tools, ...babelPackages(7)]);
});
afterAll(() => installed?.remove());

describe.each([7, 8])("Babel %i", (babel) => {
  // @rollup/plugin-babel does not accept Babel 8.
  const hasRollup = babel === 7;

  beforeAll(() => {
    if (babel === 7) return;
    installed.succeed("npm", "remove", "--offline", "@rollup/plugin-babel", "@babel/preset-env", "@babel/register");
    installed.install(...babelPackages(babel));
  });

  /** A project that has the documented config of `tool`, and no other. */
  const withRecipe = (tool, files) => withFixtures(installed.nested(`${tool}-babel${babel}`), [tool], files);

  describe("Jest", () => {
    const HALF = `export function half(n, #calls = 0) {
      if (n < 0) {
        throw new RangeError("negative");
      }
      if (n > 1) {
        return half(n / 2, #calls + 1);
      }
      if (n === 0) {
        return -1;
      }
      return #calls;
    }`;
    let project;
    const runJest = (...args) => project.run("jest", "--runInBand", "--cacheDirectory=.cache", ...args);

    beforeAll(() => {
      project = withRecipe("jest", {
        "src/half.js": HALF,
        "src/untested.js": `export ${FACT}`,
        "half.test.js": [
          'import { half } from "./src/half";',
          'test("passes", () => expect([1, 8].map(half)).toEqual([0, 3]));',
          'test("throws", (#n = -1) => half(#n));',
          'test("writes a snapshot", (#n = 4) => { expect(half(#n)).toMatchInlineSnapshot(); });',
        ].join("\n"),
      });
    });

    test.each(babel === 7 ? ["babel", "v8"] : ["babel"])(
      "reports failures and %s coverage at the original lines",
      (provider) => {
        const coverage = [
          `--coverageProvider=${provider}`,
          "--coverageReporters=lcovonly",
          "--collectCoverageFrom=src/*",
        ];
        const { stdout } = runJest("half", "--json", "--ci=false", "--coverage", ...coverage);
        const [passes, throws, snapshot] = JSON.parse(stdout).testResults[0].assertionResults;
        expect([passes.status, snapshot.status]).toEqual(["passed", "passed"]);
        expect(throws.failureMessages[0]).toMatch(/^RangeError: negative\n.*src\/half\.js:3:15/);
        expect(project.read("half.test.js")).toContain("expect(half(#n)).toMatchInlineSnapshot(`2`)");

        const [half, untested] = project.read("coverage/lcov.info").split("end_of_record");
        const lines = (record, hits) => [...record.matchAll(RegExp(`^DA:(\\d+),${hits}$`, "gm"))].map(([, n]) => +n);
        // V8 also counts the line of the closing brace.
        expect(lines(half, "0")).toEqual(provider === "v8" ? [9, 10] : [9]);
        expect(lines(half, "[1-9]\\d*")).toEqual(expect.arrayContaining([2, 3, 5, 6, 8, 11]));
        expect(lines(untested, "0")).toEqual(expect.arrayContaining([2, 3]));
      },
    );

    test("reports a broken file at its place", () => {
      project.write({ "broken.test.js": BROKEN });
      expectReportOfBroken("broken.test.js", runJest("broken"));
    });
  });

  describe.each([
    { tool: "webpack", args: ["--mode=production"], bundle: "dist/main.js" },
    ...(hasRollup ? [{ tool: "rollup", args: ["--config"], bundle: "dist/main.mjs" }] : []),
  ])("$tool", ({ tool, args, bundle }) => {
    const withSource = (source) =>
      withRecipe(tool, { "src/index.js": `import { fact } from "./fact.js";\n${PRINT}`, "src/fact.js": source });

    test("bundles running code, with a source map", () => {
      const project = withSource(`export ${FACT}`);
      project.succeed(tool, ...args);
      expect(project.run("node", "--enable-source-maps", bundle)).toMatchObject(PRINTED);
    });

    test("reports a broken file at its place", () => {
      expectReportOfBroken("src/fact.js", withSource(BROKEN).run(tool, ...args));
    });
  });

  describe("@babel/register", () => {
    const run = (source) =>
      withRecipe("register", {
        "src/index.js": `const fact = require("./fact.js");\n${PRINT}`,
        "src/fact.js": source,
      }).run("node", "--require", "@babel/register", "src/index.js");

    test("runs code, with the original places in stack traces", () => {
      expect(run(`module.exports = ${FACT}`)).toMatchObject(PRINTED);
    });

    test("reports a broken file at its place", () => {
      expectReportOfBroken("src/fact.js", run(BROKEN));
    });
  });
});
