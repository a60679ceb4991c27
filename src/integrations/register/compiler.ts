// What the hooks do for a file that may have the syntax.
import { fileURLToPath, pathToFileURL } from "node:url";
import { type Options, readOptions } from "../../options";
import { compileSource } from "../compile/compile-source";
import { readIfPresent } from "../compile/files";
import { withInlineMap } from "../compile/modules";
import { warnOfUnmappedCoverage } from "./coverage";
import type { Context, Loaded } from "./load";

export { readIfPresent } from "../compile/files";
export { importBabelFor } from "../compile/modules";
export { overlay, withOverlay } from "../compile/overlay";

export type CompiledLoad = Loaded & { source: string };

interface CompiledFile {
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
  warnOfUnmappedCoverage();
  const map = { ...compiled.map, sources: [pathToFileURL(filename).href] };
  known.set(filename, { code, text: withInlineMap({ ...compiled, map }), isModule: compiled.isModule() });
  return known.get(filename);
}

/** Warns of nothing, since the file is compiled again either way. */
export function isModule(filename: string, code: string): boolean {
  return !!compileSource(code, { filename }, { ...options, lostArguments: "ignore" })?.isModule();
}

/** Compiles what the next hook loaded. Returns `undefined` for a file without the syntax. */
export function compileLoaded(url: string, context: Context, loaded: Loaded, code: string): CompiledLoad | undefined {
  const compiled = compileFile(fileURLToPath(url), code, context.format);
  if (!compiled) return undefined;
  // Where Node had to tell the format from the source, it took a file that it could not parse for CommonJS.
  const isMisjudged = compiled.isModule && !/^(module|commonjs)/.test(context.format ?? "");
  const format = isMisjudged ? loaded.format?.replace("commonjs", "module") : loaded.format;
  return { ...loaded, format, source: compiled.text };
}

/** To tell the format of a TypeScript file, Node strips its types, and that fails on a private parameter. */
export function compileRefused(url: string, error: unknown): CompiledLoad {
  const isSyntaxError = /^ERR_\w+_TYPESCRIPT_SYNTAX$/.test((error as { code?: string } | undefined)?.code ?? "");
  const loaded = { format: "commonjs-typescript", shortCircuit: true };
  const compiled = isSyntaxError && compileLoaded(url, {}, loaded, readIfPresent(fileURLToPath(url)));
  if (!compiled) throw error;
  return compiled;
}
