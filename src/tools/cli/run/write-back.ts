import fs from "node:fs";
import path from "node:path";
import { ReplaceError, replaceFiles } from "../replace-files";
import { unmask } from "./mask";
import type { Mirror } from "./mirror";
import type { Project } from "./project";
import { decode, type MaskedSource } from "./sources";
import type { StandIns } from "./stand-ins";

/** What tools keep for their own next run. Nobody misses it. */
const CACHE = /\.tsbuildinfo$|[\\/]\.svelte-(?:check|kit)[\\/]/;
const MOST_FILES_NAMED = 10;

function readIfThere(file: string): Buffer | undefined {
  return fs.lstatSync(file, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(file) : undefined;
}

/** Brings each change in the mirror to the real file. Returns a message for each file that it leaves alone. */
export async function writeBack(project: Project, mirror: Mirror, sources: MaskedSource[], standIns: StandIns) {
  const byFile = new Map(sources.map((source) => [source.file, source]));
  const problems: string[] = [];
  for (const { path: file, bytes: before } of project.files.values()) {
    const source = byFile.get(file);
    const changed = readIfThere(mirror.pathOf(file));
    if (!before || changed?.equals(source ? source.encode(source.masked.text) : before)) continue;
    try {
      if (!changed) throw new Error("The command removed it from the mirror.");
      let after = changed;
      if (source) {
        const { text, encode } = decode(changed);
        after = encode(unmask(file, text, source.syntax, standIns));
      }
      if (!readIfThere(file)?.equals(before)) throw new Error("It changed while the command ran.");
      await replaceFiles([{ file, before, after }]);
    } catch (error) {
      if (error instanceof ReplaceError && (error.signal || error.replaced.length > 0)) throw error;
      const [reason] = (error as Error).message.replace(`${file}: `, "").split("\n");
      problems.push(`${path.relative("", file)} was left as it is. ${reason}`);
    }
  }
  return problems;
}

/** A message about the files that the tool created, which go with the mirror. */
export function lostFiles(mirror: Mirror): string[] {
  const files = mirror.createdFiles().filter((file) => !CACHE.test(file));
  if (files.length === 0) return [];
  const names = files.slice(0, MOST_FILES_NAMED).map((file) => path.relative("", file));
  const more = files.length > names.length ? `, and ${files.length - names.length} more` : "";
  return [`Files that a tool creates in the mirror are not kept: ${names.join(", ")}${more}.`];
}
