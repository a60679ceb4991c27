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

const REMOVAL = { recursive: true, force: true, maxRetries: 5 };
/** Its input closes when this process ends, even by SIGKILL. */
const CLEANER = `process.stdin.resume().on("close", () => fs.rmSync(process.argv[1], ${JSON.stringify(REMOVAL)}))`;

/**
 * A copy of a project in a temporary folder. Each file lies there under its whole path, so that relative paths lead
 * where they do in the project, and a report needs only the start of each path taken off.
 */
export class Mirror {
  readonly base = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), "private-params-mirror-")));
  private readonly cleaner: ChildProcess;
  /** The files in the mirror that are ours, and not a tool's. */
  private readonly written = new Set<string>();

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
    for (const { path: file, mode, bytes } of files.values()) this.write(file, masked.get(file) ?? bytes ?? "", mode);
    for (const [link, target] of links) this.link(link, target, this.pathOf(target));
    for (const store of new Set(stores)) this.addStore(store);
    for (const folder of above) if (!this.project.holds(folder)) this.addInherited(folder);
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

  private write(file: string, contents: Buffer | string, mode?: number): void {
    const copy = this.pathOf(file);
    fs.writeFileSync(copy, contents, { mode });
    this.written.add(copy);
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
      if ((error as NodeJS.ErrnoException).code !== "EPERM") throw error;
      this.copy(file);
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
      if (!target || this.project.holds(entry) !== this.project.holds(folder)) continue;
      if (name.startsWith("@")) this.addPackages(entry);
      else this.link(entry, target, this.project.folders.has(target) ? this.pathOf(target) : target);
    }
  }

  /** Enough for ignore files to count, and for git to list changed files. The index is a copy, as git updates it. */
  private addRepository(git: string): void {
    const names = namesIn(git);
    if (!fs.statSync(git, { throwIfNoEntry: false })?.isDirectory()) {
      // In a work tree or a submodule, this is a file that says where the repository is.
      const where = /^gitdir: (.*)/.exec(readIfPresent(git))?.[1] ?? "";
      return this.write(git, `gitdir: ${path.resolve(path.dirname(git), where)}\n`);
    }
    fs.mkdirSync(this.pathOf(git), { recursive: true });
    for (const name of names) {
      const entry = path.join(git, name);
      if (["objects", "refs", "reftable", "info"].includes(name)) this.link(entry, entry);
      else this.copy(entry);
    }
  }
}
