import { existsSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { createView, isSourceFile } from "../view";
import type { View } from "../view/view";

export function readView(fileName: string): View | undefined {
  if (!isSourceFile(fileName)) return undefined;
  let source: string;
  try {
    source = readFileSync(fileName, "utf8");
  } catch {
    // TypeScript reports a file that it cannot read.
    return undefined;
  }
  return createView(fileName, source.replace(/^\uFEFF/, ""));
}

/** The file that `--project` names, or else the nearest tsconfig.json. */
export function findConfigFile(project: string | undefined, folder = process.cwd()): string | undefined {
  const isFolder = project === undefined || statSync(project, { throwIfNoEntry: false })?.isDirectory();
  const file = isFolder ? path.resolve(project ?? folder, "tsconfig.json") : path.resolve(project);
  if (existsSync(file)) return file;
  const parent = path.dirname(folder);
  return project === undefined && parent !== folder ? findConfigFile(undefined, parent) : undefined;
}

export function isPrettyByDefault(): boolean {
  if (process.env.NO_COLOR) return false;
  return Boolean(process.env.FORCE_COLOR) || process.stdout.isTTY === true;
}
