const { COLOR_RESULTS, COLORS } = require("../../support/look-alikes");
const { createProject } = require("../../support/packed");
const { removePlugin, withFixtures } = require("./with-fixtures");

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

const OLDEST = [
  ...["jest@29.0.0", "webpack@5.61.0", "webpack-cli@4.10.0", "babel-loader@8.3.0"],
  ...["@babel/core@7.24.0", "@babel/preset-env@7.24.0", "@babel/register@7.23.7"],
];
const NEWEST = ["jest@30", "webpack@5", "webpack-cli@6", "babel-loader@10", "rollup@4", "@rollup/plugin-babel@7"];

let oldest, newest;
beforeAll(() => {
  oldest = createProject(OLDEST);
  newest = createProject([...NEWEST, ...babelPackages(7)]);
});
afterAll(() => [oldest, newest].forEach((each) => each?.remove()));

describe.each([
  ["the oldest tools", "oldest"],
  ["Babel 7", 7],
  ["Babel 8", 8],
])("%s", (_, babel) => {
  // @rollup/plugin-babel does not accept Babel 8.
  const hasRollup = babel === 7;
  // The tools are the same under Babel 8, whose own output is compared in the tests of the package.
  const testPlain = babel === 8 ? () => {} : test;

  let installed;
  beforeAll(() => {
    installed = babel === "oldest" ? oldest : newest;
    if (babel !== 8) return;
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

    testPlain("gives a project without the syntax the results and coverage that it has without the plugin", () => {
      const plain = withFixtures(installed.nested(`jest-plain-${babel}`), ["jest"], {
        "colors.js": COLORS,
        "colors.test.js": `import { results } from "./colors";
          test("colors", () => expect(results).toEqual(${JSON.stringify(COLOR_RESULTS)}));`,
      });
      const coverage = () => {
        plain.succeed("jest", "--runInBand", "--cacheDirectory=.cache", "--coverage", "--coverageReporters=lcovonly");
        return plain.read("coverage/lcov.info");
      };
      const ours = coverage();
      expect(ours).toContain("SF:colors.js");
      removePlugin(plain, "babel.config.json");
      expect(coverage()).toBe(ours);
    });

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
      if (tool === "webpack" && babel !== "oldest") {
        expect(project.run("node", bundle).stdout).toBe(PRINTED.stdout);
        // The minifier of webpack 5.114 loses the places in a function that it inlines, with or without a loader.
        project.succeed(tool, ...args, "--no-optimization-minimize");
      }
      expect(project.run("node", "--enable-source-maps", bundle)).toMatchObject(PRINTED);
    });

    testPlain("bundles a project without the syntax exactly as without the plugin", () => {
      const project = withRecipe(tool, { "src/index.js": `${COLORS}console.log(JSON.stringify(results));` });
      const build = () => (project.succeed(tool, ...args), [project.read(bundle), project.read(`${bundle}.map`)]);
      const ours = build();
      expect(JSON.parse(project.succeed("node", bundle))).toEqual(COLOR_RESULTS);
      removePlugin(project, `${tool}.config.mjs`);
      expect(build()).toEqual(ours);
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

    testPlain("runs a project without the syntax exactly as without the plugin", () => {
      const source = `${COLORS.replaceAll("export ", "")}console.log(JSON.stringify([results, String(Swatch)]));`;
      const project = withRecipe("register", { "plain.js": source });
      const print = () => JSON.parse(project.succeed("node", "--require", "@babel/register", "plain.js"));
      const ours = print();
      expect(ours[0]).toEqual(COLOR_RESULTS);
      removePlugin(project, "babel.config.json");
      expect(print()).toEqual(ours);
    });

    test("reports a broken file at its place", () => {
      expectReportOfBroken("src/fact.js", run(BROKEN));
    });
  });
});
