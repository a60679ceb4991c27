import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { setImmediate } from "node:timers/promises";

export interface Replacement {
  /** A real path, not a symbolic link. */
  file: string;
  /** What the file held when it was read. Missing for a file to create. */
  before?: Buffer;
  after: Buffer;
}

/** The message gives the cause, and then the state that the files are in. */
export class ReplaceError extends Error {
  constructor(
    cause: string,
    /** The files that were replaced and could not be put back. As a rule there are none. */
    readonly replaced: string[],
    readonly signal?: NodeJS.Signals,
  ) {
    const state = ["These files were changed and could not be put back. No other was changed:", ...replaced];
    super(`${cause}\n\n${replaced.length > 0 ? state.join("\n") : "No file was changed."}`);
  }
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Only a process that was killed outright leaves one behind. */
export function isDraft(file: string): boolean {
  return /^\.private-params-[\da-f]+\.draft$/.test(path.basename(file));
}

/**
 * Replaces all of the files or none, and none that has changed since it was read. Each keeps its mode, its owner and
 * its hard links. Throws a `ReplaceError`, also if a signal stops it. Once the first file is replaced, signals wait.
 */
export async function replaceFiles(replacements: Replacement[]): Promise<void> {
  let signal: NodeJS.Signals | undefined;
  const onSignal = (name: NodeJS.Signals): void => void (signal = name);
  for (const name of SIGNALS) process.on(name, onSignal);
  const drafts: Draft[] = [];
  let current = "";
  try {
    // Every draft is written before any file is touched, so that a full disk loses nothing.
    for (const replacement of replacements) {
      current = replacement.file;
      const draft = new Draft(replacement);
      drafts.push(draft);
      draft.write();
      // A signal is heard only in a full turn of the event loop.
      await setImmediate().then(setImmediate);
      if (signal) throw new Error(`Stopped by ${signal}.`);
    }
    for (const step of ["check", "install"] as const) {
      for (const draft of drafts) {
        current = draft.replacement.file;
        draft[step]();
      }
    }
  } catch (error) {
    const { message } = error as Error;
    const replaced = drafts.filter((draft) => !draft.undo()).map(({ replacement }) => replacement.file);
    throw new ReplaceError(signal ? message : `${current}: ${message}`, replaced, signal);
  } finally {
    for (const draft of drafts) draft.discard();
    for (const name of SIGNALS) process.off(name, onSignal);
  }
}

/** The new contents of a file, beside it. */
class Draft {
  private readonly path: string;
  /** A rename would cut the file from its other names, or give it to another owner. */
  private mustOverwrite = false;
  private state: "untouched" | "half written" | "replaced" = "untouched";

  constructor(readonly replacement: Replacement) {
    this.path = path.join(path.dirname(replacement.file), `.private-params-${randomBytes(6).toString("hex")}.draft`);
  }

  write(): void {
    const { file, before, after } = this.replacement;
    this.check();
    if (!before) return fs.writeFileSync(this.path, after, { flag: "wx", flush: true });
    fs.accessSync(file, fs.constants.W_OK);
    const { mode, uid, gid, nlink } = fs.statSync(file);
    // Nobody else can read the draft until it has the file's owner and mode.
    fs.writeFileSync(this.path, after, { flag: "wx", mode: mode & 0o600, flush: true });
    this.mustOverwrite = nlink > 1 || !succeeds(() => fs.chownSync(this.path, uid, gid));
    if (!this.mustOverwrite) fs.chmodSync(this.path, mode);
  }

  check(): void {
    const { file, before } = this.replacement;
    const isSame = fs.existsSync(file) ? before?.equals(fs.readFileSync(file)) : !before;
    if (!isSame) throw new Error("It changed after it was read. Run the command again.");
  }

  install(): void {
    this.check();
    if (this.mustOverwrite) this.overwrite(this.replacement.after);
    else fs.renameSync(this.path, this.replacement.file);
    this.state = "replaced";
  }

  /** Returns whether the file is free of this change. One that was saved again meanwhile is left alone. */
  undo(): boolean {
    const { file, before, after } = this.replacement;
    this.discard();
    if (this.state === "untouched") return true;
    return succeeds(() => {
      if (this.state === "replaced") new Draft({ file, before: after, after }).check();
      // This needs no rename, which may be what failed.
      if (before) this.overwrite(before);
      else fs.rmSync(file);
    });
  }

  discard(): void {
    succeeds(() => fs.unlinkSync(this.path));
  }

  /** The file is cut to length last, so that it keeps the room that its old contents need. */
  private overwrite(bytes: Buffer): void {
    const descriptor = fs.openSync(this.replacement.file, "r+");
    try {
      this.state = "half written";
      fs.writeFileSync(descriptor, bytes);
      fs.ftruncateSync(descriptor, bytes.length);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
  }
}

function succeeds(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}
