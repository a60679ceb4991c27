import { pathToFileURL } from "node:url";
import { type Options, readOptions } from "../../../options";
import { compileSource } from "../../compile/compile-source";
import { withInlineMap } from "../../compile/inline-map";
import { warnOfUnmappedCoverage } from "./coverage";

interface CompiledFile {
  code: string;
  text: string;
  isModule: boolean;
}

let options = readOptions({});
/** Node loads a CommonJS file twice when it is imported. It should be compiled, and warned of, once. */
const known = new Map<string, CompiledFile>();

export function setOptions(given: Options): void {
  options = readOptions(given);
  known.clear();
}

/**
 * Returns `undefined` for a file without the syntax. `format` is Node's, if a package.json or the extension tells it.
 */
export function compileFile(filename: string, code: string, format?: string | null): CompiledFile | undefined {
  if (known.get(filename)?.code === code) return known.get(filename);
  const sourceType = format === "module" ? "module" : undefined;
  const compiled = compileSource(code, { filename, sourceType, hasOwnScope: true }, options);
  if (!compiled) return undefined;
  process.setSourceMapsEnabled(true);
  warnOfUnmappedCoverage();
  const text = withInlineMap(compiled, { filename, code, url: pathToFileURL(filename).href });
  known.set(filename, { code, text, isModule: compiled.isModule() });
  return known.get(filename);
}

/** Whether this is an ES module with the syntax. Warns of nothing, since the file is compiled again either way. */
export function isModule(filename: string, code: string): boolean {
  return !!compileSource(code, { filename }, { ...options, lostArguments: "ignore" })?.isModule();
}
