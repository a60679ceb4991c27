import fs from "node:fs";
import { isDraft, type Replacement } from "../replace-files";
import { readTextFile } from "../text-file";
import { type Ejected, type EjectOptions, ejectText } from "./eject-file";
import { kindOf } from "./file-kinds";
import { findFiles } from "./find-files";

export interface Changes {
  replacements: Replacement[];
  /** What stays although it may have the syntax, and what may behave differently. None of these stops the command. */
  notes: string[];
  errors: string[];
}

/** Works out what ejecting the given files and folders would change. It writes nothing. */
export function findChanges(given: string[], options: EjectOptions): Changes {
  const { files, named, links, errors } = findFiles(given);
  const changes: Changes = { replacements: [], notes: [], errors };
  const replaced = new Set<string>();
  for (const file of files) {
    try {
      const { replacement, note, differences = [] } = changeOf(file, options, named.has(file));
      if (note) changes.notes.push(`${file}: ${note}`);
      changes.notes.push(...differences.map((difference) => `${file}:${difference}`));
      if (!replacement) continue;
      // Hard links are one file, which is replaced once.
      const { dev, ino, nlink } = fs.statSync(file, { bigint: true });
      const identity = nlink > 1 ? `${dev}:${ino}` : file;
      if (!replaced.has(identity)) changes.replacements.push(replacement);
      replaced.add(identity);
    } catch (error) {
      const { message } = error as Error;
      errors.push(message.startsWith(file) ? message : `${file}: ${message}`);
    }
  }
  for (const { link, target, isFolder } of links) {
    if (!isFolder && isSurelyOrdinary(target, options)) continue;
    changes.notes.push(`${link}: This link to ${target} was not followed. Name it to have it rewritten.`);
  }
  return changes;
}

function changeOf(
  file: string,
  options: EjectOptions,
  isNamed: boolean,
): Omit<Ejected, "text"> & { replacement?: Replacement } {
  if (isDraft(file)) return { note: "An earlier run was killed and left this draft. Delete it." };
  let contents;
  try {
    contents = readTextFile(file);
  } catch (error) {
    const note = `This file cannot be read (${(error as NodeJS.ErrnoException).code}).`;
    if (isNamed || "as" in kindOf(file)) throw new Error(note, { cause: error });
    return { note };
  }
  if (!contents) return isNamed || "as" in kindOf(file) ? { note: "This file is binary, and stays as it is." } : {};
  const { text, note, differences } = ejectText(file, contents.text, options, isNamed);
  if (text === contents.text) return { note };
  return { note, differences, replacement: { file, before: contents.bytes, after: contents.encode(text) } };
}

function isSurelyOrdinary(file: string, options: EjectOptions): boolean {
  try {
    const { replacement, note } = changeOf(file, options, false);
    return !replacement && !note;
  } catch {
    return false;
  }
}
