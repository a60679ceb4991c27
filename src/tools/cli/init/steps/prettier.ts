import fs from "node:fs";
import path from "node:path";
import type * as t from "@babel/types";
import { type JsonPath, jsonSource, nodeAt, stringsIn, valueAt } from "../edit/json";
import { addPlugin, type PluginEntry } from "../edit/plugin-lists";
import { CannotEdit, Source } from "../edit/source";
import { pushTomlValue } from "../edit/toml";
import { exportedBy, type Values } from "../edit/values";
import { parseYaml, pushYamlValue } from "../edit/yaml";
import type { Plan } from "../plan";
import { PRETTIER_CONFIGS } from "../project/formatter";
import { foldersUp, OWN_NAME, type Package } from "../project/packages";
import { configsInScripts, importHas, isScript, unique } from "./configs";
import { checkVersion } from "./versions";

const ENTRY = `${OWN_NAME}/prettier`;
const ADVICE = `Put "${ENTRY}" last in \`plugins\`.`;

export function setUpPrettier(plan: Plan, pkg: Package): void {
  const isUsed = pkg.declared("prettier") !== undefined || pkg.runs("prettier").length > 0;
  const named = configsInScripts(pkg, "prettier", ["--config"]);
  // A new config would hide the one that Prettier finds in a folder above.
  const folders = isUsed ? foldersUp(pkg.folder) : [pkg.folder];
  const found = folders
    .flatMap((folder) => PRETTIER_CONFIGS.map((name) => path.join(folder, name)))
    .find((file) => isConfig(plan, file));
  if ((!found && !isUsed) || !checkVersion(plan, pkg, "Prettier")) return;

  for (const file of unique([found, ...named])) {
    plan.usedIn(file);
    plan.edit(file, ADVICE, (text) => withPlugin(plan, file, text));
  }
  if (!found && named.length === 0) {
    const file = pkg.root.path(".prettierrc");
    plan.usedIn(file);
    plan.edit(file, ADVICE, () => `{\n  "plugins": ["${ENTRY}"]\n}\n`);
  }
}

function keyOf(file: string): JsonPath {
  return /^package\.(json|yaml)$/.test(path.basename(file)) ? ["prettier"] : [];
}

function isConfig(plan: Plan, file: string): boolean {
  if (!fs.existsSync(file) || !fs.statSync(file).isFile()) return false;
  if (keyOf(file).length === 0) return true;
  return plan.mentions(file, "prettier") && Boolean(dataIn(plan.read(file), keyOf(file)));
}

function withPlugin(plan: Plan, file: string, text: string): string {
  if (file.endsWith(".toml")) return text.includes(ENTRY) ? text : pushTomlValue(text, "plugins", ENTRY);
  const isSetUpIn = (module: string) => importHas(plan, file, module, ENTRY);
  const shared = isScript(file) ? undefined : dataIn(text, keyOf(file));
  if (typeof shared === "string" && !/\s/.test(shared)) {
    if (isSetUpIn(shared)) return text;
    throw new CannotEdit(
      `It only names the shared config "${shared}". Write a prettier.config.mjs that spreads that one.`,
    );
  }
  if (!isScript(file) && !isJson(file, text)) return withPluginInYaml(text, keyOf(file));

  const source = isScript(file) ? Source.script(text, file) : jsonSource(text);
  const entry: PluginEntry = {
    path: ["plugins"],
    position: "last",
    code: source.quote(ENTRY),
    isOurs: (name) => name === ENTRY,
    isSetUpIn,
    innerConfigs: overridesWithPlugins,
  };
  return addPlugin(source, entry, (each) => (each.isJson ? nodeAt(each, keyOf(file))! : exportedBy(each)));
}

/** `.prettierrc` holds YAML, of which JSON is a part. */
function isJson(file: string, text: string): boolean {
  return /\.json5?$/.test(file) || (!/\.ya?ml$/.test(file) && /^\s*\{\s*["}]/.test(text) && !/\s#/.test(text));
}

/** A first look at a file of JSON or YAML. What is wrong with it is reported when it is edited. */
function dataIn(text: string, key: JsonPath): unknown {
  try {
    return valueAt(parseYaml(text), ...key);
  } catch {
    return undefined;
  }
}

/** The `plugins` of an override replace the others for its files. */
function overridesWithPlugins(config: t.ObjectExpression, values: Values): t.Node[] {
  return values
    .itemsUnder(config, "overrides")
    .flatMap((override) => values.under(override, "options"))
    .filter((options) => values.under(options, "plugins").length > 0);
}

function withPluginInYaml(text: string, key: JsonPath): string {
  const data = parseYaml(text);
  const overrides = [valueAt(data, ...key, "overrides")].flat();
  const inOverrides = overrides.map((_, index) => [...key, "overrides", index, "options", "plugins"]);
  return [[...key, "plugins"], ...inOverrides.filter((list) => valueAt(data, ...list))].reduce((edited, list) => {
    const plugins = stringsIn(valueAt(data, ...list));
    if (plugins.at(-1) === ENTRY) return edited;
    if (plugins.includes(ENTRY)) throw new CannotEdit("It lists the plugin, but not last.");
    return pushYamlValue(edited, list, ENTRY);
  }, text);
}
