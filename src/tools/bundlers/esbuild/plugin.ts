import type { BuildOptions, Loader, OnLoadArgs, OnLoadResult, PartialMessage, PluginBuild } from "esbuild";
import type { Options } from "../../../options";
import { mayUseSyntax } from "../../../syntax/screen";
import { CompileError } from "../../compile/error";
import { withInlineMap } from "../../compile/inline-map";
import { compileAsync, patternFor } from "../../compile/modules";
import type { Language, Warning } from "../../compile/types";
import { readIfPresent } from "../../shared/files";
import { Lines } from "../../shared/lines";
import { withOverlay } from "../../shared/overlay";
import { isDependency, SCRIPT_EXTENSION } from "../../shared/own-scripts";
import { type LaterLoader, laterLoaders } from "./later-loaders";

const isLanguage = (loader: Loader | undefined): loader is Language => /^[jt]sx?$/.test(loader ?? "");

const NO_EXTENSION = /[\\/][^.\\/]+$/;

/** The loader that esbuild would pick: the one for the longest extension. Bun names its own. */
function loaderOf(file: OnLoadArgs & { loader?: Loader }, { loader = {} }: BuildOptions): Loader | undefined {
  if (file.loader) return file.loader;
  if (NO_EXTENSION.test(file.path)) return loader[""] ?? "js";
  const [extension] = Object.keys(loader)
    .filter((each) => each && file.path.endsWith(each))
    .sort((a, b) => b.length - a.length);
  return loader[extension] ?? (SCRIPT_EXTENSION.exec(file.path)?.[2] as Language | undefined);
}

/** Matches each path that the build may read as a script. */
function scriptFilter({ loader = {} }: BuildOptions): RegExp {
  const added = Object.keys(loader).filter((extension) => extension && isLanguage(loader[extension]));
  const patterns = [SCRIPT_EXTENSION.source, NO_EXTENSION.source, ...added.map((each) => `${patternFor([each])}$`)];
  return new RegExp(patterns.join("|"));
}

export function toMessage({ message, reasonCode, loc }: Warning, file: string, code: string): PartialMessage {
  const lineText = new Lines(code).textOf(loc.line - 1).trimEnd();
  // esbuild counts columns in bytes.
  const column = Buffer.byteLength(lineText.slice(0, loc.column));
  return { id: reasonCode, text: message, location: { file, line: loc.line, column, lineText } };
}

/** Compiles what a loader gave. Returns `undefined` if that lacks the syntax. */
async function compileLoaded(file: string, loaded: OnLoadResult, options: Options): Promise<OnLoadResult | undefined> {
  const { contents, loader = "js" } = loaded;
  if (!contents || !isLanguage(loader)) return undefined;
  const code = typeof contents === "string" ? contents : Buffer.from(contents).toString();
  const warnings = [...(loaded.warnings ?? [])];
  const onWarning = (warning: Warning): void => void warnings.push(toMessage(warning, file, code));
  try {
    const compiled = await compileAsync(code, { ...options, filename: file, language: loader, onWarning });
    if (!compiled) return undefined;
    return { ...loaded, contents: withInlineMap(compiled, { filename: file, code }), warnings };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return { errors: [toMessage({ ...error, message: error.reason }, file, code)] };
  }
}

/**
 * Calls the loaders of later plugins, as esbuild would have without ours, and lets them read the compiled text. If one
 * gets hold of the source anyway, what it returns is compiled.
 */
async function handOn(file: OnLoadArgs, compiled: OnLoadResult, loaders: LaterLoader[], options: Options) {
  let result = compiled;
  for (const { pluginName, load } of loaders) {
    const theirs = await withOverlay(file.path, compiled.contents as string, () => load(file));
    if (!theirs) continue;
    const named = (messages: PartialMessage[] = []) => messages.map((message) => ({ pluginName, ...message }));
    result = {
      ...result,
      errors: named(theirs.errors),
      warnings: [...(result.warnings ?? []), ...named(theirs.warnings)],
      watchFiles: [...(result.watchFiles ?? []), ...(theirs.watchFiles ?? [])],
      watchDirs: [...(result.watchDirs ?? []), ...(theirs.watchDirs ?? [])],
    };
    if (theirs.errors?.length) break;
    if (theirs.contents === undefined) continue;
    const { contents, resolveDir, pluginData } = theirs;
    result = {
      ...result,
      contents,
      resolveDir,
      pluginData,
      // Where a plugin names no loader, esbuild takes "js" and Bun the file's own.
      loader: theirs.loader === "default" ? compiled.loader : (theirs.loader ?? Reflect.get(file, "loader")),
    };
    return (await compileLoaded(file.path, result, { ...options, lostArguments: "ignore" })) ?? result;
  }
  return result;
}

export const NAME = "private-params";

/**
 * Adds our loader to a build. `laterLoaders` may be called only once a build, so a caller that has done so passes its
 * result.
 */
export function setUp(build: PluginBuild, options: Options, loadersFor = laterLoaders(build, NAME)): void {
  build.onLoad({ filter: scriptFilter(build.initialOptions), namespace: "file" }, (file) => {
    // With `with { type: "text" }`, the file is data.
    const loader = file.with?.type ? undefined : loaderOf(file, build.initialOptions);
    if (!isLanguage(loader) || isDependency(file.path)) return undefined;
    const contents = readIfPresent(file.path);
    if (!mayUseSyntax(contents)) return undefined;
    return compileLoaded(file.path, { contents, loader }, options).then((compiled) =>
      compiled?.contents === undefined ? compiled : handOn(file, compiled, loadersFor(file), options),
    );
  });
}
