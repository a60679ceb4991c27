import { parse, type ParserOptions, type ParserPlugin } from "@babel/parser";
import { type HostParse, type ParsedSource, parseSource } from "../syntax/parse";

export interface Dialect {
  types?: "typescript" | "flow";
  jsx?: boolean;
  sourceType?: ParserOptions["sourceType"];
}

/**
 * Finds and checks the private parameters of a file for a tool that has no Babel configuration. The tool's
 * own parser judges the rest of the syntax, so this one is as permissive as it can be.
 */
export function readSource(
  code: string,
  { types, jsx, sourceType = "unambiguous" }: Dialect,
  errorRecovery = true,
): ParsedSource | undefined {
  const plugins: ParserPlugin[] = [
    "decorators",
    "decoratorAutoAccessors",
    "deferredImportEvaluation",
    "sourcePhaseImports",
  ];
  if (types) plugins.push(types);
  if (jsx) plugins.push("jsx");
  const options: ParserOptions = {
    sourceType,
    plugins,
    allowReturnOutsideFunction: sourceType !== "commonjs" || undefined,
    allowUndeclaredExports: true,
    errorRecovery,
  };
  return parseSource(code, options, parse as HostParse);
}
