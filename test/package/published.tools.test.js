const path = require("node:path");
const manifest = require("../../package.json");
const { createProject, root } = require("../support/packed");

const MAIN = `
  const options: privateParams.Options = { hoist: true, strict: false, tailCalls: true };
  // @ts-expect-error
  const unknown: privateParams.Options = { hoisted: true };
  const code: privateParams.ReasonCode = "PublicAfterPrivate";
  // @ts-expect-error
  const unknownCode: privateParams.ReasonCode = "Other";

  declare const metadata: privateParams.PrivateParamsMetadata;
  const info: privateParams.FunctionInfo = metadata.privateParams[0];
  const call: privateParams.SelfCallInfo = info.selfCalls[0];
  const range: privateParams.SourceRange | null = call.loc;
  const line: number | undefined = range?.start.line;
  // @ts-expect-error
  const loop: string = call.loop;`;

// Each hands the export to its tool. A line that must be an error shows that the type is not `any`.
const USES = {
  ".": `
    const config: import("@babel/core", { with: { "resolution-mode": "import" } }).InputOptions = {
      plugins: [subject, [subject, { hoist: true }]],
    };
    // @ts-expect-error
    subject({}, { hoist: 1 });`,
  "./eslint": `
    import { defineConfig } from "eslint/config";
    defineConfig(subject.configs.recommended, { plugins: { "private-params": subject } });
    // @ts-expect-error
    subject.configs.other;`,
  "./prettier": `
    import type { Config } from "prettier";
    const config: Config = { plugins: [subject] };
    // @ts-expect-error
    subject.parsers.css;`,
  "./compile": `
    const result: subject.CompileResult | null = subject.compile("", { filename: "a.ts", strict: true });
    const line: number | undefined = result?.metadata.privateParamsWarnings[0].loc?.line;
    // @ts-expect-error
    subject.compile("", {});`,
  "./testing": `
    const injection = subject.inject((url: string) => url, { "#cache": new Map() });
    injection.restore();
    // @ts-expect-error
    subject.inject(() => {}, { cache: 1 });`,
  "./register": `
    subject.configure({ inject: true });
    // @ts-expect-error
    subject.configure({ inject: 1 });`,
  "./rollup": `
    import type { RollupOptions } from "rollup";
    import type { RolldownOptions } from "rolldown" with { "resolution-mode": "import" };
    const configs: [RollupOptions, RolldownOptions] = [{ plugins: [subject()] }, { plugins: [subject({ hoist: true })] }];
    // @ts-expect-error
    subject({ strict: "yes" });`,
  "./esbuild": `
    import type { BuildOptions } from "esbuild";
    const config: BuildOptions = { plugins: [subject(), subject({ hoist: true })] };
    // @ts-expect-error
    subject({ strict: "yes" });`,
  "./bun": `
    const plugins: { name: string; setup(build: { config: object }): void }[] = [subject, subject({ hoist: true })];
    // @ts-expect-error
    subject({ strict: "yes" });`,
  "./knip": `
    const compilers: Record<string, (text: string, filename: string) => string> = subject;
    // @ts-expect-error
    subject.css;`,
  "./vite": `
    import type { UserConfig } from "vite" with { "resolution-mode": "import" };
    const options: subject.Options = { strict: true };
    const config: UserConfig = { plugins: [subject(), subject(options)] };
    // @ts-expect-error
    subject({ strict: "yes" });`,
  "./typescript": `
    import type ts from "typescript";
    const factory: ts.server.PluginModuleFactory = subject;
    // @ts-expect-error
    subject();`,
};

/** These have named exports, and no default one. */
const NAMED = ["compile", "register", "testing"].map((name) => `${manifest.name}/${name}`);

/** The same code as a CommonJS and as an ES module. */
function consumers(name, variable, specifier, code) {
  return {
    [`${name}.cts`]: `import ${variable} = require("${specifier}");${code}`,
    [`${name}.mts`]: `import ${NAMED.includes(specifier) ? "* as " : ""}${variable} from "${specifier}";${code}`,
  };
}

let installed;
beforeAll(() => {
  installed = createProject(["@babel/core@7", "typescript@5.9"]);
});
afterAll(() => installed?.remove());

/** What tsc prints for these files, and for every declaration file that they reach. */
function typeErrors(name, files, types) {
  const project = installed.nested(name);
  const compilerOptions = {
    module: "node16",
    target: "es2023",
    types,
    strict: true,
    noEmit: true,
    skipDefaultLibCheck: true,
  };
  project.write({ ...files, "tsconfig.json": JSON.stringify({ compilerOptions }) });
  const { status, stdout, stderr } = project.run("tsc");
  return { status, output: stdout + stderr };
}

test("publint has no complaint or suggestion", () => {
  const tarball = `${manifest.name}-${manifest.version}.tgz`;
  expect(installed.succeed(path.join(root, "node_modules/.bin/publint"), "--strict", tarball)).toContain("All good!");
});

test("the types of the options, errors and metadata need no other package's", () => {
  const files = consumers("main", "privateParams", manifest.name, MAIN);
  expect(typeErrors("main", files, [])).toEqual({ status: 0, output: "" });
});

describe("beside the tools", () => {
  const entries = Object.keys(manifest.exports).filter((entry) => entry !== "./package.json");
  beforeAll(() =>
    installed.install(
      "@babel/core@8",
      "eslint@10",
      "prettier@3",
      "vite@8",
      "rollup@4",
      "rolldown@1",
      "esbuild",
      "@types/node@20",
    ),
  );

  test("every export has types that its tool accepts, from require and import", () => {
    expect(Object.keys(USES).sort()).toEqual(entries.sort());
    const files = entries.map((entry, index) =>
      consumers(`use${index}`, "subject", path.posix.join(manifest.name, entry), USES[entry]),
    );
    expect(typeErrors("exports", Object.assign({}, ...files), ["node"])).toEqual({ status: 0, output: "" });
  });

  test("every export is the same value from require and import", () => {
    const script = `
      for (const specifier of process.argv.slice(1)) {
        import(specifier).then((imported) => require("node:assert").strictEqual(imported.default, require(specifier)));
      }`;
    const specifiers = entries.map((entry) => path.posix.join(manifest.name, entry));
    expect(installed.run("node", "--eval", script, ...specifiers)).toMatchObject({ status: 0, stderr: "" });
  });
});
