import { pathToFileURL } from "node:url";
import { type Options, readOptions } from "../../options";
import { compileSource } from "../compile/compile-source";
import { withInlineMap } from "../compile/modules";

export interface CompiledFile {
  code: string;
  text: string;
  isModule: boolean;
}

let options: Options = {};
/** Node loads a CommonJS file twice when it is imported. It should be compiled, and warned of, once. */
const known = new Map<string, CompiledFile>();

export function setOptions(given: Options): void {
  options = readOptions(given);
  known.clear();
}

/** `format` is Node's, which it lacks where no package.json has a "type". */
export function compileFile(filename: string, code: string, format?: string | null): CompiledFile | undefined {
  if (known.get(filename)?.code === code) return known.get(filename);
  const sourceType = format === "module" ? "module" : undefined;
  const compiled = compileSource(code, { filename, sourceType }, options);
  if (!compiled) return undefined;
  process.setSourceMapsEnabled(true);
  const map = { ...compiled.map, sources: [pathToFileURL(filename).href] };
  known.set(filename, { code, text: withInlineMap({ ...compiled, map }), isModule: compiled.isModule });
  return known.get(filename);
}

/** Warns of nothing, since the file is compiled again either way. */
export function isModule(filename: string, code: string): boolean {
  return !!compileSource(code, { filename }, { ...options, lostArguments: "ignore" })?.isModule;
}
