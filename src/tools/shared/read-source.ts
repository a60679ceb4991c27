import { parse, type ParserOptions, type ParserPlugin } from "@babel/parser";
import { type HostError, isHostError } from "../../syntax/host-errors";
import { type HostParse, type ParsedSource, parseSource } from "../../syntax/parse";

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
  return parseSource(code, options, withParameterDecorators(parse as HostParse));
}

const isParameterDecorator = ({ reasonCode }: HostError): boolean => reasonCode === "UnsupportedParameterDecorator";

/**
 * TypeScript reads parameter decorators and `export @sealed class` in one file. Each of Babel's two grammars refuses
 * one of them, but the standard one can carry on past a parameter decorator, and gives the right tree.
 */
export function withParameterDecorators(hostParse: HostParse): HostParse {
  return (code, options) => {
    try {
      if (!options.errorRecovery) return hostParse(code, options);
    } catch (error) {
      if (!isHostError(error) || !isParameterDecorator(error)) throw error;
    }
    const ast = hostParse(code, { ...options, errorRecovery: true });
    const errors = (ast as { errors?: HostError[] }).errors?.filter((error) => !isParameterDecorator(error)) ?? [];
    if (errors.length > 0 && !options.errorRecovery) throw errors[0];
    return Object.assign(ast, { errors });
  };
}
