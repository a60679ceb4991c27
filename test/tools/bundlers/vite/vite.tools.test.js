const fs = require("node:fs");
const path = require("node:path");
const privateParams = require("../../../../lib/tools/bundlers/vite");
const { LOOK_ALIKE_APP } = require("../../../support/look-alikes");
const { LOST, LOST_MESSAGE } = require("../../../support/samples");
const { root } = require("../../../support/packed");
const { origin } = require("../../../support/source-maps");
const { createViteProject } = require("./project");

const VITEST_CONFIG = fs.readFileSync(path.join(root, "fixtures/tools/vite/vitest.config.mjs"));

const RESULTS = {
  js: [1, 2, 6],
  mjs: 12586269025,
  ts: 5000050000,
  mts: "cba",
  jsx: '<p title="#index">0A<p title="#index">1B</p></p>',
  tsx: '<ul data-depth="0"><ul data-depth="1"></ul></ul>',
  decorators: [6, ["parameter", "method", "constructor parameter", "class"]],
  plain: "1#fff",
  raw: true,
};

const BROKEN = {
  "broken/misuse.ts": "export const é = 1;\r\nexport function f(#a: number = 1, b: number) {}\r\n",
  "broken/syntax.js": "export function f(n, #a = 1) {\n  return #a +;\n}\n",
  "broken/strict.js": "\uFEFF// 😀\nexport const f = (n, #a) => #a;\n",
  "broken/ordinary.js": "export class A {\n  #a = 1 +;\n}\n",
  "broken/import.js": 'export const f = (n, #a = 1) => (n ? f(n - 1, #a + 1) : #a);\n\nimport "./missing.js";\n',
  "broken/index.html": '<script type="module" src="./misuse.ts"></script>',
  "broken/vite.config.mjs": `
    import privateParams from "babel-plugin-private-params/vite";
    export default { plugins: [privateParams({ strict: true })], optimizeDeps: { entries: ["broken/index.html"] } };`,
};

// Each dependency is reached only through a glob, in a file with the syntax.
const globbing = (pattern) => `export const all = (#found: object = import.meta.glob("${pattern}")) => #found;`;
const SCANNED = {
  "scanned/index.html": '<script type="module" src="./main.ts"></script>',
  "scanned/main.ts": `import "./List.vue";\n${globbing("./pages/*.js")}`,
  "scanned/List.vue": `<script lang="ts">\n${globbing("./items/*.js")}\n</script>`,
  "scanned/pages/home.js": 'import "only-globbed";',
  "scanned/items/first.js": 'import "only-in-component";',
};

function inlineMap(code) {
  return JSON.parse(Buffer.from(/sourceMappingURL=data:.*base64,(.*)/.exec(code)[1], "base64").toString());
}

// Vite 8 is built on Rolldown. The oldest Vite stands for 7 as well: both are built on Rollup and esbuild.
describe.each([
  { vite: "8", vitest: "4", babel: 8, react: 6 },
  { vite: "6.0.0", vitest: "3.0.0", babel: 7, react: 4 },
])("Vite $vite and Vitest $vitest with Babel $babel", ({ vite, vitest, babel, react }) => {
  let project;

  beforeAll(() => {
    const runner = [`vitest@${vitest}`, `@vitest/coverage-v8@${vitest}`];
    project = createViteProject([`vite@${vite}`, `@babel/core@${babel}`, `@vitejs/plugin-react@${react}`, ...runner]);
  });
  afterAll(() => project?.remove());

  describe("build", () => {
    beforeAll(() => project.succeed("vite", "build", "--sourcemap"));

    test("compiles every kind of script, and leaves ?raw as written", () => {
      expect(JSON.parse(project.runInBrowser(project.asset("dist", "index")))).toEqual(RESULTS);
    });

    test("compiles workers", () => {
      expect(project.runInBrowser(project.asset("dist", "worker"))).toBe("5");
    });

    test("maps the bundle to the source as written", () => {
      const bundle = project.asset("dist", "index");
      const map = JSON.parse(project.read(`${bundle}.map`));
      expect(origin(project.read(bundle), map, /throw (new )?RangeError\(.negative/)).toBe("fact.js:2:13");
      expect(map.sourcesContent).toContain(project.read("src/sum.ts"));
    });
  });

  describe("dev server", () => {
    let server;
    // With or without plugins, Vite 6.0.0 answers a request for `?url` only by its full path.
    const asUrl = () => `/@fs${project.folder}/src/fact.js?import&url`;

    beforeAll(() => {
      project.write({ ...SCANNED, "src/throws.js": 'import { sum } from "./sum.ts";\nsum(-1);' });
      server = project.serve("vite.config.mjs", [
        "/src/fact.js",
        "/src/sum.ts?t=1700000000000",
        "/src/plain.js",
        "/src/worker.js?worker_file&type=module",
        asUrl(),
        "ssr:/src/results.js",
        "ssr:/src/throws.js",
      ]);
    });

    const evaluate = (url, code) => {
      project.write({ "served.mjs": `${server.responses[url].body.replace(/^import .*env\.mjs.*/, "")}\n${code}` });
      return project.succeed("node", "served.mjs").trim();
    };

    test("the dependency scan reads through the syntax", () => {
      const hidden = ["only-behind-syntax", "only-inline", "only-globbed", "only-in-component"];
      expect(server.scanned).toEqual(expect.arrayContaining(hidden));
    });

    test("warns once at the place of a lost argument, and of nothing else", () => {
      const warnings = server.logs.filter((message) => !message.includes("negative"));
      expect(warnings).toEqual([expect.stringMatching(/never reaches #count[^]*worker\.js.*:3:26/)]);
    });

    test("serves running code", () => {
      expect(evaluate("/src/fact.js", "console.log(fact(3, 999))")).toBe("6");
      expect(evaluate("/src/sum.ts?t=1700000000000", "console.log(sum(4, 999))")).toBe("10");
      expect(evaluate("/src/worker.js?worker_file&type=module", "")).toBe("5");
    });

    test("serves source maps", () => {
      const { body } = server.responses["/src/sum.ts?t=1700000000000"];
      expect(origin(body, inlineMap(body), /throw/)).toBe("sum.ts:6:13");
      expect(inlineMap(body).sourcesContent).toEqual([project.read("src/sum.ts")]);
    });

    test("does not touch a file without the syntax, or ?url", () => {
      expect(server.responses["/src/plain.js"].body).toContain(project.read("src/plain.js"));
      expect(server.responses[asUrl()].body).toContain('export default "/src/fact.js"');
    });

    test("runs modules for SSR, with original positions in stack traces", () => {
      expect(server.responses["ssr:/src/results.js"]).toEqual({ exports: { results: RESULTS } });
      expect(server.responses["ssr:/src/throws.js"].stack).toMatch(/^RangeError: negative\n.*src\/sum\.ts:6:20/);
    });
  });

  test("builds for SSR, and warns once at the place of a lost argument", () => {
    const server = 'import "./lost.js";\nimport { sum } from "./sum.ts";\nconsole.log(sum(4, 999));';
    project.write({ "src/server.js": server, "src/lost.js": LOST });
    const { stdout, stderr } = project.run("vite", "build", "--ssr", "src/server.js", "--outDir", "dist-ssr");
    expect((stdout + stderr).split(LOST_MESSAGE)).toHaveLength(2);
    expect(stdout + stderr).toMatch(/lost\.js\W+2:17/);
    expect(project.succeed("node", "dist-ssr/server.js")).toBe("2\n10\n");
  });

  test("builds a project without the syntax as it does without the plugin", () => {
    const plain = project.nested("look-alikes");
    plain.write({
      "box.js": LOOK_ALIKE_APP["src/box.js"],
      "style.css": "a { background: linear-gradient(#fff, #000) }",
      "index.html": `<link rel="stylesheet" href="./style.css" />
        <script type="module">import { Box } from "./box.js"; console.log(Box.has(new Box()), "(#fff, #000)");</script>`,
      "ours.mjs": project.read("vite.config.mjs"),
      "theirs.mjs": "export default {};",
    });
    const [ours, theirs] = ["ours", "theirs"].map((name) => {
      plain.succeed("vite", "build", "--config", `${name}.mjs`, "--outDir", name, "--sourcemap");
      const assets = fs.readdirSync(path.join(plain.folder, name, "assets"));
      return assets.map((file) => plain.read(`${name}/assets/${file}`));
    });
    plain.remove();
    expect(ours).toEqual(theirs);
    expect(ours.join()).toContain("(#fff, #000)");
  });

  if (vite === "8") {
    test.each(["4", "5"])("an old Vitest, which brings Vite %s, is named", (itsVite) => {
      const old = project.nested("old-vitest");
      old.install("vitest@0.34", `vite@${itsVite}`);
      old.write({ "vitest.config.mjs": VITEST_CONFIG });
      const { stderr } = old.run("node", "node_modules/vitest/vitest.mjs", "run");
      old.remove();
      expect(stderr).toContain(
        "needs Vitest 3.0.0 or later, on Vite 6.0.0 or later, but this Vitest runs on Vite 5 or older",
      );
    });
  }

  test("compiles a script inside an HTML page, from a CommonJS config", () => {
    project.write({
      "page/index.html": project.read("inline.html"),
      "page/vite.config.cjs": 'module.exports = { plugins: [require("babel-plugin-private-params/vite")()] };',
    });
    project.succeed("vite", "build", "page");
    expect(project.runInBrowser(project.asset("page/dist", "index"))).toBe("ABAB");
    fs.rmSync(path.join(project.folder, "page"), { recursive: true });
  });

  test("runs first though listed after React's plugin, and keeps Fast Refresh", () => {
    project.write({
      "react.config.mjs": `
        import react from "@vitejs/plugin-react";
        import privateParams from "babel-plugin-private-params/vite";
        export default { plugins: [react(), privateParams()] };`,
      "src/Depth.tsx": `
        export function Depth({ n }: { n: number }, #depth = 0) {
          return n ? Depth({ n: n - 1 }, #depth + 1) : <b>{#depth}</b>;
        }`,
    });
    const { responses, logs } = project.serve("react.config.mjs", ["/src/Depth.tsx", "ssr:/src/results.js"]);
    expect(responses["/src/Depth.tsx"].body).toMatch(/\$RefreshReg\$\(_c, "Depth"\)/);
    expect(responses["ssr:/src/results.js"]).toEqual({ exports: { results: RESULTS } });
    expect(logs).toEqual([]);
  });

  describe("a broken file", () => {
    const message = "A public parameter cannot follow the private parameter #a. Move it before #a.";
    let server;

    beforeAll(() => {
      project.write(BROKEN);
      const scripts = Object.keys(BROKEN).filter((name) => /\.[jt]s$/.test(name));
      server = project.serve(
        "broken/vite.config.mjs",
        scripts.map((name) => `/${name}`),
      );
    });
    afterAll(() => fs.rmSync(path.join(project.folder, "broken"), { recursive: true }));

    test("fails the build at its place", () => {
      const { status, stderr } = project.run("vite", "build", "broken");
      expect(status).toBe(1);
      expect(stderr).toContain(message);
      // The oldest Vite names the page for an error in any of its scripts.
      expect(stderr).toContain(vite === "6.0.0" ? "broken/index.html:2:34" : "broken/misuse.ts:2:34");
      expect(stderr).toContain("export function f(#a: number = 1, b: number) {}");
    });

    test("is reported by the dependency scan at its place", () => {
      expect(server.logs[0]).toMatch(/scan/);
      expect(server.logs[0]).toContain(message);
      expect(server.logs[0]).toMatch(/broken\/misuse\.ts:2:34/);
    });

    test("gets the dev server's overlay", () => {
      expect(server.responses["/broken/misuse.ts"]).toMatchObject({
        status: 500,
        error: {
          message,
          plugin: "private-params",
          loc: { file: path.join(project.folder, "broken/misuse.ts"), line: 2, column: 34 },
          frame: expect.stringContaining("f(#a: number = 1, b: number)"),
        },
      });
      expect(server.responses["/broken/syntax.js"].error).toMatchObject({
        message: "Unexpected token",
        loc: { line: 2, column: 13 },
      });
    });

    test("includes one that only an option rejects", () => {
      expect(server.responses["/broken/strict.js"].error).toMatchObject({
        message: expect.stringContaining("#a"),
        plugin: "private-params",
        loc: { line: 2, column: 21 },
      });
    });

    test("keeps the line of an error that Vite finds later", () => {
      expect(server.responses["/broken/import.js"].error).toMatchObject({
        plugin: "vite:import-analysis",
        loc: { line: 3 },
      });
    });

    test("is left to Vite if it lacks the syntax", () => {
      expect(server.responses["/broken/ordinary.js"].body).toContain(BROKEN["broken/ordinary.js"]);
    });
  });

  test("Vitest runs tests, hoists mocks, and reports failures and coverage at the original lines", () => {
    project.write({
      "src/app.test.ts": [
        'import { expect, test, vi } from "vitest";',
        'import { results } from "./results.js";',
        'vi.mock("./plain.js", () => ({ Counter: class { next = (#value = "mocked") => #value; } }));',
        `test("passes", () => expect(results).toEqual(${JSON.stringify({ ...RESULTS, plain: "mocked" })}));`,
        'test("fails", (_, #n: number = 1) => expect(#n).toBe(2));',
      ].join("\n"),
      "src/half.js": `export function half(n, #calls = 0) {
  if (n > 1) {
    return half(n / 2, #calls + 1);
  }
  return #calls;
}
`,
      "vitest.config.mjs": VITEST_CONFIG,
      "src/half.test.js": 'import { half } from "./half.js";\ntest("half", () => expect(half(1, 9)).toBe(0));',
    });
    const coverage = ["--coverage.enabled", "--coverage.reporter=lcovonly", "--coverage.include=src/half.js"];
    project.run(
      "vitest",
      "run",
      "--globals",
      "--reporter=json",
      "--outputFile=report.json",
      "--coverage.reportOnFailure",
      ...coverage,
    );
    const tests = JSON.parse(project.read("report.json")).testResults.flatMap((file) => file.assertionResults);
    expect(tests.map(({ title, status }) => `${title}: ${status}`).sort()).toEqual([
      "fails: failed",
      "half: passed",
      "passes: passed",
    ]);
    expect(tests.find(({ title }) => title === "fails").failureMessages[0]).toContain("src/app.test.ts:5:49");
    // Vitest 3 counts lines, not statements, and so the closing brace of the block too.
    const uncovered = vitest === "3.0.0" ? ["DA:3,0", "DA:4,0"] : ["DA:3,0"];
    expect(project.read("coverage/lcov.info").match(/^DA:\d+,0$/gm)).toEqual(uncovered);
  });
});

test("a wrong option is an error as soon as the config is read", () => {
  expect(() => privateParams({ hoisted: true })).toThrow('unknown option "hoisted"');
});
