const path = require("node:path");
const { binary } = require("../../support/binaries");
const { LOOK_ALIKE_APP } = require("../../support/look-alikes");
const {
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
} = require("../../support/samples");
const { useSharedProject } = require("../../support/shared-project");
const { origin } = require("../../support/source-maps");

// The tools count columns from 0 or 1, and in characters or bytes.
const BUNDLERS = [
  { tool: "Rollup", config: "rollup.config.mjs", command: ["rollup", "-c"], mistake: "(2:31)", lost: "(2:17)" },
  { tool: "Rolldown", config: "rollup.config.mjs", command: ["rolldown", "-c"], mistake: ":2:31", lost: "(2:17)" },
  { tool: "esbuild", config: "esbuild.mjs", command: ["node"], mistake: ":2:32", lost: ":2:17" },
  { tool: "Bun.build", config: "bun-build.mjs", command: ["bun"], mistake: ":2:33", lost: ":2:18" },
];

const installed = useSharedProject("bun-binaries", "oldest", "too-old");

let count = 0;
function projectWith(files, age = "newest") {
  const project = installed.nested(`${age}/bundler-${count++}`);
  project.write({ "package.json": '{ "type": "module" }', ...files });
  return project;
}

function commandPath(name, age) {
  if (name === "bun") return binary(installed, "bun", age === "oldest" ? "1.2.0" : "1");
  return name === "node" || age === "newest" ? name : path.join(installed.folder, age, "node_modules/.bin", name);
}

function buildWith({ config, command: [name, ...flags], age }, files, edit = (text) => text) {
  const project = projectWith({ ...files, [config]: edit(String(documented(config)[config])) }, age);
  const { status, stdout, stderr } = project.run(commandPath(name, age), ...flags, config);
  return { ...project, status, output: stdout + stderr };
}

test.each([
  ["Rollup", "needs Rollup 2.78.0 or later here, but found 2.77.3."],
  ["esbuild", "needs esbuild 0.17.0 or later here, but found 0.16.17."],
])("%s is named if it is too old", (name, message) => {
  const bundler = BUNDLERS.find(({ tool }) => tool === name);
  expect(buildWith({ ...bundler, age: "too-old" }, APP).output).toContain(message);
});

const inBothAges = ["newest", "oldest"].flatMap((age) => BUNDLERS.map((bundler) => ({ ...bundler, age })));
describe.each(inBothAges)("the $age $tool", (bundler) => {
  const { tool, age, mistake, lost } = bundler;
  const build = (files, edit) => buildWith(bundler, files, edit);
  const withOption = (option) => (text) => text.replace("plugins:", `${option}, plugins:`);

  test("gives the same bundle as without the plugin, for a project without the syntax", () => {
    // Rollup reads CommonJS only with a plugin, and a bundle cannot have `with`.
    const files = {
      ...LOOK_ALIKE_APP,
      "src/sloppy.cjs": 'exports.text = "(static memo = 1)";',
      ...(tool === "Rollup" && { "src/index.js": 'export * from "./box.js";\nconsole.log("(#fff, #000)");' }),
    };
    const [ours, theirs] = [build(files), build(files, (text) => text.replace("privateParams()", ""))].map(
      ({ status, read }) => [status, read("dist/index.js"), read("dist/index.js.map")],
    );
    expect(ours).toEqual(theirs);
    expect(ours[1]).toContain("(#fff, #000)");
  });

  test("builds running code, with a map to the source", () => {
    const project = build(APP);
    expect(project.succeed("node", "dist/index.js")).toBe(APP_OUTPUT);
    const map = JSON.parse(project.read("dist/index.js.map"));
    const place = origin(project.read("dist/index.js"), map, /throw new RangeError/);
    // Bun reads no source map from a plugin, so only the line is right.
    if (tool === "Bun.build") return expect(place).toMatch(/^fact\.js:2:/);
    expect(place).toBe("fact.js:2:13");
    expect(map.sourcesContent).toContain(APP["src/fact.js"]);
  });

  test("fails at the place of a mistake", () => {
    const { status, output } = build({ "src/index.js": MISTAKE });
    expect(status).toBe(1);
    expect(output).toContain(MISTAKE_MESSAGE);
    expect(output.replace("js (", "js(")).toContain(`index.js${mistake}`);
  });

  test("warns once, at the place of a lost argument", () => {
    const printLogs = (text) =>
      text.replace(/await Bun.build\(([^]*)\);/, "console.log(...(await Bun.build($1)).logs);");
    const { status, output } = build({ "src/index.js": LOST }, printLogs);
    expect(status).toBe(0);
    expect(output.split(LOST_MESSAGE)).toHaveLength(2);
    expect(output.replace(/js:? \(/, "js(")).toContain(`index.js${lost}`);
  });

  test("takes options", () => {
    const strictly = (text) => text.replace("privateParams()", "privateParams({ strict: true })");
    expect(build({ "src/index.js": LAX }, strictly)).toMatchObject({
      status: 1,
      output: expect.stringMatching(/default/),
    });
  });

  if (tool === "Rollup") return;

  test("reads each file as the build's own options say", () => {
    const files = {
      "src/a.es6": `export ${fact(": number")}`,
      "src/b.mjs": `export ${fact()}`,
      "src/index.js": `
        import { fact } from "./a.es6";
        import text from "./b.mjs";
        console.log(JSON.stringify([fact(3, 9), text]));`,
    };
    const kinds = withOption(`${tool === "Rolldown" ? "moduleTypes" : "loader"}: { ".es6": "ts", ".mjs": "text" }`);
    expect(JSON.parse(build(files, kinds).succeed("node", "dist/index.js"))).toEqual([6, files["src/b.mjs"]]);
  });

  if (tool === "Rolldown") return;

  test("compiles JSX in a .js file, and a script with no extension", () => {
    const files = {
      "src/cli": `export ${fact()}`,
      "src/index.js": `/** @jsxRuntime classic @jsx h */
        import { fact } from "./cli";
        const h = (tag, props, child) => tag + child;
        console.log(((#n = 3) => <b>{fact(#n, 9)}</b>)(9));`,
    };
    const project = build(files, tool === "esbuild" ? withOption('loader: { ".js": "jsx" }') : undefined);
    expect(project.succeed("node", "dist/index.js")).toBe("b6\n");
  });

  // The oldest esbuild has no import attributes.
  if (tool !== "esbuild" || age === "newest") {
    test("leaves a script that is imported as text", () => {
      const index = 'import text from "./fact.js" with { type: "text" };\nconsole.log(text);';
      expect(build({ ...APP, "src/index.js": index }).succeed("node", "dist/index.js")).toBe(`${APP["src/fact.js"]}\n`);
    });
  }

  if (tool === "esbuild") {
    test.each([
      ["inline", undefined, "../src/original.ts"],
      ["in a file", "maps/fact.map", "../src/maps/original.ts"],
    ])("follows a file's own source map, which is %s", (_, url, source) => {
      const { code, map } = generated(url);
      const project = build({ ...APP, "src/fact.js": code, "src/maps/fact.map": map });
      const bundleMap = JSON.parse(project.read("dist/index.js.map"));
      expect(origin(project.read("dist/index.js"), bundleMap, /throw new RangeError/)).toBe("original.ts:12:0");
      expect(bundleMap.sourcesContent[bundleMap.sources.indexOf(source)]).toBe("// original");
    });
  }

  test.each([
    ["at once", 'fs.promises.readFile(path, "utf8")'],
    ["later", 'Promise.resolve().then(() => fs.readFileSync(path, "utf8"))'],
  ])("leaves a later plugin its turn, which reads the file %s", (_, read) => {
    const withStamp = (text) =>
      `import fs from "node:fs";\n${text.replace("privateParams()", () => `privateParams(), ${stamp(read)}`)}`;
    expect(build(STAMPED, withStamp).succeed("node", "dist/index.js")).toBe("stamped (#a)\nstamped\n");
  });
});

test("a file's name may hold what a URL would take for a query, a fragment or an escape", () => {
  const project = projectWith({
    "a?b/c#d%41.js": `${fact()} console.log(String([3].map(fact)));`,
    "build.js": `
      import { build } from "esbuild";
      import { rollup } from "rollup";
      import forEsbuild from "babel-plugin-private-params/esbuild";
      import forRollup from "babel-plugin-private-params/rollup";
      const input = "a?b/c#d%41.js";
      await (await rollup({ input, plugins: [forRollup()] })).write({ file: "rollup.js" });
      await build({ entryPoints: [input], plugins: [forEsbuild()], outfile: "esbuild.js", sourcemap: true });`,
  });
  project.succeed("node", "build.js");
  expect(["rollup.js", "esbuild.js"].map((file) => project.succeed("node", file))).toEqual(["6\n", "6\n"]);
  expect(JSON.parse(project.read("esbuild.js.map")).sources.map(decodeURIComponent)).toEqual(["a?b/c#d%41.js"]);
});

test("Rollup stops where TypeScript's plugin would drop a modifier", () => {
  const project = projectWith({
    "next.ts": "export function next(static #count = 0) { return ++#count; }",
    "tsconfig.json": '{ "compilerOptions": { "module": "esnext", "lib": ["es5"], "types": [] }, "files": ["next.ts"] }',
    "rollup.config.mjs": `
      import typescript from "@rollup/plugin-typescript";
      import privateParams from "babel-plugin-private-params/rollup";
      export default { input: "next.ts", plugins: [privateParams(), typescript()] };`,
  });
  expect(project.run("rollup", "-c")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("cannot read private parameters"),
  });
});
