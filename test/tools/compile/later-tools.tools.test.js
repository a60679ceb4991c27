const { createProject } = require("../../support/packed");

let installed;
beforeAll(() => {
  installed = createProject(["@babel/cli@7", "@babel/core@7", "c8@10", "esbuild", "rollup@4", "tsx@4", "typescript@6"]);
});
afterAll(() => installed?.remove());

const REGISTER = ["--import", "babel-plugin-private-params/register"];

describe("a parameter's decorator runs, in a rewritten method and beside it", () => {
  const SERVICE = `declare const console: { log(text: string): void };
const Tag = (_target: object, key: string, index: number) => console.log(key + index);
export class Service {
  list(@Tag page: number = 1) {}
  walk(name: string, @Tag page: number = 1, #depth = 0): number {
    return page ? 1 + this.walk(name, page - 1, #depth + 1) : #depth;
  }
}`;
  let project;
  beforeAll(() => {
    project = installed.nested("decorators");
    const compilerOptions = { experimentalDecorators: true, lib: ["es2022"], types: [], outDir: "tsc" };
    project.write({
      "package.json": '{ "type": "module" }',
      "tsconfig.json": JSON.stringify({ compilerOptions, files: ["service.ts"] }),
      "service.ts": SERVICE,
      "esbuild.js": `import { build } from "esbuild";
        import privateParams from "babel-plugin-private-params/esbuild";
        await build({ entryPoints: ["service.ts"], outdir: "esbuild", plugins: [privateParams()] });
        await import("./esbuild/service.js");`,
      "rollup.js": `import { transform } from "esbuild";
        import { rollup } from "rollup";
        import privateParams from "babel-plugin-private-params/rollup";
        const options = { loader: "ts", tsconfigRaw: { compilerOptions: { experimentalDecorators: true } } };
        const stripTypes = { name: "strip-types", transform: async (code) => (await transform(code, options)).code };
        const bundle = await rollup({ input: "service.ts", plugins: [privateParams(), stripTypes] });
        await bundle.write({ dir: "rollup" });
        await import("./rollup/service.js");`,
    });
  });

  test.each([
    ["/esbuild", ["esbuild.js"]],
    ["/rollup", ["rollup.js"]],
    ["/register", [...REGISTER, "--import", "tsx", "service.ts"]],
  ])("through %s", (_, args) => {
    expect(project.succeed("node", ...args)).toBe("list0\nwalk1\n");
  });

  test("through private-params-tsc", () => {
    project.succeed("private-params-tsc");
    expect(project.succeed("node", "tsc/service.js")).toBe("list0\nwalk1\n");
  });
});

describe("helpers cost a CommonJS file no line of V8's coverage", () => {
  const CODE = `class Leaf {
  depth(protected #depth = 0) {
    return #depth;
  }
}
class Branch {
  depth(protected #depth = 0) {
    return new Leaf().depth(#depth + 1);
  }
}
new Branch().depth();
`;
  const FIRST_LINES = { directive: "'use strict'", comment: "// A tree.", word: "Object" };
  const names = Object.keys(FIRST_LINES);
  let project;
  beforeAll(() => {
    project = installed.nested("coverage");
    project.write({
      ...Object.fromEntries(names.map((name) => [`src/${name}.js`, `${FIRST_LINES[name]}\n${CODE}`])),
      "script.json": '{ "sourceType": "script", "plugins": ["private-params"] }',
      "src.test.js": names.map((name) => `require("./src/${name}.js");`).join("\n"),
      "out.test.js": names.map((name) => `require("./out/${name}.js");`).join("\n"),
    });
  });

  function expectAllLinesRun(...args) {
    project.succeed("c8", "--reporter=lcovonly", "node", ...args);
    const report = project.read("coverage/lcov.info");
    expect(report.match(/^SF:src.*/gm)).toHaveLength(names.length);
    expect(report.match(/^DA:\d+,0$/gm)).toBeNull();
  }

  test("in c8, through /register", () => expectAllLinesRun(...REGISTER, "src.test.js"));

  test("in c8, through Babel's command", () => {
    project.succeed("babel", "src", "--out-dir=out", "--source-maps", "--config-file=./script.json");
    expectAllLinesRun("out.test.js");
  });

  test("in node --test, through /register", () => {
    const flags = ["--enable-source-maps", "--test", "--experimental-test-coverage"];
    const report = project.succeed("node", ...REGISTER, ...flags, "src.test.js");
    for (const name of names) expect(report).toMatch(new RegExp(`${name}\\.js +\\| 100\\.00`));
  });
});
