import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import spawn from "cross-spawn";
import { replaceFiles } from "../replace-files";
import { hasLostTsc, install, RELINK_TSC } from "./install";
import type { Change, Plan } from "./plan";
import { Report } from "./report";
import { planSetUp } from "./steps";

const USAGE = `Usage: private-params init [options]

Finds the tools that this project uses, and sets each up for private parameters. It shows the changes and asks first.
With no terminal and no option, it only shows them.

  -y, --yes     Make the changes without asking
  --check       Change nothing, and exit with 1 while something is missing
  --no-install  After a change of dependency, do not run the package manager
  -h, --help    Show this text`;

/** Where the command runs, and how it reaches its user. */
export interface Surroundings {
  folder: string;
  env: NodeJS.ProcessEnv;
  hasColors: boolean;
  print(text: string): void;
  /** Missing where there is no terminal. */
  confirm?(question: string): Promise<boolean>;
}

function readOptions(args: string[]) {
  const flag = { type: "boolean" } as const;
  const options = { yes: { ...flag, short: "y" }, check: flag, "no-install": flag, help: { ...flag, short: "h" } };
  try {
    const { values } = parseArgs({ args, options });
    if (values.yes && values.check) throw new Error("--check changes nothing, so it cannot go with --yes.");
    return values;
  } catch (error) {
    throw new Error(`${(error as Error).message}\n\n${USAGE}`, { cause: error });
  }
}

/** Runs the command, and returns its exit code. */
export async function init(args: string[], surroundings: Surroundings): Promise<number> {
  const { env, print, confirm } = surroundings;
  const options = readOptions(args);
  if (options.help) {
    print(USAGE);
    return 0;
  }

  const folder = fs.realpathSync(surroundings.folder);
  const plan = planSetUp(folder, env.npm_config_user_agent);
  const { changes, tasks, notes, project } = plan;
  if (hasLostTsc(project.root.folder)) {
    plan.note(
      project.root.file,
      `The editor's TypeScript 6 has taken over \`tsc\`. Run \`npm ${RELINK_TSC.join(" ")}\`.`,
    );
  }
  const report = new Report(folder, surroundings.hasColors);
  for (const change of changes) print(report.diff(change));
  if (tasks.length > 0) print(report.list("To do by hand:", tasks));
  if (notes.length > 0) print(report.list("Good to know:", notes));

  if (changes.length === 0) {
    print(summaryWithoutChanges(plan));
    return options.check && tasks.length > 0 ? 1 : 0;
  }
  const files = `${changes.length} file${changes.length === 1 ? "" : "s"}`;
  if (options.check) {
    const isMissing = tasks.length > 0 || changes.some((change) => !isPersonal(plan, change));
    print(
      `${isMissing ? "The set-up is not complete" : "Only settings that Git ignores are missing"}. \`private-params init\` would change ${files}.`,
    );
    return isMissing ? 1 : 0;
  }

  const installs = plan.needsInstall && !options["no-install"] && plan.manager.name !== undefined;
  const question = `Change ${files}${installs ? ` and run \`${plan.manager.name} install\`` : ""}?`;
  if (!options.yes && !(await confirm?.(question))) {
    print(`No file was changed.${confirm ? "" : " To make these changes, run `private-params init --yes`."}`);
    return 0;
  }
  await write(changes);
  print(`Changed ${files}.`);
  if (installs) install(plan, env);
  for (const step of nextSteps(plan, installs)) print(step);
  return 0;
}

function summaryWithoutChanges({ tasks, users }: Plan): string {
  if (tasks.length > 0) return "No file was changed. The rest is to do by hand.";
  return users.size > 0
    ? "Everything is set up."
    : "No tool was found that needs a change. See docs/tools.md in this package's repository.";
}

/** An editor's settings that Git ignores are missing from every fresh clone, which must not fail CI. */
function isPersonal({ editorFiles, project }: Plan, { file }: Change): boolean {
  return (
    editorFiles.has(file) &&
    spawn.sync("git", ["check-ignore", "--quiet", file], { cwd: project.root.folder }).status === 0
  );
}

async function write(changes: Change[]): Promise<void> {
  const madeFolders: string[] = [];
  try {
    for (const { file } of changes) {
      if (!fs.existsSync(path.dirname(file))) madeFolders.push(fs.mkdirSync(path.dirname(file), { recursive: true })!);
    }
    await replaceFiles(changes);
  } catch (error) {
    for (const made of madeFolders) fs.rmSync(made, { recursive: true });
    throw error;
  }
}

function nextSteps({ needsInstall, manager, changes, tasks }: Plan, hasInstalled: boolean): string[] {
  const steps: string[] = [];
  if (needsInstall && !hasInstalled) {
    const unknown = "There are lockfiles of several package managers, so install them with the one that you use.";
    steps.push(`The dependencies have changed. ${manager.name ? `Run \`${manager.name} install\`.` : unknown}`);
  }
  if (changes.some(({ file }) => /[jt]sconfig[^/\\]*$|settings\.json$/.test(file))) {
    steps.push('In VS Code, run "TypeScript: Select TypeScript Version" and pick the workspace\'s.');
  }
  if (tasks.length > 0) steps.push('What is listed under "To do by hand" is still missing.');
  return steps;
}
