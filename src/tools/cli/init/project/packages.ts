import fs from "node:fs";
import path from "node:path";
import semver from "semver";
import { globSync } from "tinyglobby";
import { isObject, type JsonObject, parseJson, stringsIn, valueAt } from "../edit/json";
import { CannotEdit } from "../edit/source";
import { parseYaml } from "../edit/yaml";
import { readText } from "./read-text";
import { type Command, commandsIn, programOf } from "./shell";

export const OWN_NAME = "babel-plugin-private-params";

const DEPENDENCY_FIELDS = ["devDependencies", "dependencies", "optionalDependencies"];

/** A folder, and then each one above it. */
export function foldersUp(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUp(parent)];
}

/** Where a package is installed for code in `folder`. Many packages hide their package.json from `require.resolve`. */
export function installedFolder(name: string, folder: string): string | undefined {
  return foldersUp(folder)
    .map((each) => path.join(each, "node_modules", name))
    .find((each) => fs.existsSync(path.join(each, "package.json")));
}

/** Reads a file without which nothing can be decided. */
function readEssential<T>(file: string, parse: (text: string) => T): T {
  try {
    return parse(readText(file));
  } catch (error) {
    throw error instanceof CannotEdit ? new Error(`${path.relative("", file)}: ${error.message}`) : error;
  }
}

/** A folder with a package.json, as it is before any change. */
export class Package {
  readonly file: string;
  readonly manifest: JsonObject;
  readonly scripts: Record<string, string>;
  readonly commands: Command[];
  /** The root of its workspace, or itself. */
  readonly root: Package;

  constructor(
    readonly folder: string,
    root?: Package,
  ) {
    this.root = root ?? this;
    this.file = this.path("package.json");
    this.manifest = readEssential(this.file, parseJson);
    const scripts = Object.entries(isObject(this.manifest.scripts) ? this.manifest.scripts : {});
    this.scripts = Object.fromEntries(scripts.filter((each): each is [string, string] => typeof each[1] === "string"));
    this.commands = Object.values(this.scripts).flatMap((script) => commandsIn(script));
  }

  path(name: string): string {
    return path.resolve(this.folder, name);
  }

  /** The first of these files that is in its folder. */
  find(names: string[]): string | undefined {
    return names.map((name) => this.path(name)).find((file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile());
  }

  /** Where and how its own package.json asks for a dependency. */
  declared(name: string): { field: string; range: string } | undefined {
    return DEPENDENCY_FIELDS.flatMap((field) => {
      const range = valueAt(this.manifest, field, name);
      return typeof range === "string" ? { field, range } : [];
    })[0];
  }

  /** The package that provides it with a dependency: itself, or the root of its workspace. */
  providerOf(name: string): Package | undefined {
    return [this, this.root].find((each) => each.declared(name));
  }

  /** The commands in its scripts that run one of these programs in its own folder. */
  runs(...programs: string[]): Command[] {
    return this.commands.filter((command) => !command.isElsewhere && programs.includes(programOf(command)));
  }

  /** The installed version of a dependency, or the declared range while that is not what is installed. */
  versionOf(name: string): string | undefined {
    const range = this.providerOf(name)?.declared(name)!.range.replace(`npm:${name}@`, "");
    const declared = range !== undefined && semver.validRange(range) ? range : undefined;
    const folder = installedFolder(name, this.folder);
    const installed =
      folder && semver.coerce(String(readEssential(path.join(folder, "package.json"), JSON.parse).version));
    return installed && semver.satisfies(installed, declared ?? "*") ? installed.version : declared;
  }

  /** Whether every version that a dependency may have lies in `range`. */
  has(name: string, range: string): boolean {
    const version = this.versionOf(name);
    return version !== undefined && semver.subset(version, range);
  }

  /** The folders of its workspace's packages. */
  memberFolders(): string[] {
    const pnpm = this.find(["pnpm-workspace.yaml"]);
    const { workspaces } = this.manifest;
    const listed = pnpm ? valueAt(readEssential(pnpm, parseYaml), "packages") : valueAt(workspaces, "packages");
    const patterns = stringsIn(listed ?? (Array.isArray(workspaces) ? workspaces : []));
    if (patterns.length === 0) return [];
    const manifests = globSync(
      patterns.map((pattern) => `${pattern.replace(/\/+$/, "")}/package.json`),
      { cwd: this.folder, ignore: "**/node_modules/**", expandDirectories: false },
    );
    const folders = manifests.map((file) => path.dirname(this.path(file)));
    return folders.filter((folder) => folder !== this.folder).sort();
  }
}

export interface Project {
  root: Package;
  /** The root and the packages of its workspace. */
  all: Package[];
  /** Those to set up: all of them from the root, and otherwise the one that the command was started in. */
  chosen: Package[];
}

export function findProject(start: string): Project {
  const hasManifest = (folder: string) => fs.existsSync(path.join(folder, "package.json"));
  const [nearest, ...above] = foldersUp(start).filter(hasManifest);
  if (!nearest) throw new Error(`There is no package.json in ${start} or above it. Run this in your project's folder.`);
  const workspace = above.find((folder) => isMemberOf(folder, nearest));
  const root = new Package(workspace ?? nearest);
  const all = [root, ...root.memberFolders().map((folder) => new Package(folder, root))];
  return { root, all, chosen: workspace ? all.filter(({ folder }) => folder === nearest) : all };
}

function isMemberOf(root: string, folder: string): boolean {
  try {
    return new Package(root).memberFolders().includes(folder);
  } catch {
    // A broken package.json somewhere above a project is not that project's concern.
    return false;
  }
}
