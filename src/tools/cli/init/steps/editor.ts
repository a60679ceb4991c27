import { parseJson, setValue } from "../edit/json";
import { CannotEdit } from "../edit/source";
import type { Plan } from "../plan";
import type { Package } from "../project/packages";
import { manual } from "./configs";
import { setDependency } from "./dependencies";

/**
 * The names under which TypeScript 6 is installed beside 7. Both have a `tsc`, and a package manager settles that by
 * the order of their names: Yarn 1 lets the last one win, and the others the first.
 */
export const ALIASES = { usual: "typescript-6", yarn1: "ts-6" };

/** VS Code's settings under their newer names, and under those that vtsls and every version of VS Code read. */
const NEWER_KEYS = { tsdk: "js/ts.tsdk.path", prompt: "js/ts.tsdk.promptToUseWorkspaceVersion" };
const USUAL_KEYS = { tsdk: "typescript.tsdk", prompt: "typescript.enablePromptUseWorkspaceTsdk" };

/** The language server of TypeScript 7 loads no plugins, so the editor is given 6. It opens the root of a workspace. */
export function setUpEditorFor7(plan: Plan, { root }: Package): void {
  const { name, isModernYarn, isPlugAndPlay } = plan.manager;
  if (isPlugAndPlay) {
    return plan.note(
      root.file,
      `The editor needs TypeScript 6 in a node_modules, which Yarn's Plug'n'Play does not make. ${manual("typescript.md")}`,
    );
  }
  const known = Object.values(ALIASES).find((each) => root.declared(each));
  const alias = known ?? (name === "yarn" && !isModernYarn ? ALIASES.yarn1 : ALIASES.usual);
  if (!known) setDependency(plan, root, alias, "npm:typescript@^6.0.0");

  const file = root.path(".vscode/settings.json");
  const tsdk = `node_modules/${alias}/lib`;
  plan.editorFiles.add(file);
  plan.usedIn(root.file);
  plan.edit(file, `Set "typescript.tsdk" to "${tsdk}".`, (text) => {
    const settings = parseJson(text);
    if (Object.entries(settings).some(([key, value]) => key.endsWith(".useTsgo") && value === true)) {
      plan.note(file, "It turns on TypeScript 7's language server, which cannot read the syntax. Turn `useTsgo` off.");
    }
    const keys = settings[NEWER_KEYS.tsdk] === undefined ? USUAL_KEYS : NEWER_KEYS;
    const current = String(settings[keys.tsdk] ?? "").replace(/^\.\/|\/$/g, "");
    if (current === tsdk) return text;
    if (current && !/^node_modules\/typescript(\/lib)?$/.test(current))
      throw new CannotEdit(`It names another TypeScript, "${current}".`);
    const edited = setValue(text, [keys.tsdk], tsdk);
    return settings[keys.prompt] === undefined ? setValue(edited, [keys.prompt], true) : edited;
  });
}
