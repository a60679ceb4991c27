import type { Options } from "../../options";
import { mayUseSyntax } from "../../syntax/screen";
import type { CompileOptions, Compiled, Source, Warning } from "./types";

/** `compile`, for options that have been checked. */
export function compileSource(
  code: string,
  source: Source,
  options: Options,
  onWarning?: CompileOptions["onWarning"],
): Compiled | null {
  if (!mayUseSyntax(code)) return null;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- only a file with the syntax loads Babel
  const { runBabel } = require("./run-babel") as typeof import("./run-babel");
  if (!onWarning || options.lostArguments !== "warn") return runBabel(code, source, options);
  const compiled = runBabel(code, source, { ...options, lostArguments: "ignore" });
  for (const warning of compiled?.metadata.privateParamsWarnings ?? []) onWarning(warning as Warning);
  return compiled;
}
