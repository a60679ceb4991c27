import * as t from "@babel/types";
import { jsonSource, nodeAt } from "../edit/json";
import { addPlugin } from "../edit/plugin-lists";
import { Source } from "../edit/source";
import { exportedBy } from "../edit/values";
import type { Plan } from "../plan";
import { OWN_NAME, type Package } from "../project/packages";
import { configsInScripts, importHas, isScript, manual, scriptNames, unique } from "./configs";
import { checkVersion } from "./versions";

const SHORT_NAME = "private-params";
const OUR_NAMES = [SHORT_NAME, OWN_NAME, `module:${OWN_NAME}`];
const ADVICE = `Add "${SHORT_NAME}" to its \`plugins\`.`;

const PROJECT_WIDE = [...scriptNames("babel.config"), "babel.config.json"];
const FILE_RELATIVE = [".babelrc", ".babelrc.json", ...scriptNames(".babelrc")];

/** Packages that compile with the project's Babel config. */
const READERS = ["@babel/cli", "@babel/node", "@babel/register", "@rollup/plugin-babel", "babel-jest", "babel-loader"];
/** Packages that compile by default with a preset of their own, which a new config would replace. */
const HAVE_OWN_PRESET = ["next", "react-native", "react-scripts", "gatsby"];
/** Beside one of these, `@babel/core` may be there only for this package's own use. */
const OTHER_COMPILERS = ["vite", "vitest", "astro", "rollup", "rolldown", "esbuild", "tsup", "tsdown", "typescript"];

const EXPO_CONFIG = `module.exports = {
  presets: ["babel-preset-expo"],
  plugins: ["${SHORT_NAME}"],
};
`;

export function setUpBabel(plan: Plan, pkg: Package): void {
  const named = configsInScripts(pkg, "babel", ["--config-file"]);
  const isUsed = usesBabel(pkg);
  const found = configOf(pkg) ?? (isUsed ? pkg.root.find(PROJECT_WIDE) : undefined);
  const isNext = pkg.declared("next") !== undefined;
  if (!found && named.length === 0 && !isUsed && !isNext && !pkg.declared("expo")) return;
  if (!checkVersion(plan, pkg, "@babel/core")) return;
  for (const tool of ["@babel/register", "Jest", "webpack"] as const) {
    if (pkg.declared(tool.toLowerCase())) checkVersion(plan, pkg, tool);
  }

  // Babel merges these, so one that has the plugin is enough.
  const merged = unique([found, pkg.find(FILE_RELATIVE)]);
  const isDone = merged.length > 1 && merged.some((file) => plan.mentions(file, SHORT_NAME));
  for (const file of unique([isDone ? undefined : found, ...named])) {
    if (plan.edit(file, ADVICE, (text) => withPlugin(plan, pkg, file, text))) plan.usedIn(file);
  }
  if (!found && named.length === 0) createConfig(plan, pkg);
}

function configOf(pkg: Package): string | undefined {
  return pkg.find([...PROJECT_WIDE, ...FILE_RELATIVE]) ?? (pkg.manifest.babel === undefined ? undefined : pkg.file);
}

function usesBabel(pkg: Package): boolean {
  const has = (name: string) => pkg.declared(name) !== undefined;
  const hasStockJest = (has("jest") || pkg.runs("jest").length > 0) && !has("ts-jest") && !has("@swc/jest");
  const hasOnlyBabel = pkg.declared("@babel/core")?.field === "devDependencies" && !hasOtherCompiler(pkg);
  const isOnlyAProvider = pkg.root === pkg && pkg.memberFolders().length > 0;
  if (pkg.runs("babel", "babel-node").length > 0) return true;
  return isOnlyAProvider
    ? pkg.runs("jest").length > 0 && hasStockJest
    : READERS.some(has) || hasStockJest || hasOnlyBabel;
}

function hasOtherCompiler(pkg: Package): boolean {
  const isUsed = (name: string) => pkg.providerOf(name) ?? pkg.find(scriptNames(`${name}.config`));
  return OTHER_COMPILERS.some(isUsed) || pkg.runs(...OTHER_COMPILERS, "private-params-tsc").length > 0;
}

function withPlugin(plan: Plan, pkg: Package, file: string, text: string): string {
  const source = isScript(file) ? Source.script(text, file) : jsonSource(text);
  const rootOf = (each: Source) => {
    if (!each.isJson) return exportedBy(each);
    return file === pkg.file ? nodeAt(each, ["babel"])! : each.root;
  };
  // A config that names the plugin only under `overrides` or `env` keeps it from other files on purpose.
  const isOurs = (name: string) => OUR_NAMES.includes(name);
  let isNamed = false;
  t.traverseFast(source.isJson ? rootOf(source) : source.root, (node) => {
    isNamed ||= t.isStringLiteral(node) && isOurs(node.value);
  });
  if (isNamed) return text;
  const isSetUpIn = (module: string) => OUR_NAMES.some((name) => importHas(plan, file, module, name));
  return addPlugin(
    source,
    { path: ["plugins"], position: "first", code: source.quote(SHORT_NAME), isOurs, isSetUpIn },
    rootOf,
  );
}

function createConfig(plan: Plan, pkg: Package): void {
  if (pkg.declared("expo")) {
    const file = pkg.path(pkg.manifest.type === "module" ? "babel.config.cjs" : "babel.config.js");
    plan.edit(file, ADVICE, () => EXPO_CONFIG);
    return plan.usedIn(file);
  }
  const framework = HAVE_OWN_PRESET.find((name) => pkg.declared(name));
  if (framework) {
    const page = { next: "next.md", "react-native": "react-native.md" }[framework];
    const advice = `Write one that has its preset and the plugin "${SHORT_NAME}".${page ? ` ${manual(page)}` : ""}`;
    if (framework !== "react-scripts")
      plan.task(pkg.file, `There is no Babel config, and a new one changes how ${framework} compiles. ${advice}`);
    return;
  }
  // A bundler's config may give Babel the plugin itself.
  const inline = pkg.find(["webpack", "rspack", "rsbuild", "rollup"].flatMap((tool) => scriptNames(`${tool}.config`)));
  if (inline && plan.mentions(inline, SHORT_NAME) && !pkg.declared("jest") && !pkg.declared("@babel/cli")) return;
  const file = pkg.path("babel.config.json");
  plan.edit(file, ADVICE, () => `{\n  "plugins": ["${SHORT_NAME}"]\n}\n`);
  plan.usedIn(file);
}
