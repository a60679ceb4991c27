const fs = require("node:fs");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const manifest = require("../../package.json");
const { COLORS } = require("../support/look-alikes");
const { createProject } = require("../support/packed");
const { repositoryOfWorkingFiles } = require("./repository");

const SOURCES = {
  "src/fact.js": "module.exports = function fact(n, #acc = 1) { return n > 0 ? fact(n - 1, n * #acc) : #acc; };",
  "src/index.js": `
    const fact = require("./fact.js");
    const sum = (n, #total = 0) => (n ? sum(n - 1, #total + n) : #total);
    const next = (static #count = 0) => ++#count;
    class Tree {
      constructor(...children) { this.children = children; }
      height(#depth = 1) { return Math.max(#depth, ...this.children.map((child) => child.height(#depth + 1))); }
    }
    const tree = new Tree(new Tree(), new Tree(new Tree()));
    console.log(JSON.stringify([[1, 2, 3].map(fact), sum(100000, 7), [next(), next(9)], tree.height(9)]));`,
};
const RESULTS = [[1, 2, 6], 5000050000, [1, 2], 3];

const CONFIGS = {
  "babel.config.json": '{ "plugins": ["private-params"] }',
  "babel.config.cjs": `module.exports = { plugins: [require("${manifest.name}")] };`,
  "babel.config.mjs": `import privateParams from "${manifest.name}";\nexport default { plugins: [privateParams] };`,
};

const LOWEST_BABEL = "7.24.0";
const OPTIONAL_PEERS = Object.keys(manifest.peerDependenciesMeta);

function babelPackages(version) {
  // Left to itself, an old @babel/core gets the newest of the packages that do its work.
  const parts = version === LOWEST_BABEL ? ["core", "parser", "traverse", "types"] : ["core"];
  const generator = version === LOWEST_BABEL ? ["@babel/generator@7.24"] : [];
  return [...parts.map((name) => `@babel/${name}@${version}`), ...generator, `@babel/cli@${parseInt(version)}`];
}

describe.each([
  { source: "npm pack", versions: [LOWEST_BABEL, "7.29", "8"] },
  { source: "a git URL", versions: ["7.29", "8"] },
])("installed from $source", ({ source, versions }) => {
  let repository;
  let installed;

  // From git, npm installs the development tools and builds, so the Babel versions take turns in one project.
  beforeAll(() => {
    repository = source === "a git URL" ? repositoryOfWorkingFiles() : undefined;
    const from = repository && `git+${pathToFileURL(repository)}`;
    installed = createProject(babelPackages(versions[0]), { from, resolveAfresh: true });
  });
  afterAll(() => {
    installed?.remove();
    if (repository) fs.rmSync(repository, { recursive: true });
  });

  const installedFile = (...names) => path.join(installed.folder, "node_modules", ...names);
  const lockedPackages = () => JSON.parse(installed.read("package-lock.json")).packages;

  test("has every file that its manifest names, and no source or test", () => {
    const targetsOf = (to) => (typeof to === "string" ? [to] : Object.values(to).flatMap(targetsOf));
    const files = [...targetsOf(manifest.exports), ...Object.values(manifest.bin), ...manifest.files];
    expect(files.filter((file) => !fs.existsSync(installedFile(manifest.name, file)))).toEqual([]);
    const unwanted = ["src", "test", "fixtures"];
    expect(unwanted.filter((folder) => fs.existsSync(installedFile(manifest.name, folder)))).toEqual([]);
  });

  describe.each(versions)("with Babel %s", (version) => {
    beforeAll(() => {
      if (version !== versions[0]) installed.install(...babelPackages(version));
    });

    function projectWith(config) {
      const project = installed.nested(`${version}-${config}`);
      project.write({ ...SOURCES, [config]: CONFIGS[config] });
      return project;
    }

    test("shares that one Babel with the project", () => {
      const cores = Object.entries(lockedPackages()).filter(([folder]) => folder.endsWith("/@babel/core"));
      expect(cores.map(([, core]) => core.version.slice(0, version.length))).toEqual([version]);
    });

    test.each(Object.keys(CONFIGS))("compiles a folder to running code, from %s", (config) => {
      const project = projectWith(config);
      project.succeed("babel", "src", "-d", "lib");
      expect(JSON.parse(project.succeed("node", "lib/index.js"))).toEqual(RESULTS);
    });

    test("compiles code without the syntax exactly as without the plugin", () => {
      const script = `
        const compile = (plugins) => {
          const options = { plugins, configFile: false, sourceMaps: true };
          const { code, map } = require("@babel/core").transformSync(process.argv[1], options);
          return { code, map };
        };
        JSON.stringify([compile(["private-params"]), compile([])]);`;
      const [ours, theirs] = JSON.parse(installed.succeed("node", "--print", script, COLORS));
      expect(theirs.code).toContain("(#fff, #000)");
      expect(ours).toEqual(theirs);
    });

    test("compile() keeps import attributes", () => {
      const source = 'import a from "a" with { type: "json" }; (#b) => #b;';
      const script = `require("${manifest.name}/compile").compile(process.argv[1], { filename: "a.js" }).code`;
      expect(installed.succeed("node", "--print", script, source)).toMatch(/with \{ type: "json" \}; \(\) =>/);
    });

    test("brings in no optional peer, and loads no integration", () => {
      const names = Object.keys(lockedPackages()).map((folder) => folder.split("node_modules/").at(-1));
      expect(names).toContain(manifest.name);
      expect(names.filter((name) => OPTIONAL_PEERS.includes(name))).toEqual([]);

      const script = `
        require("@babel/core").transformFileSync("src/index.js");
        console.log(JSON.stringify(Object.keys(require.cache)));`;
      const loaded = JSON.parse(projectWith("babel.config.json").succeed("node", "--eval", script));
      expect(loaded).toContain(installedFile(manifest.name, manifest.main));
      expect(loaded.filter((file) => file.startsWith(installedFile(manifest.name, "lib/tools")))).toEqual([]);
    });
  });
});

describe("beside old tools, and with no Babel of the project's own", () => {
  let project;
  beforeAll(() => {
    project = createProject(["eslint@8", "prettier@2", "vite@5", "typescript@4.9"]);
    project.write({
      "index.html": "",
      "vite.config.mjs": `import privateParams from "${manifest.name}/vite";\nexport default { plugins: [privateParams()] };`,
    });
  });
  afterAll(() => project?.remove());

  test("installs, and brings a Babel for the esbuild plugin", () => {
    const script = `
      const plugins = [require("${manifest.name}/esbuild")()];
      require("esbuild").build({ entryPoints: ["src/index.js"], outdir: "dist", bundle: true, plugins });`;
    project.write(SOURCES);
    project.succeed("node", "--eval", script);
    expect(JSON.parse(project.succeed("node", "dist/index.js"))).toEqual(RESULTS);
  });

  test("the Vite plugin names the version that it needs", () => {
    expect(project.run("vite", "build").stderr).toContain("needs Vite 6.0.0 or later here, but found 5 or older");
  });

  test("the ESLint and Prettier plugins name the version that they need", () => {
    project.write({ "eslint.config.js": `module.exports = require("${manifest.name}/eslint").configs.recommended;` });
    expect(project.run("eslint", "eslint.config.js").stderr).toMatch(
      /needs ESLint 9.0.0 or later here, but found 8\.57/,
    );
    const plugin = `--plugin=./node_modules/${manifest.name}/${manifest.exports["./prettier"].default}`;
    expect(project.run("prettier", plugin, "eslint.config.js").stderr).toMatch(
      /needs Prettier 3.0.0 or later here, but found 2\.8/,
    );
  });

  // Last, as it replaces the Babel beside the plugin.
  test("a Babel that is too old is named, unless the package in a workspace has a newer one", () => {
    project.install("@babel/core@7.23.9");
    const transform = 'require("@babel/core").transformSync("", { plugins: ["private-params"] })';
    expect(project.run("node", "--eval", transform).stderr).toMatch(
      /Requires Babel ".7\.24\.0.*loaded with "7\.23\.9"/,
    );

    const compile = `require("${manifest.name}/compile").compile("(#a = 1) => #a", { filename: "a.js" }).code`;
    const { stderr } = project.run("node", "--print", compile);
    expect(stderr).toContain("needs @babel/core 7.24.0 or later here, but found 7.23.9");

    const app = project.nested("app");
    fs.mkdirSync(path.join(app.folder, "node_modules/@babel"), { recursive: true });
    const newer = path.dirname(require.resolve("@babel/core/package.json"));
    fs.symlinkSync(newer, path.join(app.folder, "node_modules/@babel/core"), "junction");
    expect(app.succeed("node", "--print", `eval(${compile})(2)`)).toBe("1\n");
  });
});
