import { existsSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { createView, isSourceFile } from "../../view";
import type { View } from "../../view/view";

export function readView(fileName: string): View | undefined {
  const source = isSourceFile(fileName) ? readText(fileName) : undefined;
  return source === undefined ? undefined : createView(fileName, source);
}

/** Decodes as TypeScript does: UTF-16 after its byte order mark, or else UTF-8. */
export function readText(fileName: string): string | undefined {
  let bytes: Buffer;
  try {
    bytes = readFileSync(fileName);
  } catch {
    // TypeScript reports a file that it cannot read.
    return undefined;
  }
  const mark = bytes.toString("hex", 0, 2);
  return new TextDecoder(mark === "fffe" ? "utf-16le" : mark === "feff" ? "utf-16be" : "utf-8").decode(bytes);
}

export function configFileOf(args: string[]): string | undefined {
  const flag = args.findIndex((arg) => /^--?(p|project)$/i.test(arg));
  return findConfigFile(flag < 0 ? undefined : args[flag + 1]);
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

/** A path as tsc prints it. */
export function printedPath(fileName: string): string {
  return path.relative(".", fileName).replaceAll(path.sep, "/");
}
