import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import * as t from "@babel/types";
import { moduleOf, usesOf } from "../edit/bindings";
import { addImport, freeName, importedName } from "../edit/imports";
import { CannotEdit, Source } from "../edit/source";
import type { Plan } from "../plan";
import { OWN_NAME, type Package } from "../project/packages";
import { optionOf } from "../project/shell";

/** The extensions of a config that is a script, in the order in which most tools look for them. */
export const SCRIPT_EXTENSIONS = ["js", "mjs", "ts", "cjs", "mts", "cts"];

export function scriptNames(stem: string): string[] {
  return SCRIPT_EXTENSIONS.map((extension) => `${stem}.${extension}`);
}

export function isScript(file: string): boolean {
  return SCRIPT_EXTENSIONS.includes(path.extname(file).slice(1));
}

export function manual(page: string): string {
  return `See docs/tools/${page} in this package's repository.`;
}

/** The configs that scripts hand to a program with one of these options. */
export function configsInScripts(pkg: Package, program: string, options: string[]): string[] {
  return pkg.runs(program).flatMap((command) => pkg.find([optionOf(command, ...options) ?? []].flat()) ?? []);
}

export function unique(files: (string | undefined)[]): string[] {
  return [...new Set(files.filter((file) => file !== undefined))];
}

/** Whether a module that `file` imports is one of the project's own, and names `entry` itself or by its own imports. */
export function importHas(plan: Plan, file: string, module: string, entry: string, seen = new Set([file])): boolean {
  const imported = findImport(file, module);
  if (!imported || seen.has(imported) || !plan.owns(imported)) return false;
  seen.add(imported);
  return fileHas(plan, imported, entry, seen);
}

export function fileHas(plan: Plan, file: string, entry: string, seen = new Set([file])): boolean {
  try {
    const { nodes } = isScript(file) ? Source.script(plan.read(file), file) : Source.json(plan.read(file));
    if (nodes.some((node) => t.isStringLiteral(node, { value: entry }))) return true;
    return unique(nodes.map(moduleOf)).some((module) => importHas(plan, file, module, entry, seen));
  } catch (error) {
    if (error instanceof CannotEdit) return false;
    throw error;
  }
}

function findImport(file: string, module: string): string | undefined {
  if (module.startsWith(".")) {
    const place = path.resolve(path.dirname(file), module);
    const candidates = [place, ...scriptNames(place.replace(/\.[cm]?js$/, "")), ...scriptNames(`${place}/index`)];
    return candidates.find((each) => fs.existsSync(each) && fs.statSync(each).isFile());
  }
  try {
    return createRequire(file).resolve(module);
  } catch {
    return undefined;
  }
}

/**
 * Edits a config that imports one of this package's entries. `use` gets the name that the import has or will have.
 * A config that cannot be followed but uses the import was set up by hand, and is taken on trust.
 */
export function withImport(
  text: string,
  file: string,
  entry: string,
  use: (source: Source, name: string) => string,
): string {
  const module = `${OWN_NAME}/${entry}`;
  const source = Source.script(text, file);
  const imported = importedName(source, module);
  const name = imported ?? freeName(source, "privateParams");
  try {
    const edited = use(source, name);
    return imported || edited === text ? edited : addImport(source.withText(edited), name, module);
  } catch (error) {
    const isNamed = source.nodes.some((node) => t.isStringLiteral(node, { value: module }));
    if (error instanceof CannotEdit && (imported ? usesOf(source, imported).length > 0 : isNamed)) return text;
    throw error;
  }
}
