import { pathToFileURL } from "node:url";
import { type Options, readOptions } from "../../options";
import { compileSource } from "../compile/compile-source";
import { withInlineMap } from "../compile/modules";

export interface CompiledFile {
  text: string;
  isModule: boolean;
}

let options: Options = {};

export function setOptions(given: Options): void {
  options = readOptions(given);
}

/** `format` is Node's, which it lacks where no package.json has a "type". */
export function compileFile(filename: string, code: string, format?: string | null): CompiledFile | undefined {
  const sourceType = format === "module" ? "module" : undefined;
  const compiled = compileSource(code, { filename, sourceType }, options);
  if (!compiled) return undefined;
  process.setSourceMapsEnabled(true);
  const map = { ...compiled.map, sources: [pathToFileURL(filename).href] };
  return { text: withInlineMap({ ...compiled, map }), isModule: compiled.isModule };
}
