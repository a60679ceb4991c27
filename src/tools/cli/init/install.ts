import fs from "node:fs";
import path from "node:path";
import spawn from "cross-spawn";
import type { Plan } from "./plan";
import { ALIASES } from "./steps/editor";

/** pnpm and Yarn would otherwise refuse to update their lockfile wherever `CI` is set. */
function installArguments({ manager }: Plan): string[] {
  if (manager.name === "pnpm") return ["install", "--no-frozen-lockfile"];
  return manager.isModernYarn ? ["install", "--no-immutable"] : ["install"];
}

/** Runs the project's package manager. Throws if that fails. */
export function install(plan: Plan, env: NodeJS.ProcessEnv): void {
  const { folder } = plan.project.root;
  const run = (program: string, args: string[]): void => {
    const { status, error } = spawn.sync(program, args, { cwd: folder, env, stdio: "inherit" });
    if (status === 0) return;
    const cause =
      (error as NodeJS.ErrnoException | undefined)?.code === "ENOENT" ? `${program} was not found` : "it failed";
    throw new Error(`The files are changed, but \`${program} ${args.join(" ")}\` is still to be run: ${cause}.`);
  };
  run(plan.manager.name!, installArguments(plan));
  if (hasLostTsc(folder)) run("npm", RELINK_TSC);
}

export const RELINK_TSC = ["rebuild", "typescript", "--ignore-scripts"];

/** When npm adds TypeScript 6 to a tree that has 7, it gives `tsc` to the newcomer. */
export function hasLostTsc(folder: string): boolean {
  const command = path.join(folder, "node_modules/.bin/tsc");
  if (!fs.existsSync(command) || !fs.existsSync(path.join(folder, "node_modules/typescript"))) return false;
  // On Windows it is a script that names its target.
  const target = fs.lstatSync(command).isSymbolicLink() ? fs.readlinkSync(command) : fs.readFileSync(command, "utf8");
  return Object.values(ALIASES).some((alias) => target.includes(`/${alias}/bin/`));
}
