import type * as babel from "@babel/core";
import type { ParserOptions, ParserPlugin } from "@babel/parser";
import type * as t from "@babel/types";
import { type HostError, isHostError } from "../../syntax/host-errors";
import type { HostParse } from "../../syntax/parse";
import { parserOverride } from "../../syntax/parser-override";
import { type Dialect, readSource, withParameterDecorators } from "../shared/read-source";
import type { Place } from "./error";
import type { Source } from "./types";

/** Whether Babel or the compiler found this at some place in the source. */
export function isBabelError(error: unknown): error is HostError & { loc: Place } {
  return isHostError(error) && "loc" in error;
}

/** What bundlers read and some version of Babel does not read unasked. */
const SYNTAX: ParserPlugin[] = [
  "decoratorAutoAccessors",
  "deferredImportEvaluation",
  "explicitResourceManagement",
  "importAttributes",
  "sourcePhaseImports",
];

export function dialectOf(code: string, { filename, ...source }: Source): Dialect {
  const [, format, extension = "js"] = /\.([cm]?)([jt]sx?)$/.exec(filename) ?? [];
  const language = source.language ?? extension;
  // A .cts file may be written with `import` and `export`.
  const byExtension = format === "m" ? "module" : format === "c" && extension === "js" ? "script" : "unambiguous";
  return {
    types: language.startsWith("ts") ? "typescript" : /@flow\b/.test(code) ? "flow" : undefined,
    // Tools can be told to read JSX in a .js file. In a .ts file, `<T>x` is a cast.
    jsx: language !== "ts",
    sourceType: source.sourceType ?? byExtension,
  };
}

function parserOptions({ types, jsx, sourceType }: Dialect, decorators: ParserPlugin): ParserOptions {
  const plugins = [...SYNTAX, decorators];
  if (types) plugins.push(types);
  if (jsx) plugins.push("jsx");
  // CommonJS, and the front matter of an Astro page, are the body of a function. Elsewhere the tool's own parser objects.
  const asFunctionBody = { allowReturnOutsideFunction: true, allowNewTargetOutsideFunction: true };
  return { plugins, sourceType, allowUndeclaredExports: true, ...asFunctionBody };
}

/** For a file that Babel rejects: whether the tool's own parser would stop at a private parameter first. */
function hidesError(code: string, dialect: Dialect): boolean {
  try {
    return !!readSource(code, dialect, false)?.sites.length;
  } catch (error) {
    if (isHostError(error)) return true;
    throw error;
  }
}

/** The parser of our plugin, for all the decorators that tools accept. */
const parserPlugin = (): object => ({
  parserOverride(code: string, options: ParserOptions, hostParse: HostParse): t.File {
    const lenient = withParameterDecorators(hostParse);
    return parserOverride(code, options, lenient, false) ?? lenient(code, options);
  },
});

/** Returns `undefined` for a broken file without the syntax. */
export function parse(
  core: typeof babel,
  code: string,
  source: Source,
  config: babel.TransformOptions,
): t.File | undefined {
  const dialect = dialectOf(code, source);
  const errors: HostError[] = [];
  // Tools read both standard decorators and TypeScript's experimental ones. Babel reads one grammar at a time.
  for (const decorators of ["decorators", "decorators-legacy"] as const) {
    try {
      return core.parseSync(code, {
        ...config,
        plugins: [parserPlugin],
        parserOpts: parserOptions(dialect, decorators),
      })!;
    } catch (error) {
      if (!isBabelError(error)) throw error;
      errors.push(error);
    }
  }
  if (!errors.some(({ explanation }) => explanation) && !hidesError(code, dialect)) return undefined;
  // The grammar that got further is the one that the file is written in.
  const [standard, legacy] = errors;
  throw legacy.pos > standard.pos ? legacy : standard;
}
