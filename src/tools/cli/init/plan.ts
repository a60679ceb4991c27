import fs from "node:fs";
import path from "node:path";
import { memo } from "../../../util/maps";
import type { Replacement } from "../replace-files";
import type { TextFile } from "../text-file";
import { CannotEdit } from "./edit/source";
import type { PackageManager } from "./project/package-manager";
import type { Package, Project } from "./project/packages";
import { BYTE_ORDER_MARK, openText, withoutMark } from "./project/read-text";

export interface Change extends Replacement {
  /** Without a byte order mark. Missing for a new file. */
  oldText?: string;
  newText: string;
}

export interface Note {
  file: string;
  text: string;
}

/** What the steps decide. Nothing is written while it is made, and each step reads what those before it planned. */
export class Plan {
  /** What is missing, and has to be done by hand. */
  readonly tasks: Note[] = [];
  /** What is worth knowing, though there may be nothing to do about it. */
  readonly notes: Note[] = [];
  /**
   * The packages that load this one, each with whether it needs `@babel/core`, and whether its scripts run our
   * commands.
   */
  readonly users = new Map<Package, { needsBabel: boolean; needsCommands: boolean }>();
  /** Files that only matter on the machine of someone who edits the code. */
  readonly editorFiles = new Set<string>();
  needsInstall = false;

  private readonly changed = new Map<string, Change>();
  private readonly opened = new Map<string, TextFile>();

  constructor(
    readonly project: Project,
    readonly manager: PackageManager,
  ) {}

  get changes(): Change[] {
    return [...this.changed.values()].sort((a, b) => (a.file < b.file ? -1 : 1));
  }

  read(file: string): string {
    return this.changed.get(realPath(file))?.newText ?? withoutMark(this.open(file).text);
  }

  /** Whether a file can be read, and has this in its text. */
  mentions(file: string, text: string): boolean {
    try {
      return this.read(file).includes(text);
    } catch {
      return false;
    }
  }

  /** Plans a change, to an empty text if the file is new. If that is not safe, `advice` becomes a task. */
  edit(file: string, advice: string, change: (text: string) => string): boolean {
    try {
      const real = realPath(file);
      const original = fs.existsSync(real) ? this.open(real) : undefined;
      const text = original || this.changed.has(real) ? this.read(real) : "";
      const newText = change(text);
      if (newText === text) return true;
      if (!this.owns(real)) throw new CannotEdit("It lies outside this project.");
      const oldText = original && withoutMark(original.text);
      this.changed.set(real, {
        file: real,
        before: original?.bytes,
        after: encode(newText, original),
        oldText,
        newText,
      });
      return true;
    } catch (error) {
      if (!(error instanceof CannotEdit)) throw error;
      this.task(file, `${error.message} ${advice}`);
      return false;
    }
  }

  /** Whether a file is the project's own, and not a dependency's or another project's. */
  owns(file: string): boolean {
    const relative = path.relative(this.project.root.folder, file);
    return (
      !path.isAbsolute(relative) && !relative.split(path.sep).some((part) => ["..", "node_modules"].includes(part))
    );
  }

  task(file: string, text: string): void {
    addOnce(this.tasks, { file, text });
  }

  note(file: string, text: string): void {
    addOnce(this.notes, { file, text });
  }

  packageAround(file: string): Package {
    return this.project.all.findLast(({ folder }) => file.startsWith(folder + path.sep)) ?? this.project.root;
  }

  /** Records that a file loads this package, so that the package around it must be able to find it. */
  usedIn(file: string, { needsBabel = false, needsCommands = false } = {}): void {
    const user = this.packageAround(file);
    const known = this.users.get(user);
    this.users.set(user, {
      needsBabel: needsBabel || !!known?.needsBabel,
      needsCommands: needsCommands || !!known?.needsCommands,
    });
  }

  private open(file: string): TextFile {
    const real = realPath(file);
    return memo(this.opened, real, () => openText(real));
  }
}

function realPath(file: string): string {
  return fs.existsSync(file) ? fs.realpathSync(file) : file;
}

function encode(text: string, original: TextFile | undefined): Buffer {
  try {
    return (
      original?.encode(original.text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK + text : text) ?? Buffer.from(text)
    );
  } catch {
    throw new CannotEdit("It is neither UTF-8 nor UTF-16, so an edit could damage it.");
  }
}

function addOnce(notes: Note[], note: Note): void {
  if (!notes.some(({ file, text }) => file === note.file && text === note.text)) notes.push(note);
}
