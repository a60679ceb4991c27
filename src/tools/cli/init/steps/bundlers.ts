import path from "node:path";
import * as t from "@babel/types";
import { globSync } from "tinyglobby";
import type { Tool } from "../../../shared/versions";
import { addPlugin, type PluginEntry } from "../edit/plugin-lists";
import { CannotEdit, Source } from "../edit/source";
import { exportedBy, Values } from "../edit/values";
import type { Plan } from "../plan";
import { foldersUp, OWN_NAME, type Package } from "../project/packages";
import { type Command, optionOf } from "../project/shell";
import { configsInScripts, importHas, isScript, scriptNames, unique, withImport } from "./configs";
import { CONFIG_OPTIONS, configIn, configInOtherRoot, otherRootOf } from "./other-roots";
import { checkVersion, isTooOld } from "./versions";

interface Bundler {
  program: string;
  /** The tool whose version counts. */
  tool: Tool;
  /** The entry of this package that has its plugin. */
  entry: string;
  /** The keys that lead to its list of plugins. */
  path: string[];
  /** Whether it reads a config that is put beside it, with no change to the script that starts it. */
  findsConfig?: boolean;
  /**
   * The stems of the configs that it looks for in the folders above, where its own has none. A new one would hide
   * those.
   */
  inherits?: string[];
  /** The configs that it reads but that cannot hold a plugin. */
  dataConfigs?: string[];
}

/** Vite comes before Vitest, whose config may take in Vite's. */
const BUNDLERS: Bundler[] = [
  { program: "vite", tool: "Vite", entry: "vite", path: ["plugins"], findsConfig: true },
  {
    program: "vitest",
    tool: "Vitest",
    entry: "vite",
    path: ["plugins"],
    findsConfig: true,
    inherits: ["vitest.config", "vite.config"],
  },
  { program: "astro", tool: "Vite", entry: "vite", path: ["vite", "plugins"], findsConfig: true },
  { program: "rollup", tool: "Rollup", entry: "rollup", path: ["plugins"] },
  { program: "rolldown", tool: "Rolldown", entry: "rollup", path: ["plugins"] },
  {
    program: "tsdown",
    tool: "tsdown",
    entry: "rollup",
    path: ["plugins"],
    findsConfig: true,
    inherits: ["tsdown.config"],
    dataConfigs: ["tsdown.config.json", "tsdown.config"],
  },
  {
    program: "tsup",
    tool: "tsup",
    entry: "esbuild",
    path: ["esbuildPlugins"],
    findsConfig: true,
    inherits: ["tsup.config"],
    dataConfigs: ["tsup.config.json"],
  },
];

/** A glob among Vitest's projects may match other files too. */
const PROJECT_CONFIG = /^vite(st)?\b.*\bconfig\b.*\.[cm]?[jt]s$/;

export function setUpBundlers(plan: Plan, pkg: Package): void {
  for (const bundler of BUNDLERS) {
    const { program } = bundler;
    const standard = standardConfig(pkg, bundler);
    const hasNoneHere = !standard && runsWithoutConfig(pkg, bundler);
    const inherited = hasNoneHere ? inheritedConfig(pkg, bundler) : undefined;
    const lacksConfig = hasNoneHere && !inherited;
    const inScripts = [...configsInScripts(pkg, program, CONFIG_OPTIONS), ...configsInOtherRoots(pkg, bundler)];
    const configs = unique([standard, inherited, ...inScripts]);
    if (configs.length === 0 && !lacksConfig) continue;
    if (!checkVersion(plan, pkg, bundler.tool)) continue;
    if (program === "vitest" && pkg.providerOf("vite") && !checkVersion(plan, pkg, "Vite")) continue;
    for (const file of configs) {
      if (!isReadByOldVitest(plan, pkg, file)) editConfig(plan, file, bundler);
      if (program.startsWith("vite")) setUpProjectsOf(plan, pkg, file, bundler);
    }
    if (lacksConfig) createConfig(plan, pkg, bundler);
  }
}

function standardConfig(pkg: Package, { program, dataConfigs }: Bundler): string | undefined {
  const inManifest = dataConfigs && pkg.manifest[program] !== undefined ? pkg.file : undefined;
  return pkg.find([...scriptNames(`${program}.config`), ...(dataConfigs ?? [])]) ?? inManifest;
}

function inheritedConfig(pkg: Package, { inherits = [] }: Bundler): string | undefined {
  const names = inherits.flatMap(scriptNames);
  return pkg.find(foldersUp(pkg.folder).flatMap((folder) => names.map((name) => path.join(folder, name))));
}

function runsWithoutConfig(pkg: Package, { program, findsConfig = false }: Bundler): boolean {
  // Vitest falls back on Vite's config, which is made first where Vite is used too.
  if (program === "vitest" && (standardConfig(pkg, BUNDLERS[0]) || runsWithoutConfig(pkg, BUNDLERS[0]))) return false;
  const commands = pkg.runs(program);
  const hasConfig = (command: Command) => optionOf(command, ...CONFIG_OPTIONS) ?? configInOtherRoot(pkg, command);
  if (commands.length > 0) return !commands.every(hasConfig);
  // Vite is often there only for another tool, and the root of a workspace often holds the tools of its packages.
  if (program === "vite" && !pkg.find(["index.html"])) return false;
  return findsConfig && pkg.declared(program) !== undefined && pkg.memberFolders().length === 0;
}

/** An old Vitest runs Vite's config on an old Vite of its own, where the plugin would stop every test. */
function isReadByOldVitest(plan: Plan, pkg: Package, file: string): boolean {
  if (!path.basename(file).startsWith("vite.") || !pkg.providerOf("vitest") || !isTooOld(pkg, "Vitest")) return false;
  const own = pkg.find(scriptNames("vitest.config"));
  if (own && !plan.mentions(own, "vite.config")) return false;
  plan.task(file, "Vitest reads it too, and this Vitest is too old for the plugin. Upgrade Vitest first.");
  return !checkVersion(plan, pkg, "Vitest");
}

function adviceFor({ entry, path: keys }: Bundler): string {
  return `Import privateParams from "${OWN_NAME}/${entry}", and put \`privateParams()\` first in \`${keys.join(".")}\`.`;
}

function editConfig(plan: Plan, file: string, bundler: Bundler): void {
  const module = `${OWN_NAME}/${bundler.entry}`;
  plan.usedIn(file, { needsBabel: true });
  plan.edit(file, adviceFor(bundler), (text) => {
    if (!isScript(file))
      throw new CannotEdit(`JSON cannot hold a plugin, so move the options to ${bundler.program}.config.mjs.`);
    return withImport(text, file, bundler.entry, (source, name) => {
      const entry: PluginEntry = {
        path: bundler.path,
        position: "first",
        code: `${name}()`,
        // A build that runs Babel may have the Babel plugin there instead.
        isOurs: (each) => each === module || (bundler.entry === "rollup" && each === "private-params"),
        isSetUpIn: (imported) => importHas(plan, file, imported, module),
        passesOptions: ["tsup", "tsdown"].includes(bundler.program),
        innerConfigs: bundler.program.startsWith("vite") ? inlineProjects : undefined,
      };
      return addPlugin(source, entry, exportedBy);
    });
  });
}

function projectsOf(config: t.Node, values: Values): t.Node[] {
  return values
    .under(config, "test")
    .flatMap((test) => [...values.itemsUnder(test, "projects"), ...values.itemsUnder(test, "workspace")]);
}

/** The projects of Vitest that are written into a config, and do not ask for its plugins with `extends`. */
function inlineProjects(config: t.ObjectExpression, values: Values): t.Node[] {
  const isFalse = (value: t.Node) => t.isBooleanLiteral(value, { value: false });
  return projectsOf(config, values).filter(
    (project) => t.isObjectExpression(project) && values.under(project, "extends").every(isFalse),
  );
}

/** The projects of Vitest that a config names by a path or a glob. They do not get its plugins either. */
function setUpProjectsOf(plan: Plan, pkg: Package, file: string, bundler: Bundler): void {
  const options = { cwd: path.dirname(file), ignore: "**/node_modules/**", absolute: true, expandDirectories: false };
  const patterns = projectPatternsIn(plan, file);
  if (patterns.length === 0) return;
  for (const match of globSync(patterns, { ...options, onlyFiles: false }).sort()) {
    const place = path.resolve(match);
    const isFolder = !pkg.find([place]);
    const config = isFolder ? configIn(pkg, place, "vitest") : place;
    if (config && PROJECT_CONFIG.test(path.basename(config))) editConfig(plan, config, bundler);
    else if (isFolder) {
      plan.note(
        place,
        `As a project of Vitest it gets no plugins from above, so give it a config. ${adviceFor(bundler)}`,
      );
    }
  }
}

function projectPatternsIn(plan: Plan, file: string): string[] {
  try {
    const source = Source.script(plan.read(file), file);
    const values = new Values(source);
    const projects = values.resultsOf(exportedBy(source)).flatMap((config) => projectsOf(config, values));
    return projects.flatMap((project) => (t.isStringLiteral(project) ? project.value : []));
  } catch (error) {
    // The attempt to edit it has reported that.
    if (error instanceof CannotEdit) return [];
    throw error;
  }
}

function configsInOtherRoots(pkg: Package, { program }: Bundler): string[] {
  return pkg.runs(program).flatMap((command) => configInOtherRoot(pkg, command) ?? []);
}

function createConfig(plan: Plan, pkg: Package, bundler: Bundler): void {
  const { program, entry, path: keys } = bundler;
  if (!bundler.findsConfig || pkg.runs(program).some((each) => otherRootOf(each) && !configInOtherRoot(pkg, each))) {
    return plan.task(
      pkg.file,
      `A script runs ${program} with no config here. Give it one with \`--config\`, and run this again.`,
    );
  }
  const file = pkg.path(`${program}.config.${pkg.manifest.type === "module" ? "js" : "mjs"}`);
  const plugins = keys.reduceRight(
    (inner, key, index) => (index > 0 ? `{ ${key}: ${inner} }` : `${key}: ${inner}`),
    "[privateParams()]",
  );
  plan.edit(
    file,
    adviceFor(bundler),
    () => `import privateParams from "${OWN_NAME}/${entry}";\n\nexport default {\n  ${plugins},\n};\n`,
  );
  plan.usedIn(file, { needsBabel: true });
}
