import fs from "node:fs";
import path from "node:path";

export interface FoundFiles {
  /** Real paths, in order. A file with several names is listed under each. */
  files: string[];
  /** Those of `files` that were asked for by name. */
  named: Set<string>;
  /** The symbolic links that lead out of what was asked for. */
  links: { link: string; target: string; isFolder: boolean }[];
  /** One for each folder that cannot be read. */
  errors: string[];
}

const NOT_SOURCE = new Set(["node_modules", ".git", ".hg", ".svn"]);

/** Every file at or under the given paths. A link is followed only if it is given itself. */
export function findFiles(given: string[]): FoundFiles {
  const files = new Set<string>();
  const folders = new Set<string>();
  const named = new Set<string>();
  const links: string[] = [];
  const errors: string[] = [];

  function visit(folder: string): void {
    if (folders.has(folder)) return;
    folders.add(folder);
    let entries: fs.Dirent[] = [];
    try {
      entries = fs.readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      errors.push(`${folder}: This folder cannot be read (${code}). Make it readable, or name only the other folders.`);
    }
    for (const entry of entries.filter(({ name }) => !NOT_SOURCE.has(name))) {
      const file = path.join(folder, entry.name);
      if (entry.isDirectory()) visit(file);
      else if (entry.isSymbolicLink()) links.push(file);
      else if (entry.isFile()) files.add(file);
    }
  }

  for (const each of given) {
    const stats = fs.statSync(each, { throwIfNoEntry: false });
    if (!stats) throw new Error(`${each} does not exist.`);
    if (!stats.isDirectory() && !stats.isFile()) throw new Error(`${each} is neither a file nor a folder.`);
    const real = fs.realpathSync(each);
    if (stats.isDirectory()) visit(real);
    else for (const set of [files, named]) set.add(real);
  }

  const leadingOut = links.flatMap((link) => {
    if (!fs.existsSync(link)) return [];
    const target = fs.realpathSync(link);
    const stats = fs.statSync(target);
    const isFolder = stats.isDirectory();
    return files.has(target) || folders.has(target) || !(isFolder || stats.isFile()) ? [] : { link, target, isFolder };
  });
  return { files: [...files], named, links: leadingOut, errors };
}
