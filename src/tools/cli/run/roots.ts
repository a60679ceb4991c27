// Decides which folders belong in the mirror, and finds the paths among a command's arguments.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { readIfPresent } from "../../shared/files";

/** The files that the tools look for in the folders above the one that they run in. */
export const CONFIG_FILE =
  /^(?:\.?biome\.jsonc?|\.ox(?:lint|fmt)rc\.jsonc?|ox(?:lint|fmt)\.config\.\w+|[jt]sconfig.*\.json|pnpm-workspace\.yaml)$/;

/** The folder itself comes first. */
export function foldersUpFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

export function isWithin(folder: string, file: string): boolean {
  return file === folder || file.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep);
}

export function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}

/** Returns nothing for a path that leads nowhere. */
export function realPathOf(file: string): string | undefined {
  try {
    return fs.realpathSync.native(file);
  } catch {
    return undefined;
  }
}

/** The repository that holds `start`. Without one it is the outermost workspace or config, or the nearest package. */
export function projectRootOf(start: string): string {
  // A stray package.json or a repository of dotfiles does not make these a project.
  const shared = [os.homedir(), os.tmpdir()].map((folder) => realPathOf(folder) ?? folder);
  let root: string | undefined;
  for (const folder of foldersUpFrom(start)) {
    if (shared.some((each) => isWithin(folder, each))) break;
    const names = namesIn(folder);
    if (names.includes(".git")) return folder;
    const isPackage = names.includes("package.json");
    const isWorkspace = isPackage && readIfPresent(path.join(folder, "package.json")).includes('"workspaces"');
    if (isWorkspace || (isPackage && !root) || names.some((name) => CONFIG_FILE.test(name))) root = folder;
  }
  return root ?? start;
}

export interface PathArgument {
  /** What stands before the path, such as `--config=`. */
  prefix: string;
  isAbsolute: boolean;
  /** The real path of the longest part that exists. */
  existing: string;
  /** What follows that, such as a glob. */
  rest: string;
}

/** Reads an argument as a path. A word that is no path comes out as a missing file in the current folder. */
export function readPathArgument(arg: string): PathArgument | undefined {
  const [, prefix, given] = /^(--?[\w-]+=|!|)(.*)$/s.exec(arg)!;
  const whole = path.resolve(given);
  const found = foldersUpFrom(whole).find((each) => fs.existsSync(each));
  const existing = found && realPathOf(found);
  // A pattern such as `/dist` in `--ignore-pattern` is not a path from the top of the disk.
  if (!existing || existing === path.dirname(existing)) return undefined;
  return { prefix, isAbsolute: path.isAbsolute(given), existing, rest: whole.slice(found.length) };
}
