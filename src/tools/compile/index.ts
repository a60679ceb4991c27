import { readOptions } from "../../options";
import { compileSource } from "./compile-source";
import type { CompileOptions, CompileResult } from "./types";

export { CompileError } from "./error";
export type { CompileOptions, CompileResult, Language, SourceMap, Warning } from "./types";

/**
 * Compiles private parameters and nothing else: types, JSX and decorators stay, and so does each line's number.
 * Returns `null` for a file without the syntax, even a broken one. Throws a `CompileError` for a mistake.
 */
export function compile(code: string, given: CompileOptions): CompileResult | null {
  if (typeof code !== "string") throw new TypeError("private-params: compile() takes the source as a string.");
  if (typeof given?.filename !== "string") throw new TypeError('private-params: compile() needs a "filename".');
  const { filename, language, sourceType, onWarning, ...rest } = given;
  if (language !== undefined && !/^[jt]sx?$/.test(language)) {
    throw new TypeError('private-params: the option "language" must be one of "js", "jsx", "ts", "tsx".');
  }
  const compiled = compileSource(code, { filename, language, sourceType }, readOptions(rest), onWarning);
  return compiled && { code: compiled.code, map: compiled.map, metadata: compiled.metadata };
}
