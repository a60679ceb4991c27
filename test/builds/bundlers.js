const { origin } = require("../support/source-maps");
const { APP, APP_OUTPUT, documented, fact, LAX, LOST, LOST_MESSAGE, MISTAKE, MISTAKE_MESSAGE } = require("./sources");

// The tools count columns from 0 or 1, and in characters or bytes.
const BUNDLERS = [
  { tool: "Rollup", config: "rollup.config.mjs", command: ["rollup", "-c"], mistake: "(2:31)", lost: "(2:17)" },
  { tool: "Rolldown", config: "rollup.config.mjs", command: ["rolldown", "-c"], mistake: ":2:31", lost: "(2:17)" },
  { tool: "esbuild", config: "esbuild.mjs", command: ["node"], mistake: ":2:32", lost: ":2:17" },
  { tool: "Bun.build", config: "bun-build.mjs", command: ["bun"], mistake: ":2:33", lost: ":2:18" },
];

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

module.exports = function describeBundlers(installed) {
  let count = 0;
  function projectWith(files) {
    const project = installed().nested(`bundler-${count++}`);
    project.write({ "package.json": '{ "type": "module" }', ...files });
    return project;
  }

  describe.each(BUNDLERS)("$tool", ({ tool, config, command, mistake, lost }) => {
    function build(files, edit = (text) => text) {
      const project = projectWith({ ...files, [config]: edit(String(documented(config)[config])) });
      const { status, stdout, stderr } = project.run(...command, config);
      return { ...project, status, output: stdout + stderr };
    }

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
      expect(output.replace("js (", "js(")).toContain(`index.js${lost}`);
    });

    test("takes options", () => {
      const strictly = (text) => text.replace("privateParams()", "privateParams({ strict: true })");
      expect(build({ "src/index.js": LAX }, strictly)).toMatchObject({
        status: 1,
        output: expect.stringMatching(/default/),
      });
    });

    if (tool.startsWith("Roll")) return;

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
      "tsconfig.json":
        '{ "compilerOptions": { "module": "esnext", "lib": ["es5"], "types": [] }, "files": ["next.ts"] }',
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

  describe("Bun's preload", () => {
    const preloaded = (files) => projectWith({ ...documented("bunfig.toml"), ...files });

    test("serves bun run, for modules, CommonJS and TypeScript", () => {
      const project = preloaded({
        ...APP,
        "fact.cjs": `${fact()}module.exports = fact;`,
        "fact.ts": `export ${fact(": number")}`,
        "main.ts": `
          import "./src/index.js";
          const { fact } = require("./fact");
          console.log(fact(3, 9) + require("./fact.cjs")(3, 9) + "");
          fact(-1);`,
      });
      const { stdout, stderr } = project.run("bun", "run", "main.ts");
      expect(stdout).toBe(`${APP_OUTPUT}12\n`);
      expect(stderr).toMatch(/RangeError: negative\n.*fact\.ts:2:/);
    });

    test("serves bun test", () => {
      const project = preloaded({
        ...APP,
        "app.test.tsx": `
          import { expect, test } from "bun:test";
          import { isEven } from "./src/even.js";
          test("steps", (#n: number = 4) => expect(isEven(#n, 9)).toBe(4));`,
      });
      expect(project.run("bun", "test")).toMatchObject({ status: 0, stderr: expect.stringContaining("1 pass") });
    });

    test("warns, and stops at a mistake with its place", () => {
      const main = 'await import("./lost.js");\nawait import("./mistake.js");';
      const { status, stderr } = preloaded({ "main.js": main, "lost.js": LOST, "mistake.js": MISTAKE }).run(
        "bun",
        "main.js",
      );
      expect(status).toBe(1);
      expect(stderr.split(LOST_MESSAGE)).toHaveLength(2);
      expect(stderr).toContain(`mistake.js: ${MISTAKE_MESSAGE} Move it before #a. (2:31)`);
    });

    test("takes options", () => {
      const project = projectWith({ ...documented("bun-preload.mjs"), "lax.js": LAX });
      expect(project.run("bun", "--preload", "./bun-preload.mjs", "lax.js").stderr).toMatch(/lax\.js: .*default/);
    });

    test("leaves a later plugin its turn", () => {
      const project = preloaded({ ...STAMPED, "stamp.js": `Bun.plugin(${stamp("Bun.file(path).text()")});` });
      expect(project.succeed("bun", "--preload", "./stamp.js", "src/index.js")).toBe("stamped (#a)\nstamped\n");
    });
  });
};
