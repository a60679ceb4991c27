import fs from "node:fs";
import path from "node:path";
import { type JsonObject, parseJson, stringsIn, valueAt } from "../edit/json";
import { CannotEdit } from "../edit/source";
import type { Plan } from "../plan";
import { foldersUp } from "./packages";
import { argumentsOf, type Command, optionOf } from "./shell";

function isFile(file: string): boolean {
  return fs.existsSync(file) && fs.statSync(file).isFile();
}

/** A project is named by its config, or by the folder that has one. */
function configAt(place: string): string | undefined {
  return [place, path.join(place, "tsconfig.json")].find(isFile);
}

/** The configs that a call of `tsc`, `vue-tsc` or `svelte-check` starts from. */
export function configsNamedBy(command: Command, folder: string): string[] {
  const args = argumentsOf(command);
  const built = /^--?(b|build)$/.test(args[0] ?? "") ? args.filter((arg) => !arg.startsWith("-")) : [];
  const named = built.length > 0 ? built : [optionOf(command, "-p", "--project", "--tsconfig") ?? "."];
  return named.flatMap((name) => configAt(path.resolve(folder, name)) ?? []);
}

/** Reads TypeScript's configs as they will be after the changes that are planned so far. */
export class TsConfigs {
  constructor(private readonly plan: Plan) {}

  /** These configs and all that they refer to, without those that only list others. */
  withSources(starts: string[]): string[] {
    const found = new Set(starts);
    for (const file of found) {
      const references = [this.tryToRead(file)?.references ?? []].flat();
      for (const place of stringsIn(references.map((reference) => valueAt(reference, "path")))) {
        const referred = configAt(path.resolve(path.dirname(file), place));
        if (referred) found.add(referred);
      }
    }
    return [...found].filter((file) => {
      const { files, include } = this.tryToRead(file) ?? {};
      return !((files ?? include) && stringsIn([files, include]).length === 0);
    });
  }

  /** How many configs lie between a config and its farthest base. */
  depthOf(file: string, through: string[] = []): number {
    const bases = stringsIn(this.tryToRead(file)?.extends).flatMap(
      (base) => this.findBase(base, path.dirname(file)) ?? [],
    );
    const depths = bases
      .filter((base) => !through.includes(base))
      .map((base) => this.depthOf(base, [...through, file]));
    return Math.max(-1, ...depths) + 1;
  }

  /** A compiler option, and the config that sets it. `unknownBase` is a base that might, but cannot be found. */
  option(file: string, name: string, through: string[] = []): { value?: unknown; file?: string; unknownBase?: string } {
    if (through.includes(file)) throw new CannotEdit("It extends itself.");
    const config = this.read(file);
    const value = valueAt(config, "compilerOptions", name);
    if (value !== undefined) return { value, file };
    for (const base of stringsIn(config.extends).toReversed()) {
      const baseFile = this.findBase(base, path.dirname(file));
      if (!baseFile || !this.tryToRead(baseFile)) return { unknownBase: base };
      const inherited = this.option(baseFile, name, [...through, file]);
      if (inherited.file || inherited.unknownBase) return inherited;
    }
    return {};
  }

  private findBase(name: string, folder: string): string | undefined {
    const isPath = name.startsWith(".") || path.isAbsolute(name);
    const places = isPath
      ? [path.resolve(folder, name)]
      : foldersUp(folder).map((each) => path.join(each, "node_modules", name));
    const found = places.flatMap((place) => [place, `${place}.json`, path.join(place, "tsconfig.json")]).find(isFile);
    if (found) return fs.realpathSync(found);
    try {
      // A package may give its configs other names in `exports`.
      return require.resolve(name, { paths: [folder] });
    } catch {
      return undefined;
    }
  }

  private read(file: string): JsonObject {
    return parseJson(this.plan.read(file));
  }

  private tryToRead(file: string): JsonObject | undefined {
    try {
      return this.read(file);
    } catch (error) {
      if (error instanceof CannotEdit) return undefined;
      throw error;
    }
  }
}
