import fs from "node:fs";
import path from "node:path";
import { isWithin, realPathOf } from "./roots";

export interface ProjectFile {
  path: string;
  mode: number;
  /** Missing for a large file that none of the tools reads. */
  bytes?: Buffer;
}

/** What the tools lint, format, or read as configuration. */
const TEXT_EXTENSION =
  /\.(?:[cm]?[jt]sx?|vue|svelte|astro|html?|json[c5]?|s?css|less|mdx?|ya?ml|toml|graphql|gql|grit|svg|hbs)$/i;
const LARGEST_OTHER_FILE = 256 * 1024;

/** Build caches such as Cargo's, and Python's environments, mark themselves with one of these. */
const FOREIGN_FOLDER_MARKS = new Set(["CACHEDIR.TAG", "pyvenv.cfg"]);
/** It is enough that these exist: other kinds of repository, and the cache of svelte-check. */
const LEFT_EMPTY = new Set([".hg", ".svn", ".jj", ".svelte-check"]);

/** Everything under some folders, as it was when it was read. All paths are real ones. */
export class Project {
  readonly roots: string[] = [];
  /** Parents come before their children. */
  readonly folders = new Set<string>();
  readonly files = new Map<string, ProjectFile>();
  /** The target of each symbolic link. */
  readonly links = new Map<string, string>();
  /** Each `node_modules` and `.git`. They are not read. */
  readonly stores: string[] = [];
  readonly unreadable: string[] = [];

  holds(file: string): boolean {
    return this.roots.some((root) => isWithin(root, file));
  }

  /** Reads a file or folder, and whatever its links lead to, so that no link in the mirror has to lead out of it. */
  add(root: string): void {
    if (this.holds(root)) return;
    this.roots.push(root);
    this.attempt(root, () => (fs.statSync(root).isDirectory() ? this.addFolder(root) : this.addFile(root)));
    for (const target of this.links.values()) {
      const leadsUp = this.roots.some((each) => isWithin(target, each));
      if (!leadsUp && fs.existsSync(target)) this.add(target);
    }
  }

  private addFolder(folder: string): void {
    if (this.folders.has(folder)) return;
    const entries = fs.readdirSync(folder, { withFileTypes: true });
    if (entries.some(({ name }) => FOREIGN_FOLDER_MARKS.has(name)) && !this.roots.includes(folder)) return;
    this.folders.add(folder);
    for (const entry of entries) {
      const file = path.join(folder, entry.name);
      this.attempt(file, () => {
        if (entry.name === "node_modules" || entry.name === ".git") this.stores.push(file);
        else if (LEFT_EMPTY.has(entry.name)) this.folders.add(file);
        else if (entry.isDirectory()) this.addFolder(file);
        else if (entry.isFile()) this.addFile(file);
        else if (entry.isSymbolicLink())
          this.links.set(file, realPathOf(file) ?? path.resolve(folder, fs.readlinkSync(file)));
      });
    }
  }

  private addFile(file: string): void {
    const stats = fs.statSync(file);
    // TypeScript would take its record of an earlier build for a sign that the copies need no check.
    if (!stats.isFile() || file.endsWith(".tsbuildinfo")) return;
    const isRead = stats.size <= LARGEST_OTHER_FILE || TEXT_EXTENSION.test(file);
    this.files.set(file, { path: file, mode: stats.mode, bytes: isRead ? fs.readFileSync(file) : undefined });
  }

  private attempt(file: string, read: () => void): void {
    try {
      read();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== "ENOENT")
        this.unreadable.push(`${path.relative("", file)} cannot be read (${code}), and is left out.`);
    }
  }

  /** The texts that a tool may quote in a report. */
  texts(): string[] {
    return [...this.files.values()].flatMap(({ path, bytes }) =>
      bytes && TEXT_EXTENSION.test(path) ? bytes.toString() : [],
    );
  }
}
