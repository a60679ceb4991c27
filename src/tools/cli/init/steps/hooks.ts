import { readIfPresent } from "../../../shared/files";
import { stringsIn } from "../edit/json";
import type { Plan } from "../plan";
import type { Package } from "../project/packages";
import { scriptNames } from "./configs";
import { advice, isTool } from "./scripts";

/** Files that hold command lines for Git's hooks, each in a format of its own. */
const HOOK_FILES = [
  ...["", ".json", ".yaml", ".yml"].map((extension) => `.lintstagedrc${extension}`),
  ...[".lintstagedrc", "lint-staged.config"].flatMap(scriptNames),
  ...["lefthook.yml", "lefthook.yaml", ".lefthook.yml", ".husky/pre-commit", ".husky/pre-push"],
];

/** A word, unless it is a key, a part of a path, or follows `run`, as a script's name and our own command do. */
const POSSIBLE_PROGRAM = /(?<![\w./-]|\brun +)(?:@biomejs\/)?([\w-]+)(?![\w./:-])/g;

/** Names the tools that hooks start without this package. They would stop the first commit that has the syntax. */
export function noteHooks(plan: Plan, pkg: Package): void {
  const note = (file: string, commands: string): void => {
    for (const [, name] of commands.replace(/^\s*(#|\/\/).*/gm, "").matchAll(POSSIBLE_PROGRAM)) {
      if (isTool(name)) plan.note(file, `A Git hook has "${name}". If it runs that tool, ${advice(name)}`);
    }
  };
  note(pkg.file, stringsIn([pkg.manifest["simple-git-hooks"], pkg.manifest["nano-staged"]]).join("\n"));
  for (const file of HOOK_FILES.flatMap((name) => pkg.find([name]) ?? [])) note(file, readIfPresent(file));
}
