import MagicString from "magic-string";
import { Command as ServedCommand } from "../../run/tools";
import { isObject, type JsonPath, setValue } from "../edit/json";
import { CannotEdit } from "../edit/source";
import type { Plan } from "../plan";
import type { Package } from "../project/packages";
import { argumentsOf, type Command, commandLinesOf, commandsIn, programOf } from "../project/shell";
import { configsNamedBy, TsConfigs } from "../project/tsconfig";

/** The programs that `private-params run` serves, with their packages. */
const MIRRORED = new Map([
  ["oxlint", "oxlint"],
  ["oxfmt", "oxfmt"],
  ["biome", "@biomejs/biome"],
  ["vue-tsc", "vue-tsc"],
  ["svelte-check", "svelte-check"],
]);

/**
 * Programs whose arguments are text, files or the names of scripts, and never a command. `workspace` and `workspaces`
 * are Yarn's.
 */
const START_NO_COMMAND =
  /^(private-params(-\w+)?|echo|rm|rimraf|npm|pnpm|turbo|nx|lerna|npm-run-all2?|run-[sp]|workspaces?)$/;

const LEFT_ALONE = "is left as it is, and cannot read the syntax.";

/** Puts `private-params-tsc` in the place of `tsc`, and `private-params run` before each tool that it serves. */
export function setUpScripts(plan: Plan, pkg: Package, { canReplaceTsc }: { canReplaceTsc: boolean }): void {
  for (const [path, script] of scriptsOf(pkg)) {
    const place = path[0] === "scripts" ? `The script "${path[1]}"` : `The lint-staged command for "${path[1]}"`;
    const edited = new MagicString(script);
    for (const command of commandsIn(script)) {
      const program = programOf(command);
      const [{ start, end }] = command.words;
      if (program.startsWith("private-params")) plan.usedIn(pkg.file, { needsCommands: true });
      if (callsScript(pkg, command) || (program === "tsc" && !canReplaceTsc)) continue;
      const obstacle = obstacleTo(plan, pkg, command);
      if (obstacle) plan.note(pkg.file, `${place} ${obstacle}`);
      else if (program === "tsc") edited.overwrite(start, end, replacing(command, "private-params-tsc"));
      else if (MIRRORED.has(program)) edited.overwrite(start, end, replacing(command, `private-params run ${program}`));
    }
    if (!edited.hasChanged()) continue;
    const changed = edited.toString();
    plan.edit(pkg.file, `${place} should be: ${changed}`, (text) => setValue(text, path, changed));
    plan.usedIn(pkg.file, { needsCommands: true, needsBabel: changed.includes("private-params-tsc") });
  }
}

/** What to write in the place of a command's program. A bare word that `concurrently` was given must stay one word. */
function replacing({ words, isBareArgument }: Command, replacement: string): string {
  const folder = /^.*node_modules\/\.bin\//.exec(words[0].value)?.[0] ?? "";
  return isBareArgument && replacement.includes(" ") ? `"${folder}${replacement}"` : folder + replacement;
}

/** The command lines in a package.json, each with its place. */
function scriptsOf({ scripts, manifest }: Package): [JsonPath, string][] {
  const staged = Object.entries(isObject(manifest["lint-staged"]) ? manifest["lint-staged"] : {});
  const all: [JsonPath, unknown][] = [
    ...Object.entries(scripts).map(([name, script]): [JsonPath, unknown] => [["scripts", name], script]),
    ...staged.flatMap(([files, value]): [JsonPath, unknown][] =>
      Array.isArray(value)
        ? value.map((each, index) => [["lint-staged", files, index], each])
        : [[["lint-staged", files], value]],
    ),
  ];
  return all.filter((each): each is [JsonPath, string] => typeof each[1] === "string");
}

/** `yarn tsc` runs the script of that name, if there is one. */
function callsScript(pkg: Package, command: Command): boolean {
  return (
    /^(yarn|pnpm|bun)( run)?$/.test(command.launchers.at(-1) ?? "") && Object.hasOwn(pkg.scripts, programOf(command))
  );
}

export function isTool(name: string): boolean {
  return name === "tsc" || MIRRORED.has(name);
}

export function advice(tool: string): string {
  return `write \`${tool === "tsc" ? "private-params-tsc" : `private-params run ${tool}`}\` there.`;
}

/**
 * A tool that a command seems to start in a way that is not followed, as in `xargs tsc` or by the path of its script.
 */
function hiddenTool(pkg: Package, command: Command): string | undefined {
  if (START_NO_COMMAND.test(programOf(command)) || commandLinesOf(command).length > 0) return undefined;
  const names = command.words
    .map(({ value }) => value.split(" ")[0])
    .filter((name) => !Object.hasOwn(pkg.scripts, name));
  return names.map((name) => name.replace(/^.*node_modules\/.*\//, "")).find(isTool);
}

/** The end of a sentence that says why a command which involves one of the tools is left as it is. */
function obstacleTo(plan: Plan, pkg: Package, command: Command): string | undefined {
  const program = programOf(command);
  const name = program.replace(/(?<=.)@.*/, "");
  if (!isTool(name)) {
    const hidden = hiddenTool(pkg, command);
    return hidden && `has "${hidden}" in a place that cannot be followed. If it runs that tool, ${advice(hidden)}`;
  }
  const namesVersion = name !== program || /.@/.test(command.fromPackage ?? "");
  if (namesVersion || command.launchers.some((each) => each.endsWith(" dlx")) || isMissing(pkg, command)) {
    return `downloads ${name}. Make that a dependency, and ${advice(name)}`;
  }
  if (program === "tsc") return undefined;
  try {
    new ServedCommand([program, ...argumentsOf(command)]).checkServed();
  } catch (error) {
    return `${LEFT_ALONE} ${(error as Error).message}`;
  }
  if (program !== "vue-tsc" || !emits(plan, pkg, command)) return undefined;
  return `${LEFT_ALONE} private-params run serves vue-tsc only where it writes no files, as with --noEmit.`;
}

/** `npx` fetches what is not installed, and would not do so from behind `private-params run`. */
function isMissing(pkg: Package, command: Command): boolean {
  const name = MIRRORED.get(programOf(command));
  const fetches = command.launchers.some((each) => /^(npx|bunx|bun x|npm (exec|x))$/.test(each));
  return fetches && name !== undefined && !command.isElsewhere && !pkg.providerOf(name) && !pkg.versionOf(name);
}

function emits(plan: Plan, pkg: Package, command: Command): boolean {
  if (command.isElsewhere || argumentsOf(command).some((arg) => /^--noEmit$/i.test(arg))) return false;
  const configs = new TsConfigs(plan);
  return configs.withSources(configsNamedBy(command, pkg.folder)).some((file) => {
    try {
      const { value, unknownBase } = configs.option(file, "noEmit");
      return value !== true && !unknownBase;
    } catch (error) {
      if (error instanceof CannotEdit) return false;
      throw error;
    }
  });
}
