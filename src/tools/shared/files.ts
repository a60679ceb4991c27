import fs from "node:fs";
import path from "node:path";

/**
 * The file's text, or "" if it cannot be read. Another plugin may provide such a file, or else the tool will report it.
 */
export function readIfPresent(file: string): string {
  try {
    return fs.readFileSync(file, "utf8");
  } catch {
    return "";
  }
}

/** The files under a folder, but for `node_modules` and `.git`. Links are not followed. */
export function filesUnder(folder: string, { skipUnreadable = false, skipHidden = false } = {}): string[] {
  let entries: fs.Dirent[];
  try {
    entries = fs.readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    if (skipUnreadable) return [];
    throw error;
  }
  return entries.flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (!entry.isDirectory()) return entry.isFile() ? [file] : [];
    const isSkipped = ["node_modules", ".git"].includes(entry.name) || (skipHidden && entry.name.startsWith("."));
    return isSkipped ? [] : filesUnder(file, { skipUnreadable, skipHidden });
  });
}
