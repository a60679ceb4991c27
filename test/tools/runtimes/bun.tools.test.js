const { binary, RELEASES } = require("../../support/binaries");
const { LOOK_ALIKE_APP, LOOK_ALIKE_APP_OUTPUT } = require("../../support/look-alikes");
const {
  APP,
  APP_OUTPUT,
  documented,
  fact,
  LAX,
  LOST,
  LOST_MESSAGE,
  MISTAKE,
  MISTAKE_MESSAGE,
  stamp,
  STAMPED,
} = require("../../support/samples");
const { useSharedProject } = require("../../support/shared-project");

const { main: BUNS, tooOld: TOO_OLD } = RELEASES.bun;

const installed = useSharedProject("bun-binaries");

let count = 0;
function projectOn(version, files) {
  const project = installed.nested(`bun-${count++}`);
  project.write({ "package.json": '{ "type": "module" }', ...files });
  const bun = binary(installed, "bun", version);
  return {
    ...project,
    run: (...args) => project.run(bun, ...args),
    succeed: (...args) => project.succeed(bun, ...args),
  };
}

describe.each(BUNS)("the preload of Bun %s", (version) => {
  const isOld = version !== BUNS.at(-1);
  const preloaded = (files) => projectOn(version, { ...documented("bunfig.toml"), ...files });

  test("serves bun run, for modules and TypeScript", () => {
    const project = preloaded({
      ...APP,
      "fact.ts": `export ${fact(": number")}`,
      "main.ts": `
        import "./src/index.js";
        const { fact } = require("./fact");
        console.log(fact(3, 9) + "");
        fact(-1);`,
    });
    const { stdout, stderr } = project.run("run", "main.ts");
    expect(stdout).toBe(`${APP_OUTPUT}6\n`);
    expect(stderr).toMatch(/RangeError: negative\n.*fact\.ts:2:/);
  });

  test.each([
    ["fact.cjs", "module.exports = { fact };"],
    ["fact.js", "exports.fact = fact;"],
    ["fact.js", "this.fact = fact;"],
  ])(`${isOld ? "refuses" : "runs"} a %s that ends in %s`, (name, ending) => {
    const { status, stdout, stderr } = preloaded({
      "package.json": "{}",
      [name]: fact() + ending,
      "main.js": `console.log(require("./${name}").fact(3, 9) + "");`,
    }).run("main.js");
    expect([status, stdout]).toEqual(isOld ? [1, ""] : [0, "6\n"]);
    if (isOld)
      expect(stderr).toContain(
        `${name}: CommonJS with private parameters needs Bun 1.5.0 or later, but found ${version}.`,
      );
  });

  test("runs a script that requires, and exports nothing", () => {
    const script = `"use strict";
      ${fact()}
      const show = (module) => console.log(require("node:path").basename(__filename), String(module));
      show([3].map(fact));`;
    expect(preloaded({ "main.cjs": script }).succeed("main.cjs")).toBe("main.cjs 6\n");
  });

  test("compiles a file that is imported with a query, and not one that is imported as data", () => {
    // The oldest Bun fails on an `import()` that a plugin resolves.
    const later = version === BUNS[0] ? "{ default: text }" : 'await import("./b.js", { with: { type: "text" } })';
    const project = preloaded({
      "a.js": `export ${fact()}`,
      "b.js": `export ${fact()}`,
      "c.js": `export ${fact()}`,
      "data.js": `
        import text from "./a.js" with { type: "text" };
        import file from "./c.js" with { type: "file" };
        export { file, text };
        export const later = ${later};`,
      "main.js": `
        import { file, later, text } from "./data.js";
        // import source from "./a.js?v=2" with { type: "text" };
        import { fact } from "./a.js?v=2";
        console.log(JSON.stringify([fact(3, 9), text, later.default, await Bun.file(file).text()]));`,
    });
    expect(JSON.parse(project.succeed("main.js"))).toEqual([6, ...Array(3).fill(`export ${fact()}`)]);
  });

  test("changes nothing in a project without the syntax", () => {
    const project = projectOn(version, LOOK_ALIKE_APP);
    expect(project.succeed("src/index.js")).toBe(LOOK_ALIKE_APP_OUTPUT);
    project.write(documented("bunfig.toml"));
    expect(project.succeed("src/index.js")).toBe(LOOK_ALIKE_APP_OUTPUT);
  });

  test("passes over a folder that it cannot read", () => {
    // Root can read any folder, so the refusal is a mock.
    const lock = `
      const fs = require("node:fs");
      const { readdirSync } = fs;
      fs.readdirSync = (folder, options) => {
        if (folder.endsWith("locked")) throw Object.assign(new Error("permission denied"), { code: "EACCES" });
        return readdirSync(folder, options);
      };
      require("babel-plugin-private-params/bun");`;
    const project = projectOn(version, { ...APP, "locked/file": "", "lock.cjs": lock });
    expect(project.succeed("--preload", "./lock.cjs", "src/index.js")).toBe(APP_OUTPUT);
  });

  test("runs JSX, in each kind of file that may have it", () => {
    const element = 'console.log(((#text = "a") => <b>{#text}</b>)(1));';
    const project = preloaded({
      "tsconfig.json": '{ "compilerOptions": { "jsx": "react", "jsxFactory": "h" } }',
      "a.js": element,
      "b.jsx": element,
      "c.tsx": element,
      "main.js": `
        globalThis.h = (tag, props, child) => tag + child;
        for (const file of ["./a.js", "./b.jsx", "./c.tsx"]) await import(file);`,
    });
    expect(project.succeed("main.js")).toBe("ba\nba\nba\n");
  });

  test("serves bun test", () => {
    const project = preloaded({
      ...APP,
      "app.test.tsx": `
        import { expect, test } from "bun:test";
        import { isEven } from "./src/even.js";
        test("steps", (#n: number = 4) => expect(isEven(#n, 9)).toBe(4));`,
    });
    expect(project.run("test")).toMatchObject({ status: 0, stderr: expect.stringContaining("1 pass") });
  });

  test("warns, and stops at a mistake with its place", () => {
    const main = 'await import("./lost.js");\nawait import("./mistake.js");';
    const { status, stderr } = preloaded({ "main.js": main, "lost.js": LOST, "mistake.js": MISTAKE }).run("main.js");
    expect(status).toBe(1);
    expect(stderr.split(LOST_MESSAGE)).toHaveLength(2);
    expect(stderr).toContain(`mistake.js: ${MISTAKE_MESSAGE} Move it before #a. (2:31)`);
  });

  test("takes options", () => {
    const project = projectOn(version, { ...documented("bun-preload.mjs"), "lax.js": LAX });
    expect(project.run("--preload", "./bun-preload.mjs", "lax.js").stderr).toMatch(/lax\.js: .*default/);
  });

  if (isOld) return;

  test("leaves a later plugin its turn", () => {
    const project = preloaded({ ...STAMPED, "stamp.js": `Bun.plugin(${stamp("Bun.file(path).text()")});` });
    expect(project.succeed("--preload", "./stamp.js", "src/index.js")).toBe("stamped (#a)\nstamped\n");
  });
});

test("a Bun that is too old is named", () => {
  const { stderr } = projectOn(TOO_OLD, { ...documented("bunfig.toml"), "main.js": "" }).run("main.js");
  expect(stderr).toContain(`needs Bun 1.2.0 or later here, but found ${TOO_OLD}.`);
});
