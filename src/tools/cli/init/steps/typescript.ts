import path from "node:path";
import { pushValue, setValue, valueAt } from "../edit/json";
import { CannotEdit, type Data } from "../edit/source";
import type { Plan } from "../plan";
import { OWN_NAME, type Package } from "../project/packages";
import { configsNamedBy, TsConfigs } from "../project/tsconfig";
import { unique } from "./configs";
import { setDependency } from "./dependencies";
import { setUpEditorFor7 } from "./editor";
import { checkVersion } from "./versions";

const ENTRY = { name: `${OWN_NAME}/typescript` };
const PLUGINS = ["compilerOptions", "plugins"];
const ADVICE = `Add { "name": "${ENTRY.name}" } to \`compilerOptions.plugins\`.`;

/** The first release of 7.1, whose API can emit and build. The API of 7.0 can only check one project. */
const FULL_API = "7.1.2";

/** Returns whether `private-params-tsc` can take the place of `tsc`. */
export function setUpTypeScript(plan: Plan, pkg: Package): boolean {
  const commands = pkg.runs("tsc", "private-params-tsc", "vue-tsc", "svelte-check");
  const starts = unique([
    pkg.find(["tsconfig.json", "jsconfig.json"]),
    ...commands.flatMap((command) => configsNamedBy(command, pkg.folder)),
  ]);
  if (starts.length === 0 && commands.length === 0 && !pkg.declared("typescript")) return true;
  if (!checkVersion(plan, pkg, "TypeScript")) return false;

  const configs = new TsConfigs(plan);
  // Bases come first, as what extends one of them then needs no edit.
  const files = configs.withSources(starts).sort((a, b) => configs.depthOf(a) - configs.depthOf(b));
  for (const file of files) addPlugin(plan, configs, file);
  if (starts.length > 0) {
    if (pkg.has("typescript", "^7.0.0")) setUpEditorFor7(plan, pkg);
    else if (pkg.has("typescript", "<5.5.0") || !pkg.versionOf("typescript")) {
      plan.note(
        starts[0],
        "An editor reads the syntax only with the project's own TypeScript, 5.5 or later. Install that.",
      );
    }
  }
  return !pkg.has("typescript", "~7.0.0") || upgradeFrom70(plan, pkg);
}

/** A config's `plugins` replace those that it inherits, so these must come along. */
function addPlugin(plan: Plan, configs: TsConfigs, file: string): void {
  plan.usedIn(file);
  plan.edit(file, ADVICE, (text) => {
    const { value = [], file: owner = file, unknownBase } = configs.option(file, "plugins");
    const plugins = value ?? [];
    if (!Array.isArray(plugins)) throw new CannotEdit("Its `plugins` is not a list.");
    if (plugins.some((plugin) => valueAt(plugin, "name") === ENTRY.name)) return text;
    if (unknownBase) {
      plan.note(file, `Its base "${unknownBase}" was not found. If that has \`plugins\`, list them here too.`);
    }
    if (owner === file && value !== null) return pushValue(text, PLUGINS, ENTRY);
    if (owner === file || !plan.owns(owner) || isGenerated(plan, owner))
      return setValue(text, PLUGINS, [...(plugins as Data[]), ENTRY]);
    addPlugin(plan, configs, owner);
    return text;
  });
}

/** Frameworks write their base configs into hidden folders, such as `.svelte-kit` and `.nuxt`. */
function isGenerated(plan: Plan, file: string): boolean {
  const folders = path.relative(plan.project.root.folder, path.dirname(file)).split(path.sep);
  return folders.some((name) => name.startsWith("."));
}

function upgradeFrom70(plan: Plan, pkg: Package): boolean {
  const provider = pkg.providerOf("typescript");
  const operator = /^([~^]?)\d[\w.-]*$/.exec(provider?.declared("typescript")?.range ?? "")?.[1];
  if (provider && operator !== undefined) return setDependency(plan, provider, "typescript", operator + FULL_API);
  plan.task(
    (provider ?? pkg).file,
    `On TypeScript 7.0, private-params-tsc can neither emit nor build. Upgrade it to ${FULL_API} or later, and run this again.`,
  );
  return false;
}
