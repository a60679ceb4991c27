import fs from "node:fs";
import path from "node:path";

/** A path that is not on disk is another plugin's to load, or the tool's to report. */
export function readIfPresent(file: string): string {
  try {
    return fs.readFileSync(file, "utf8");
  } catch {
    return "";
  }
}

/** The files under a folder, but for `node_modules` and `.git`. Links are not followed. */
export function filesUnder(folder: string): string[] {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory()) return ["node_modules", ".git"].includes(entry.name) ? [] : filesUnder(file);
    return entry.isFile() ? [file] : [];
  });
}
