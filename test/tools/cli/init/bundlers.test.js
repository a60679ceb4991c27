const { expectEdit, expectRefusal, manifest, OURS, projectWith, text } = require("./project");

const VITE = `import privateParams from "${OURS}/vite";`;
const ROLLUP = `import privateParams from "${OURS}/rollup";`;

describe("the plugin goes first in the list, in the file's own style", () => {
  test("single quotes and no semicolons, with the import in its sorted place", () =>
    expectEdit(
      "vite.config.ts",
      text`
        import react from '@vitejs/plugin-react'
        «import privateParams from '${OURS}/vite'»
        import { defineConfig } from 'vite'

        // https://vite.dev/config/
        export default defineConfig({
          plugins: [«privateParams(), »react()],
        })`,
    ));

  test("one item a line, where comments stay with what they describe", () =>
    expectEdit(
      "vite.config.js",
      text`
        /// <reference types="vitest" />
        «${VITE}»
        // @ts-expect-error It has no types.
        import old from "old"; // Keep this.

        export default {
          plugins: [ // In order.
        «    privateParams(),»
            // For old browsers.
            old(),
          ],
        };`,
    ));

  test("tabs, CRLF and a byte order mark", () =>
    expectEdit(
      "rollup.config.mjs",
      `\uFEFF«${ROLLUP}\r\n\r\n»export default {\r\n\tinput: "a.js"«,» // Entry.\r\n«\tplugins: [privateParams()]»\r\n};\r\n`,
    ));

  test("CommonJS, below a directive and above the comment that types the config", () =>
    expectEdit(
      "rollup.config.cjs",
      text`
        "use strict";

        «const privateParams = require("${OURS}/rollup");»
        «»
        /** @type {import("rollup").RollupOptions} */
        module.exports = { input: "a.js"«, plugins: [privateParams()]» };`,
    ));

  test("TypeScript's own form of CommonJS", () =>
    expectEdit(
      "rolldown.config.cts",
      text`
        «import privateParams = require("${OURS}/rollup");»
        «»
        export = { plugins: [«privateParams()»] };`,
    ));

  test("a name that is taken gets a number", () =>
    expectEdit(
      "tsup.config.ts",
      text`
        «import privateParams2 from "${OURS}/esbuild";»
        import { defineConfig } from "tsup";

        const privateParams = ["src/index.ts"];
        export default defineConfig({ entry: privateParams, plugins: []«, esbuildPlugins: [privateParams2()]» });`,
    ));

  test("an import that is there but unused is taken up", () =>
    expectEdit("tsdown.config.ts", `import own from "${OURS}/rollup";\nexport default {« plugins: [own()] »};\n`));

  test("Astro's list is under `vite`", () =>
    expectEdit(
      "astro.config.mjs",
      `«${VITE}\n\n»export default { site: "a"«, vite: { plugins: [privateParams()] }» };\n`,
    ));
});

describe("every config that the file may export gets it once", () => {
  const expectRollup = (body) =>
    expectEdit("rollup.config.ts", `«${ROLLUP}»\nimport { defineConfig as define } from "rollup";\n${body}`);

  test("each result of a function, but not of a function inside it", () =>
    expectRollup(text`
      export default define(async ({ watch }) => {
        const output = () => {
          return { plugins: [] };
        };
        if (watch) return { plugins: [«privateParams(), »serve()] };
        return watch ? ({ output: output()«, plugins: [privateParams()]» } satisfies Options) : { plugins: [«privateParams()»] };
      });`));

  test("an array of configs, with spreads, conditions, a factory and `map`", () =>
    expectRollup(text`
      function bundle(format) {
        return { output: { format }«, plugins: [privateParams()]» };
      }
      const more = ["a", "b"].map((input) => ({ input«, plugins: [privateParams()]» }));
      export default [bundle("es"), bundle("cjs"), ...more, isCI && { plugins: [«privateParams()»] }].filter(Boolean);`));

  test("a list in a variable, also where another list takes it in", () =>
    expectRollup(text`
      const plugins = [«privateParams(), »json()];
      if (isCI) plugins.push(report());
      const config = [{ plugins }, { plugins: [...plugins, terser()] }];
      export { config as default };`));

  test("configs and lists that are joined or pushed", () =>
    expectRollup(text`
      const configs = [{ plugins: [«privateParams(), »json()].concat(more) }];
      if (isCI) configs.push({ input: "a"«, plugins: [privateParams()]» });
      export default configs.concat({ input: "b"«, plugins: [privateParams()]» });`));

  test("and no second time where the file's own code adds it", () =>
    expectEdit(
      "rollup.config.js",
      `${ROLLUP}\nconst plugins = [];\nplugins.push(privateParams());\nexport default { plugins };`,
    ));

  test("a list that comes with a spread", () =>
    expectRollup(text`
      const base = { plugins: [«privateParams(), »json()] };
      export default [{ ...base, input: "a" }, { ...base, plugins: [...base.plugins, terser()] }];`));

  test("a spread that sets the list only at times", () =>
    expectRollup(
      `export default { «plugins: [privateParams()], »...(isCI && { plugins: [«privateParams(), »terser()] }) };`,
    ));

  test("the variable that is in scope, where two have one name", () =>
    expectRollup(text`
      const plugins = [forPostcss()];
      export default () => {
        const plugins = [«privateParams()»];
        return { plugins };
      };`));

  test("a project of Vitest that does not extend the config around it", () =>
    expectEdit(
      "vitest.config.js",
      text`
        «${VITE}»
        «»
        export default {
          test: { projects: ["packages/*", { extends: true }, { test: {}«, plugins: [privateParams()]» }] },
        «  plugins: [privateParams()],»
        };`,
    ));

  test("a config that a script names", () =>
    expectEdit("build/lib.mjs", `«${ROLLUP}\n\n»export default { plugins: [«privateParams()»] };\n`, {
      "package.json": manifest({}, { scripts: { build: "rollup --config=build/lib.mjs" } }),
    }));
});

describe("mergeConfig", () => {
  const merging = (extra) => text`
    import { mergeConfig } from "vitest/config";
    import base from "./vite.config";

    export default mergeConfig(base, { test: {}${extra} });`;

  test("needs nothing where it takes in Vite's config, which gets the plugin", () =>
    expectEdit("vitest.config.ts", merging(""), { "vite.config.ts": "export default {};" }));

  test("gets the plugin where the other config has none", () =>
    expectEdit("vitest.config.ts", `«${VITE}»\n${merging("«, plugins: [privateParams()]»")}`));
});

describe("a config that is not safe to edit is named, with what to do", () => {
  test.each([
    ["an imported config", 'import base from "shared";\nexport default base;', "`base` on line 2"],
    ["an imported spread", 'import base from "shared";\nexport default { ...base };', "`...base` on line 2"],
    ["an imported list", 'import list from "shared";\nexport default { plugins: list() };', "`list()` on line 2"],
    ["an unknown wrapper", 'import wrap from "shared";\nexport default wrap({});', "`wrap({})` on line 2"],
    ["a list that is replaced", "const all = {};\nall.plugins = [];\nexport default all;", "`all.plugins = []`"],
    ["a variable that is assigned", "let all = {};\nall = other();\nexport default all;", "`all = other()`"],
    ["a computed key", "export default { [key]: [] };", "`[key]: []`"],
    ["a parameter", "const make = (plugins) => ({ plugins });\nexport default make([]);", "`plugins` on line 1"],
    ["a function that calls itself", "const make = () => make();\nexport default make();", "`make()`"],
    ["no export", "build({});", "It has no default export."],
    ["a syntax error", "export default {", "It cannot be parsed: Unexpected token (1:16)."],
    ["a legacy code page", Buffer.from("// caf\xe9\nexport default {};", "latin1"), "neither UTF-8 nor UTF-16"],
  ])("%s", (_, config, reason) => expectRefusal("vite.config.js", config, reason));

  test("JSON, which cannot hold a plugin", () =>
    expectRefusal("tsup.config.json", "{}", "move the options to tsup.config.mjs"));

  test("and is taken on trust once that is done", () =>
    expectEdit("vite.config.js", `${VITE}\nimport wrap from "shared";\nexport default wrap(privateParams());\n`));
});

describe("a tool with no config", () => {
  const created = async (scripts, fields) => {
    const project = projectWith({ "package.json": manifest({ vite: "^8.0.0" }, { scripts, ...fields }) });
    const output = await project.setUp();
    return { output, names: Object.keys(project.contents()).filter((name) => name !== "package.json"), project };
  };

  test("gets one, which Vite and Vitest share", async () => {
    const { names, project } = await created({ dev: "vite", test: "vitest" }, { type: "module" });
    expect(names).toEqual(["vite.config.js"]);
    expect(project.read("vite.config.js")).toBe(`${VITE}\n\nexport default {\n  plugins: [privateParams()],\n};\n`);
  });

  test("gets none for a Vite that is only there for Vitest", async () => {
    expect((await created({ test: "vitest run" })).names).toEqual(["vitest.config.mjs"]);
  });

  test("gets none that would hide the one of its workspace", async () => {
    const project = projectWith({
      "package.json": manifest({}, { workspaces: ["a"] }),
      "tsup.config.js": "export default {};",
      "a/package.json": { scripts: { build: "tsup" } },
    });
    expect((await project.setUp({ within: "a" })).match(/^\+\+\+.*/gm)).toEqual(["+++ ../tsup.config.js"]);
  });

  test.each(["rollup src/a.js", "vite build site", "vite build --mode test site"])(
    "is left to the user for `%s`, which would not find it",
    async (build) => {
      const { names, output } = await created({ build });
      expect(names).toEqual([]);
      expect(output).toContain("with no config here");
    },
  );
});

describe("a tool that is too old is left alone", () => {
  test.each([
    ["vite", "^5.4.0", "Vite ^5.4.0 is too old. Upgrade it to 6.0.0 or later"],
    ["rollup", "2.77.0", "Rollup 2.77.0 is too old. Upgrade it to 2.78.0 or later"],
    ["tsdown", "^0.20.0", "tsdown ^0.20.0 is too old. Upgrade it to 0.21.9 or later"],
  ])("%s %s", async (tool, range, message) => {
    const project = projectWith({
      "package.json": manifest({ [tool]: range }),
      [`${tool}.config.js`]: "export default {};",
    });
    expect(await project.setUp()).toContain(`package.json: ${message}`);
    expect(project.read(`${tool}.config.js`)).toBe("export default {};");
  });

  test("by its installed version, where the range allows a newer one", async () => {
    const project = projectWith({
      "package.json": manifest({ rollup: "^2.0.0" }),
      "rollup.config.js": "export default {};",
    });
    expect((await project.init([])).output).toContain("+++ rollup.config.js");
    project.write({ "node_modules/rollup/package.json": { version: "2.3.0" } });
    expect((await project.init([])).output).toContain("Rollup 2.3.0 is too old");
  });

  test("and so is Vite's config, if an old Vitest reads it", () =>
    expectRefusal("vite.config.js", "export default {};", "Vitest ^0.34.0 is too old", {
      "package.json": manifest({ vite: "^8.0.0", vitest: "^0.34.0" }),
    }));
});

describe("a config in another folder", () => {
  const EDITED = `«${VITE}\n\n»export default {« plugins: [privateParams()] »};\n`;

  test.each(["vite docs", "vite build --mode test docs", "vitest run --root docs"])("is found by `%s`", (docs) =>
    expectEdit("docs/vite.config.js", EDITED, { "package.json": manifest({}, { scripts: { docs } }) }),
  );

  test("is found among Vitest's projects, and a project with none is named", async () => {
    const others = { "vitest.config.js": 'export default { test: { projects: ["apps/*"] } };\n', "apps/b/b.js": "" };
    await expectEdit("apps/a/vitest.config.js", EDITED, others);
    expect(await projectWith(others).setUp()).toContain("- apps/b: As a project of Vitest");
  });

  test("is not taken for a variable of the file that exports it again", () =>
    expectRefusal("vite.config.js", 'const a = {};\nexport { a as default } from "./base.js";\n', "on line 2"));

  test("is enough once it has the plugin, if the usual config only exports it again", () =>
    expectEdit("vite.config.js", 'export { default } from "./base.js";\n', { "base.js": EDITED.replace(/[«»]/g, "") }));
});

test("the options that tsup hands to its config may be spread, and no other parameter", async () => {
  const entry = `«import privateParams from "${OURS}/esbuild";\n\n»`;
  await expectEdit(
    "tsup.config.ts",
    `${entry}export default (all) => ({ ...all«, esbuildPlugins: [privateParams()]» });\n`,
  );
  await expectRefusal(
    "tsup.config.ts",
    "const make = (all) => ({ ...all });\nexport default make(base);\n",
    "`...all`",
  );
});
