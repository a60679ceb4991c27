import { type FSWatcher, statSync, watch } from "node:fs";
import path from "node:path";
import type { Access } from "./sources";

const SETTLE_MS = 100;
const MAY_BE_INPUT = /\.(?:[cm]?[jt]sx?|json)$/i;

/** Watches the files that a compilation has read or looked for, and the folders that it has listed. */
export class Watcher {
  private readonly watchers = new Map<string, FSWatcher>();
  private readonly listed = new Set<string>();
  /** With the missing folders on the way to each. */
  private readonly sought = new Set<string>();
  /** With the folders that hold them. */
  private readonly outputs = new Set<string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly onChange: () => void) {}

  note(name: string, kind: Access): void {
    let current = path.resolve(name);
    if (kind === "output") {
      for (; !this.outputs.has(current); current = path.dirname(current)) this.outputs.add(current);
    } else if (kind === "folder" && this.watchFolder(current)) {
      this.listed.add(current);
    } else {
      // A file may appear in a folder that does not exist yet.
      do this.sought.add(current);
      while (current !== (current = path.dirname(current)) && !this.watchFolder(current));
    }
  }

  /** Returns whether the folder exists. */
  private watchFolder(folder: string): boolean {
    if (this.watchers.has(folder)) return true;
    if (!isFolder(folder)) return false;
    try {
      const watcher = watch(folder, (_, name) => this.changed(folder, path.join(folder, name ?? "")));
      this.watchers.set(
        folder,
        watcher.on("error", () => this.forget(folder)),
      );
    } catch (error) {
      // The search for node_modules leads through folders that the user may not read.
      if (!/^(EACCES|EPERM|ENOENT)$/.test((error as NodeJS.ErrnoException).code ?? "")) throw error;
    }
    return true;
  }

  private forget(folder: string): void {
    this.watchers.get(folder)?.close();
    this.watchers.delete(folder);
  }

  private changed(folder: string, name: string): void {
    if (this.outputs.has(name)) return;
    const isListed = this.listed.has(folder) && (MAY_BE_INPUT.test(name) || isFolder(name));
    if (!isListed && !this.sought.has(name) && !this.watchers.has(name)) return;
    // A folder that was removed or replaced needs a new watcher.
    if (name !== folder) this.forget(name);
    clearTimeout(this.timer);
    this.timer = setTimeout(this.onChange, SETTLE_MS);
  }
}

function isFolder(name: string): boolean {
  try {
    return statSync(name).isDirectory();
  } catch {
    return false;
  }
}
