import path from "node:path";
import { ReplaceError, replaceFiles } from "../replace-files";
import { unmask } from "./mask";
import { type Change, readIfFile } from "./mirror";
import { decode, type Source } from "./sources";
import type { StandIns } from "./stand-ins";

/** What tools keep for their own next run. Nobody misses it. */
const CACHE = /\.tsbuildinfo$|[\\/]\.svelte-(?:check|kit)[\\/]/;
const MOST_FILES_NAMED = 10;

/** Brings each change in the mirror to the real file. Returns a message for each file that it leaves alone. */
export async function writeBack(changes: Change[], sources: Source[], standIns: StandIns): Promise<string[]> {
  const byFile = new Map(sources.map((source) => [source.file, source]));
  const problems: string[] = [];
  for (const { file, before, changed } of changes) {
    const source = byFile.get(file);
    try {
      if (!changed) throw new Error("The command removed it from the mirror.");
      let after = changed;
      if (source) {
        const { text, encode } = decode(changed);
        after = encode(unmask(file, text, source.syntax, standIns));
      }
      if (!readIfFile(file)?.equals(before)) throw new Error("It changed while the command ran.");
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
export function lostFiles(created: string[]): string[] {
  const files = created.filter((file) => !CACHE.test(file));
  if (files.length === 0) return [];
  const names = files.slice(0, MOST_FILES_NAMED).map((file) => path.relative("", file));
  const more = files.length > names.length ? `, and ${files.length - names.length} more` : "";
  return [`Files that a tool creates in the mirror are not kept: ${names.join(", ")}${more}.`];
}
