import { type FSWatcher, statSync, watch } from "node:fs";
import path from "node:path";
import type { Access } from "./compilation";

const SETTLE_MS = 100;
const MAY_BE_INPUT = /\.(?:[cm]?[jt]sx?|json)$/i;

/** Watches the folders in which a compilation has read or looked for files. */
export class Watcher {
  private readonly folders = new Map<string, FSWatcher>();
  private readonly outputs = new Set<string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly onChange: () => void) {}

  note(name: string, kind: Access): void {
    const resolved = path.resolve(name);
    if (kind === "output") this.outputs.add(resolved);
    else this.watchFolder(kind === "folder" ? resolved : path.dirname(resolved));
  }

  private watchFolder(folder: string): void {
    if (this.folders.has(folder) || !isFolder(folder)) return;
    const watcher = watch(folder, (_, name) => this.changed(folder, path.join(folder, name ?? "")));
    this.folders.set(
      folder,
      watcher.on("error", () => this.forget(folder)),
    );
  }

  private forget(folder: string): void {
    this.folders.get(folder)?.close();
    this.folders.delete(folder);
  }

  private changed(folder: string, name: string): void {
    const holdsOutput = [...this.outputs].some((output) => output === name || output.startsWith(name + path.sep));
    const isRelevant = MAY_BE_INPUT.test(name) || this.folders.has(name) || isFolder(name);
    // A folder that was removed or replaced needs a new watcher.
    if (this.folders.has(name) && name !== folder && !holdsOutput) this.forget(name);
    if (holdsOutput || !isRelevant) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(this.onChange, SETTLE_MS);
  }
}

function isFolder(name: string): boolean {
  return statSync(name, { throwIfNoEntry: false })?.isDirectory() ?? false;
}
