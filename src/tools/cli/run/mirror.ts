import { type ChildProcess, spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { filesUnder, readIfPresent } from "../../shared/files";
import type { Project } from "./project";
import { CONFIG_FILE, foldersUpFrom, namesIn, realPathOf } from "./roots";

const INHERITED_FILES = new Set([".editorconfig", ".gitignore", ".ignore", ".prettierignore", "package.json"]);
/** Tools write to these folders in `node_modules`, so the mirror starts without them. */
const CACHE = /^\.(?:tmp|cache|vite.*|vue-global-types|svelte.*)$/;

const EMPTY = Buffer.alloc(0);
const REMOVAL = { recursive: true, force: true, maxRetries: 5 };
/** A script that removes the mirror once its input closes, which happens when this process ends, even by SIGKILL. */
const CLEANER = `process.stdin.resume().on("close", () => fs.rmSync(process.argv[1], ${JSON.stringify(REMOVAL)}))`;

/** A file of the project that a tool has rewritten in the mirror. */
export interface Change {
  file: string;
  /** What the real file held. */
  before: Buffer;
  /** Missing if the tool has removed the file. */
  changed?: Buffer;
}

export function readIfFile(file: string): Buffer | undefined {
  return fs.lstatSync(file, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(file) : undefined;
}

/**
 * A copy of a project in a temporary folder. Each file lies there under its whole path, so that relative paths lead
 * where they do in the project, and a report needs only the start of each path taken off.
 */
export class Mirror {
  readonly base = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), "private-params-mirror-")));
  private readonly cleaner: ChildProcess;
  /** What each file in the mirror held at the start. */
  private readonly written = new Map<string, Buffer>();

  constructor(private readonly project: Project) {
    this.cleaner = spawn(process.execPath, ["-e", CLEANER, this.base], {
      cwd: os.tmpdir(),
      env: { ...process.env, NODE_OPTIONS: "" },
      detached: true,
      windowsHide: true,
      stdio: ["pipe", "ignore", "ignore"],
    });
    // The run can do without it, since `remove` serves every ending but a kill.
    this.cleaner.on("error", () => {});
  }

  pathOf(file: string): string {
    const { root } = path.parse(file);
    return path.join(this.base, root.replaceAll(":", ""), file.slice(root.length));
  }

  /** `masked` has the contents of the files that differ from the real ones. */
  fill(masked: Map<string, Buffer>): void {
    const { roots, folders, files, links, stores } = this.project;
    const above = new Set(roots.flatMap((root) => foldersUpFrom(path.dirname(root))));
    for (const folder of [...above, ...folders]) fs.mkdirSync(this.pathOf(folder), { recursive: true });
    for (const { path: file, mode, bytes } of files.values())
      this.write(file, masked.get(file) ?? bytes ?? EMPTY, mode);
    for (const [link, target] of links) this.link(link, target, this.pathOf(target));
    for (const store of new Set(stores)) this.addStore(store);
    for (const folder of above) if (!this.project.holds(folder)) this.addInherited(folder);
  }

  changes(): Change[] {
    return [...this.project.files.values()].flatMap(({ path: file, bytes: before }) => {
      const copy = this.pathOf(file);
      const changed = readIfFile(copy);
      return !before || changed?.equals(this.written.get(copy)!) ? [] : { file, before, changed };
    });
  }

  /** The real paths of the files that a tool has added. */
  createdFiles(): string[] {
    const created = this.project.roots.flatMap((root) => {
      const top = this.pathOf(root);
      const found = filesUnder(top, { skipUnreadable: true }).filter((file) => !this.written.has(file));
      return found.map((file) => path.join(root, path.relative(top, file)));
    });
    return [...new Set(created)];
  }

  remove(): void {
    try {
      fs.rmSync(this.base, REMOVAL);
      this.cleaner.kill();
    } catch {
      // Something is still using the folder. The cleaner tries again once this process has ended.
      this.cleaner.unref();
    }
  }

  private write(file: string, contents: Buffer, mode?: number): void {
    const copy = this.pathOf(file);
    fs.writeFileSync(copy, contents, { mode });
    this.written.set(copy, contents);
  }

  private copy(file: string): void {
    try {
      this.write(file, fs.readFileSync(file));
    } catch (error) {
      // What is no file, or may not be read, would be of no use to the tool either.
      if (!["EISDIR", "ENOENT", "EACCES", "EPERM"].includes((error as NodeJS.ErrnoException).code!)) throw error;
    }
  }

  private link(file: string, realTarget: string, target = realTarget): void {
    try {
      // Windows lets anyone make a junction, which leads to a folder. A link to a file takes a privilege.
      const isFile = process.platform === "win32" && fs.statSync(realTarget, { throwIfNoEntry: false })?.isFile();
      fs.symlinkSync(target, this.pathOf(file), isFile ? "file" : "junction");
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EPERM") this.copy(file);
      // A project that lies in a package has its folders there already.
      else if (code !== "EEXIST") throw error;
    }
  }

  /** What a tool finds by looking upwards from the project. */
  private addInherited(folder: string): void {
    for (const name of namesIn(folder)) {
      const file = path.join(folder, name);
      if (this.project.holds(file)) continue;
      if (name === "node_modules" || name === ".git") this.addStore(file);
      else if (CONFIG_FILE.test(name) || INHERITED_FILES.has(name)) this.copy(file);
    }
  }

  private addStore(store: string): void {
    if (path.basename(store) === ".git") this.addRepository(store);
    else this.addPackages(store);
  }

  /** Each package is linked by itself, because one of the workspace has to lead to its masked copy. */
  private addPackages(folder: string): void {
    fs.mkdirSync(this.pathOf(folder), { recursive: true });
    for (const name of namesIn(folder).filter((each) => !CACHE.test(each))) {
      const entry = path.join(folder, name);
      const target = realPathOf(entry);
      if (!target) continue;
      if (name.startsWith("@")) this.addPackages(entry);
      else this.link(entry, target, this.project.folders.has(target) ? this.pathOf(target) : target);
    }
  }

  /**
   * Mirrors enough of `.git` for ignore files to count, and for git to list changed files. The index is a copy, as git
   * updates it.
   */
  private addRepository(git: string): void {
    const names = namesIn(git);
    if (!fs.statSync(git, { throwIfNoEntry: false })?.isDirectory()) {
      // In a work tree or a submodule, this is a file that says where the repository is.
      const where = /^gitdir: (.*)/.exec(readIfPresent(git))?.[1] ?? "";
      return this.write(git, Buffer.from(`gitdir: ${path.resolve(path.dirname(git), where)}\n`));
    }
    fs.mkdirSync(this.pathOf(git), { recursive: true });
    for (const name of names) {
      const entry = path.join(git, name);
      if (["objects", "refs", "reftable", "info"].includes(name)) this.link(entry, entry);
      else this.copy(entry);
    }
  }
}
