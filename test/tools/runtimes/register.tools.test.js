const path = require("node:path");
const { binary, RELEASES } = require("../../support/binaries");
const { LOOK_ALIKE_APP, LOOK_ALIKE_APP_OUTPUT } = require("../../support/look-alikes");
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
} = require("../../support/samples");
const { useSharedProject } = require("../../support/shared-project");

const REGISTER = ["--import", "babel-plugin-private-params/register"];

const REPORT = `
let place;
try { fact(-1); } catch ({ stack }) { place = /\\w+\\.\\w+:\\d+:\\d+/.exec(stack)[0]; }
console.log([1, 2, 3].map(fact).join(), place);`;

/** A module that reports as it loads, for each way to write one with these extensions in each kind of package. */
function formats(extensions) {
  const kinds = { module: ["import"], commonjs: ["require"], typeless: ["import", "require"] };
  const files = {};
  for (const [type, usual] of Object.entries(kinds)) {
    for (const extension of extensions) {
      for (const kind of { m: ["import"], c: ["require"] }[extension[0]] ?? usual) {
        const footer = kind === "import" ? "export { fact };" : "module.exports = fact;";
        files[`${type}/${kind}.${extension}`] = fact(extension.endsWith("ts") ? ": number" : "") + REPORT + footer;
      }
    }
  }
  return files;
}

const { main: MAIN_NODES, edges: EDGE_NODES, tooOld: TOO_OLD } = RELEASES.node;

const installed = useSharedProject("node-binaries", "oldest");

test("a Node that is too old is named", () => {
  const { stderr } = installed.run(binary(installed, "node", TOO_OLD), ...REGISTER, "--eval", "");
  expect(stderr).toContain(`needs Node 20.19.0 or later here, but found ${TOO_OLD}.`);
});

describe.each([...MAIN_NODES, ...EDGE_NODES])("/register on Node %s", (release) => {
  const version = parseInt(release);
  let project, node;
  const scripts = formats(["js", "mjs", "cjs"]);
  const all = { ...scripts, ...formats(["ts", "mts", "cts"]) };

  beforeAll(() => {
    node = binary(installed, "node", release);
    project = installed.nested(`node ${release} é`);
    project.write({
      ...APP,
      ...all,
      ...documented("register.mjs"),
      "package.json": '{ "type": "module" }',
      "module/package.json": '{ "type": "module" }',
      "commonjs/package.json": '{ "type": "commonjs" }',
      "typeless/package.json": "{}",
      "import.js": "for (const file of process.argv.slice(2)) await import(`./${file}`);",
      "require.cjs": "for (const file of process.argv.slice(2)) require(`./${file}`);",
      "mistake.js": MISTAKE,
      "lost.js": LOST,
      "typeless/lost.js": LOST,
      "lax.js": LAX,
      "lax.cjs": LAX,
      "app.test.js": `
          import assert from "node:assert";
          import test from "node:test";
          import { isEven } from "./src/even.js";
          test("steps", (_, #n = 4) => assert.equal(isEven(#n, 9), 4));`,
    });
  });

  const reportsOf = (files) => files.map((file) => `1,2,6 ${path.basename(file)}:2:20\n`).join("");
  const native = Object.keys(version === 20 ? scripts : all);

  test("changes nothing in a project without the syntax, alone or beside a loader", () => {
    const plain = project.nested("look-alikes");
    plain.write({
      ...LOOK_ALIKE_APP,
      "package.json": '{ "type": "module" }',
      "idle.js": "export const load = (url, context, next) => next(url, context);",
    });
    expect(plain.succeed(node, "src/index.js")).toBe(LOOK_ALIKE_APP_OUTPUT);
    const loaders = [[], ["--loader", "./idle.js"], ["--import", "tsx"]];
    for (const loader of loaders.slice(0, EDGE_NODES.includes(release) ? 2 : 3)) {
      expect(plain.succeed(node, ...REGISTER, ...loader, "src/index.js")).toBe(LOOK_ALIKE_APP_OUTPUT);
    }
  });

  if (version > 20) {
    test("compiles what a required ES module imports", () => {
      project.write({ "mixed.js": 'import "./src/index.js";\nimport "./commonjs/require.js";' });
      expect(project.succeed(node, ...REGISTER, "require.cjs", "mixed.js")).toBe(
        APP_OUTPUT + reportsOf(["require.js"]),
      );
    });
  }

  if (EDGE_NODES.includes(release)) return;

  test("compiles ahead of a synchronous hook, and leaves imported CommonJS its whole require", () => {
    project.write({
      "parsing.js": `
          import Module from "node:module";
          Module.registerHooks?.({
            load(url, context, next) {
              const loaded = next(url, context);
              if (url.endsWith("require.cjs") && loaded.source) new Function(String(loaded.source));
              return loaded;
            },
          });`,
      "whole.cjs": `${fact()} console.log([3].map(fact).join(), typeof require.cache);`,
    });
    const file = "commonjs/require.cjs";
    for (const main of ["import.js", "require.cjs"]) {
      expect(project.succeed(node, ...REGISTER, "--import", "./parsing.js", main, file)).toBe(reportsOf([file]));
    }
    expect(project.succeed(node, ...REGISTER, "import.js", "whole.cjs")).toBe("6 object\n");
  });

  test("follows a file's own source map, and does without a broken one", () => {
    project.write({
      "inline.js": generated().code,
      "linked.js": generated("maps/linked.map").code,
      "maps/linked.map": generated().map,
      "missing.js": generated("missing.map").code,
      "broken.js": generated("data:application/json,{").code,
      "traces.js": `
          for (const name of ["inline", "linked", "missing", "broken"]) {
            const { fact } = await import(\`./\${name}.js\`);
            try { fact(-1); } catch ({ stack }) { console.log(/(?:é|%A9).(.*:\\d+):/.exec(stack)[1]); }
          }`,
    });
    expect(project.succeed(node, ...REGISTER, "traces.js")).toBe(
      "original.ts:12\nmaps/original.ts:12\nmissing.js:2\nbroken.js:2\n",
    );
  });

  test("imports every format, with stack traces that point at the source", () => {
    const stdout = project.succeed(node, ...REGISTER, "import.js", "src/index.js", ...native);
    expect(stdout).toBe(APP_OUTPUT + reportsOf(native));
  });

  test("requires every format", () => {
    expect(project.succeed(node, ...REGISTER, "require.cjs", ...native)).toBe(reportsOf(native));
  });

  test("runs before tsx", () => {
    const files = Object.keys(all);
    expect(project.succeed(node, ...REGISTER, "--import", "tsx", "import.js", ...files)).toBe(reportsOf(files));
  });

  test("serves node --test", () => {
    expect(project.succeed(node, ...REGISTER, "--test", "--test-reporter=tap", "app.test.js")).toContain("# pass 1");
  });

  test("warns once a file, and stops at a mistake with its place", () => {
    const { status, stdout, stderr } = project.run(
      node,
      ...REGISTER,
      "import.js",
      "lost.js",
      "typeless/lost.js",
      "mistake.js",
    );
    expect([status, stdout]).toEqual([1, "2\n2\n"]);
    expect(stderr.split(LOST_MESSAGE)).toHaveLength(3);
    expect(stderr).toContain(`mistake.js: ${MISTAKE_MESSAGE} Move it before #a. (2:31)`);
  });

  test("takes options", () => {
    const script = `
        for (const file of ["./lax.js", "./lax.cjs"]) await import(file).catch((error) => console.log(error.reasonCode));`;
    project.write({ "options.js": script });
    expect(project.succeed(node, "--import", "./register.mjs", "options.js")).toMatch(/^(\w*Default\w*\n){2}$/);
  });

  test("serves a script with no extension, or one in capitals", () => {
    project.write({
      "module/cli": scripts["module/import.js"],
      "commonjs/cli": scripts["commonjs/require.js"],
      "commonjs/OLD.JS": scripts["commonjs/require.js"],
    });
    expect(project.succeed(node, ...REGISTER, "import.js", "module/cli", "commonjs/cli")).toMatch(/^(1,2,6 .*\n){2}$/);
    expect(project.succeed(node, ...REGISTER, "require.cjs", "commonjs/OLD.JS")).toBe(reportsOf(["OLD.JS"]));
  });

  test("loads no parser for files without the syntax, and keeps their text", () => {
    project.write({
      "plain.js": `\uFEFF#!/usr/bin/env node
          import { createRequire } from "node:module";
          import box from "./plain.cjs";
          const files = Object.keys(createRequire(import.meta.url).cache);
          console.log(box.read(), "é€😀", files.filter((file) => /@babel|@jridgewell|analysis/.test(file)));`,
      "plain.cjs": 'class Box {\n  #text = "ü";\n  read() { return this.#text; }\n}\nmodule.exports = new Box();',
    });
    expect(project.succeed(node, ...REGISTER, "plain.js")).toBe("ü é€😀 []\n");
  });

  test("is one and the same when imported and when required", () => {
    project.write({
      "both.js": `
          import { createRequire } from "node:module";
          import register, { configure } from "${REGISTER[1]}";
          const required = createRequire(import.meta.url)("${REGISTER[1]}");
          console.log(register === required, configure === required.configure);`,
    });
    expect(project.succeed(node, "both.js")).toBe("true true\n");
    expect(project.succeed(node, "--require", REGISTER[1], "commonjs/require.js")).toBe(reportsOf(["require.js"]));
  });

  test("leaves the bytes of other files to the loader that wants them", () => {
    project.write({
      "bytes-hooks.js": `export const load = (url, context, next) => {
          if (!url.endsWith(".bin")) return next(url, context);
          const toModule = ({ source }) => ({ format: "module", source: \`console.log(String([\${[...source]}]));\` });
          const loaded = next(url, { format: "module" });
          return loaded.then?.(toModule) ?? toModule(loaded);
        }`,
      "bytes.js": `
          import Module from "node:module";
          import { load } from "./bytes-hooks.js";
          if (Module.registerHooks) Module.registerHooks({ load });
          else Module.register("./bytes-hooks.js", import.meta.url);`,
      "data.bin": Buffer.from("(#a\xFF", "latin1"),
    });
    expect(project.succeed(node, ...REGISTER, "--import", "./bytes.js", "import.js", "data.bin")).toBe(
      "40,35,97,255\n",
    );
  });

  test("tells the format of a file as Node does, where no package.json says", () => {
    const endings = {
      "for-await.js": ["for await (const _ of []);", "undefined"],
      "redeclared.js": ["const { module } = {};", "undefined"],
      "meta.js": ["() => import.meta;", "undefined"],
      "inner-await.js": ["async () => await 1;", "function"],
      ...(version > 20 && {
        "types.ts": ['import type { A } from "a"; export type B = A; namespace N { export type C = 1 }', "function"],
        "import.ts": ['import { type Stats } from "node:fs";', "undefined"],
      }),
    };
    for (const [name, [ending]] of Object.entries(endings)) {
      project.write({ [`typeless/${name}`]: `${fact()} console.log(typeof require); ${ending}` });
    }
    const files = Object.keys(endings).map((name) => `typeless/${name}`);
    const expected = Object.values(endings).map(([, type]) => `${type}\n`);
    expect(project.succeed(node, ...REGISTER, "import.js", ...files)).toBe(expected.join(""));
  });

  test("leaves CommonJS its whole require beside a loader that runs in a thread", () => {
    project.write({
      "idle.js": 'import { register } from "node:module";\nregister("data:text/javascript,");',
      "cache.cjs": `${fact()} console.log([3].map(fact).join(), typeof require.cache);`,
    });
    expect(project.succeed(node, ...REGISTER, "--import", "./idle.js", "cache.cjs")).toBe("6 object\n");
  });

  test("gives true coverage, or says which flag that needs", () => {
    project.write({
      "half.js": `export ${fact().trim()}\nexport function unused() {\n  console.log(1);\n  return 1;\n}\n`,
      "half.test.js": 'import { fact } from "./half.js";\nfact(3);',
    });
    const cover = (...flags) =>
      project.succeed(node, ...REGISTER, ...flags, "--test", "--experimental-test-coverage", "half.test.js");
    const mapped = cover(...(version > 20 ? ["--enable-source-maps"] : []));
    const last = project.read("half.js").trim().split("\n").length;
    expect(mapped).toMatch(new RegExp(`half\\.js .*\\| \\d+-${last}\\s`));
    expect(mapped).not.toContain("--enable-source-maps");
    if (version > 20) expect(cover()).toContain("is wrong unless Node is given --enable-source-maps");
  });

  test("compiles ahead of a loader that runs in a thread", () => {
    project.write({
      "stamp-hooks.js": `export async function load(url, context, next) {
          const loaded = await next(url, context);
          if (!url.endsWith("stamped.js")) return loaded;
          new Function(String(loaded.source));
          return { ...loaded, source: String(loaded.source).replace("STAMP", "stamped") };
        }`,
      "stamp.js": 'import { register } from "node:module";\nregister("./stamp-hooks.js", import.meta.url);',
      "stamped.js": 'console.log(((#text = "STAMP") => #text)(1));',
    });
    expect(project.succeed(node, ...REGISTER, "--import", "./stamp.js", "stamped.js")).toBe("stamped\n");
  });
});

test("/register runs before the oldest tsx", () => {
  const project = installed.nested("oldest/tsx");
  const files = formats(["ts", "mts"]);
  project.write({
    ...files,
    "module/package.json": '{ "type": "module" }',
    "main.mjs": Object.keys(files)
      .map((file) => `await import("./${file}");`)
      .join("\n"),
  });
  const stdout = project.succeed(binary(installed, "node", MAIN_NODES[0]), ...REGISTER, "--import", "tsx", "main.mjs");
  expect(stdout.match(/^1,2,6 /gm)).toHaveLength(Object.keys(files).length);
});
