const fs = require("node:fs");
const path = require("node:path");
const vm = require("node:vm");
const { COLOR_RESULTS, COLORS } = require("../../support/look-alikes");
const { createProject, root } = require("../../support/packed");
const { removePlugin, withFixtures } = require("./with-fixtures");

const OFFLINE = ["env", "EXPO_OFFLINE=1", "EXPO_NO_TELEMETRY=1", "CI=1"];
const README_FACTORIAL = fs.readFileSync(path.join(root, "fixtures/output/factorial/input.js"), "utf8");
const RESULTS = [[1, 2, 6], [3, 3], 1, ["a", "-b", "--c"], "flow"];

let project;
beforeAll(() => {
  const reactNative = ["react-native", "@react-native/babel-preset", "@react-native/metro-config"];
  project = createProject(["node@22", "expo@59", "react@19.3", ...reactNative.map((name) => `${name}@0.89`)], {
    resolveAfresh: true,
  });
  const manifest = { ...JSON.parse(project.read("package.json")), name: "app", main: "index.js" };
  withFixtures(project, ["library", "metro"], {
    "package.json": JSON.stringify(manifest),
    "fact.js": `export ${README_FACTORIAL}`,
  });
  fs.rmSync(path.join(project.folder, "tsconfig.json"));
});
afterAll(() => project?.remove());

/** Takes the documented Babel config of `tool`, and Metro's defaults from `metroConfig` with no cache. */
function configure(tool, metroConfig) {
  withFixtures(project, [tool], {
    "metro.config.js": `module.exports = { ...require("${metroConfig}").getDefaultConfig(__dirname), cacheStores: [] };`,
  });
}

function resultsOf(bundle) {
  const report = jest.fn();
  vm.runInNewContext(project.read(bundle), { report });
  return JSON.parse(JSON.stringify(report.mock.lastCall[0]));
}

test.each(["true", "false"])("React Native's Metro bundles running code with --dev=%s", (dev) => {
  configure("react-native", "@react-native/metro-config");
  const flags = ["--platform=android", `--dev=${dev}`, "--source-map", "--max-workers=1"];
  project.succeed("metro", "build", "index.js", "--out=bundle.js", ...flags);
  expect(resultsOf("bundle.js")).toEqual(RESULTS);
});

test("Expo exports running code", () => {
  configure("expo", "expo/metro-config");
  project.succeed(...OFFLINE, "expo", "export", "--platform=android", "--no-bytecode", "--max-workers=1");
  expect(resultsOf(`dist/${JSON.parse(project.read("dist/metadata.json")).fileMetadata.android.bundle}`)).toEqual(
    RESULTS,
  );
});

test("Metro bundles a project without the syntax exactly as without the plugin", () => {
  configure("react-native", "@react-native/metro-config");
  project.write({ "plain.js": `${COLORS}report(results);` });
  const build = () => {
    const flags = ["--platform=android", "--dev=false", "--minify=false", "--max-workers=1"];
    project.succeed("metro", "build", "plain.js", "--out=plain-bundle.js", ...flags);
    return project.read("plain-bundle.js");
  };
  const ours = build();
  expect(resultsOf("plain-bundle.js")).toEqual(COLOR_RESULTS);
  removePlugin(project, "babel.config.js");
  expect(build()).toBe(ours);
});
