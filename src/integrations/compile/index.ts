import { readOptions } from "../../options";
import { mayUseSyntax } from "./screen";
import type { CompileOptions, CompileResult, Warning } from "./types";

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
  const options = readOptions(rest);
  if (!mayUseSyntax(code)) return null;

  const diverts = onWarning && options.lostArguments === "warn";
  if (diverts) options.lostArguments = "ignore";
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- only a file with the syntax loads Babel
  const { runBabel } = require("./run-babel") as typeof import("./run-babel");
  const result = runBabel(code, { filename, language, sourceType }, options);
  const metadata = result?.metadata as { privateParamsWarnings?: Warning[] } | undefined;
  if (diverts) for (const warning of metadata?.privateParamsWarnings ?? []) onWarning(warning);
  return result;
}
