import path from "node:path";
import type * as babel from "@babel/core";
import type { ParserOptions, ParserPlugin } from "@babel/parser";
import type * as t from "@babel/types";
import privateParams from "../..";
import type { Options } from "../../options";
import { isHostError } from "../../syntax/host-errors";
import { hasPrivateParams } from "../../syntax/parser-override";
import { mayHavePrivateParams } from "../../syntax/sites";
import { type Dialect, readSource } from "../read-source";
import { keepModifiersWithNames } from "./keep-modifiers";
import type { SourceModule } from "./modules";
import { isBabelError, SourceError } from "./source-error";

export interface CompiledModule {
  code: string;
  map: NonNullable<babel.BabelFileResult["map"]>;
}

/** What Vite reads and some version of Babel does not read unasked. */
const SYNTAX: ParserPlugin[] = [
  "decoratorAutoAccessors",
  "deferredImportEvaluation",
  "explicitResourceManagement",
  "importAttributes",
  "sourcePhaseImports",
];

function dialectOf({ language, isCommonJs }: SourceModule): Dialect {
  return {
    types: language.startsWith("ts") ? "typescript" : undefined,
    // Vite can be told to read JSX in a .js file. In a .ts file, `<T>x` is a cast.
    jsx: language !== "ts",
    sourceType: isCommonJs ? "script" : "module",
  };
}

function parserOptions({ types, jsx, sourceType }: Dialect, decorators: ParserPlugin): ParserOptions {
  const plugins = [...SYNTAX, decorators];
  if (types) plugins.push(types);
  if (jsx) plugins.push("jsx");
  return { plugins, sourceType, allowReturnOutsideFunction: sourceType === "script", allowUndeclaredExports: true };
}

/** Vite reads both standard decorators and TypeScript's experimental ones. Babel reads one grammar at a time. */
async function parse(
  core: typeof babel,
  code: string,
  dialect: Dialect,
  config: babel.TransformOptions,
): Promise<t.File> {
  const parseWith = async (decorators: ParserPlugin) =>
    (await core.parseAsync(code, { ...config, parserOpts: parserOptions(dialect, decorators) }))!;
  try {
    return await parseWith("decorators");
  } catch (standard) {
    if (!isBabelError(standard)) throw standard;
    return parseWith("decorators-legacy").catch((legacy: unknown) => {
      // The grammar that got further is the one that the file is written in.
      throw isBabelError(legacy) && legacy.pos <= standard.pos ? standard : legacy;
    });
  }
}

/** For a file that Babel rejects: whether Vite's own parser would stop at a private parameter first. */
function hidesErrorFromVite(code: string, dialect: Dialect): boolean {
  try {
    return !!readSource(code, dialect)?.sites.length;
  } catch (error) {
    if (isHostError(error)) return true;
    throw error;
  }
}

/**
 * Compiles private parameters and nothing else: types, JSX and decorators are left for Vite.
 * Returns `undefined` for a file without the syntax, even a broken one. Throws a `SourceError` for a mistake.
 */
export async function compileModule(
  code: string,
  source: SourceModule,
  options: Options,
): Promise<CompiledModule | undefined> {
  if (!mayHavePrivateParams(code)) return undefined;
  const core = await import("@babel/core");
  const dialect = dialectOf(source);
  const filename = path.resolve(source.file);
  const config: babel.TransformOptions = {
    filename,
    configFile: false,
    babelrc: false,
    browserslistConfigFile: false,
    sourceType: source.isCommonJs ? "script" : "module",
    plugins: [[privateParams, options], keepModifiersWithNames],
  };

  let ast: t.File | undefined;
  try {
    ast = await parse(core, code, dialect, config);
    if (!hasPrivateParams(ast, code)) return undefined;
    const result = await core.transformFromAstAsync(ast, code, {
      ...config,
      cloneInputAst: false,
      sourceMaps: true,
      sourceFileName: source.file,
      // Vite chains the maps itself.
      // @ts-expect-error -- Babel documents `false`, but its types lack it.
      inputSourceMap: false,
      // The bundlers' own errors, and JSX's debug locations, count lines in this output and read no source map.
      retainLines: true,
      compact: false,
    });
    return { code: result!.code!, map: result!.map! };
  } catch (error) {
    if (!isBabelError(error)) throw error;
    if (!ast && !hidesErrorFromVite(code, dialect)) return undefined;
    throw new SourceError(error, filename);
  }
}
