import * as t from "@babel/types";
import { calleeName, originOf, usesOf } from "../edit/bindings";
import { importedName } from "../edit/imports";
import { append, replaceNode } from "../edit/lists";
import type { Source } from "../edit/source";
import { concatenated, exportedBy, Values } from "../edit/values";
import type { Plan } from "../plan";
import { OWN_NAME, type Package } from "../project/packages";
import { configsInScripts, fileHas, isScript, scriptNames, unique, withImport } from "./configs";
import { checkVersion } from "./versions";

const ENTRY = `${OWN_NAME}/eslint`;
const ADVICE = `Import privateParams from "${ENTRY}", and put \`...privateParams.configs.recommended\` last in its array.`;
const LEGACY = [".eslintrc", ...["js", "cjs", "json", "yaml", "yml"].map((extension) => `.eslintrc.${extension}`)];

/** The functions that take any number of configs and return one array, by their modules. */
const JOINING_HELPERS = new Map([
  ["eslint/config", "defineConfig"],
  ["@eslint/config-helpers", "defineConfig"],
  ["typescript-eslint", "config"],
  ["@vue/eslint-config-typescript", "defineConfigWithVueTs"],
]);

export function setUpEslint(plan: Plan, pkg: Package): void {
  const names = scriptNames("eslint.config");
  const standard = pkg.find(names) ?? (pkg.runs("eslint").length > 0 ? pkg.root.find(names) : undefined);
  const named = configsInScripts(pkg, "eslint", ["-c", "--config"]).filter(isScript);
  const configs = unique([standard, ...named]);
  const legacy = pkg.find(LEGACY) ?? (pkg.manifest.eslintConfig === undefined ? undefined : pkg.file);
  if ((configs.length === 0 && !legacy) || !checkVersion(plan, pkg, "ESLint")) return;
  if (configs.length === 0) {
    return plan.task(
      legacy!,
      "ESLint's old config format cannot take the plugin. Move to eslint.config.js, and run this again.",
    );
  }

  for (const tool of ["typescript-eslint", "@typescript-eslint/parser"] as const) {
    if (pkg.providerOf(tool)) checkVersion(plan, pkg, tool);
  }
  for (const file of configs) {
    plan.usedIn(file);
    plan.edit(file, ADVICE, (text) =>
      withImport(text, file, "eslint", (source, name) => {
        // An import that nothing uses is a set-up that was left half done.
        const isUnused = importedName(source, ENTRY) !== undefined && usesOf(source, name).length === 0;
        return fileHas(plan, file, ENTRY) && !isUnused ? text : withConfigs(source, `...${name}.configs.recommended`);
      }),
    );
  }
}

/** Ours go last, as an ESLint before 9.15 needs them after every config that sets a parser. */
function withConfigs(source: Source, spread: string): string {
  const lists = (each: Source) => [...new Set(listsOf(each, exportedBy(each)))].sort((a, b) => a.start! - b.start!);
  // Each edit moves what follows it, so they are made from the end, and each on the text that the last one left.
  return lists(source).reduceRight((current, _, index) => {
    const list = lists(current)[index];
    if (!t.isObjectExpression(list)) return current.withText(append(current, list, spread));
    return current.withText(replaceNode(current, list, `[${current.text.slice(list.start!, list.end!)}, ${spread}]`));
  }, source).text;
}

/** The arrays that a config may export, the calls that make one of their arguments, and a config that stands alone. */
function listsOf(source: Source, node: t.Node): (t.ArrayExpression | t.CallExpression | t.ObjectExpression)[] {
  const values = new Values(source, { stopsAt: (call) => joinsConfigs(source, call) });
  return values.of(node).flatMap((value) => {
    if (t.isArrayExpression(value) || t.isObjectExpression(value)) return value;
    if (t.isCallExpression(value) && joinsConfigs(source, value)) {
      const [only, ...others] = value.arguments;
      return t.isArrayExpression(only) && others.length === 0 ? only : value;
    }
    const last = concatenated(value)?.at(-1);
    if (last) return listsOf(source, last);
    throw source.cannotFollow(value);
  });
}

function joinsConfigs(source: Source, call: t.CallExpression): boolean {
  const module = originOf(source, call.callee);
  return module !== undefined && JOINING_HELPERS.get(module) === calleeName(source, call);
}
