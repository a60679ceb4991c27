import { type FSWatcher, statSync, watch, type WatchEventType } from "node:fs";
import path from "node:path";
import type { Access } from "./sources";

const SETTLE_MS = 100;
const MAY_BE_INPUT = /\.(?:[cm]?[jt]sx?|json)$/i;

/** Watches the files that a compilation has read or looked for, and the folders that it has listed. */
export class Watcher {
  private readonly watchers = new Map<string, { watcher: FSWatcher; identity: string }>();
  private readonly listed = new Set<string>();
  /** The files that were read or looked for, and the missing folders on the way to each. */
  private readonly sought = new Set<string>();
  /** The files that were written, and the folders that hold them. */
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
    const identity = identityOf(folder);
    if (!identity) return false;
    // Only the folder above is told when this one is moved away or replaced.
    if (path.dirname(folder) !== folder) this.watchFolder(path.dirname(folder));
    try {
      const watcher = watch(folder, (event, name) => this.changed(folder, path.join(folder, name ?? ""), event));
      this.watchers.set(folder, { watcher: watcher.on("error", () => this.forget(folder)), identity });
    } catch (error) {
      // The search for node_modules leads through folders that the user may not read.
      if (!/^(EACCES|EPERM|ENOENT)$/.test((error as NodeJS.ErrnoException).code ?? "")) throw error;
    }
    return true;
  }

  /** A watcher follows its folder wherever that is moved, so those of the folders inside are stale as well. */
  private forget(folder: string): void {
    for (const [name, { watcher }] of this.watchers) {
      if (name !== folder && !name.startsWith(folder + path.sep)) continue;
      watcher.close();
      this.watchers.delete(name);
    }
  }

  private changed(folder: string, name: string, event: WatchEventType): void {
    const watched = name === folder ? undefined : this.watchers.get(name);
    const isOutput = this.outputs.has(name);
    // A new folder may get the identity of a removed one, so a "rename" event counts too. It does not for an output
    // folder, where our own writing may have caused it.
    const isReplaced = watched && (watched.identity !== identityOf(name) || (event === "rename" && !isOutput));
    if (isReplaced) this.forget(name);
    else if (isOutput || !this.isInput(folder, name)) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(this.onChange, SETTLE_MS);
  }

  /** Some systems do not say which file has changed, and then `name` is the folder itself. */
  private isInput(folder: string, name: string): boolean {
    if (name === folder || this.sought.has(name)) return true;
    return this.listed.has(folder) && (MAY_BE_INPUT.test(name) || identityOf(name) !== undefined);
  }
}

/** What tells a folder from another that takes its name. `undefined` for what is no folder. */
function identityOf(name: string): string | undefined {
  try {
    const stats = statSync(name, { bigint: true });
    return stats.isDirectory() ? `${stats.dev}:${stats.ino}:${stats.birthtimeNs}` : undefined;
  } catch {
    return undefined;
  }
}
