import path from "node:path";
import type { BuildOptions, Loader, OnLoadArgs, OnLoadResult, PartialMessage, PluginBuild } from "esbuild";
import type { Options } from "../../options";
import { mayUseSyntax } from "../../syntax/screen";
import { CompileError } from "../compile/error";
import { readIfPresent } from "../compile/files";
import { compileAsync, withInlineMap } from "../compile/modules";
import { withOverlay } from "../compile/overlay";
import { isOwnScript, SCRIPT_EXTENSION } from "../compile/screen";
import type { Language, Warning } from "../compile/types";
import { Lines } from "../lines";
import { type LaterLoader, laterLoaders } from "./later-loaders";

const isLanguage = (loader: Loader | undefined): loader is Language => /^[jt]sx?$/.test(loader ?? "");

/** The loader that esbuild would pick: the one for the longest extension. */
function loaderOf(file: string, { loader = {} }: BuildOptions): Loader | undefined {
  const [extension] = Object.keys(loader)
    .filter((each) => each && file.endsWith(each))
    .sort((a, b) => b.length - a.length);
  return loader[extension] ?? (SCRIPT_EXTENSION.exec(file)?.[2] as Language | undefined);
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
    const map = { ...compiled.map, sources: [path.basename(file).replace(/[%#?]/g, encodeURIComponent)] };
    return { ...loaded, contents: withInlineMap({ ...compiled, map }), warnings };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return { errors: [toMessage({ ...error, message: error.reason }, file, code)] };
  }
}

/** Gives the later plugins their turn at a compiled file. One that reads the source after all is compiled after. */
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
      loader: theirs.loader === "default" ? compiled.loader : theirs.loader,
    };
    return (await compileLoaded(file.path, result, { ...options, lostArguments: "ignore" })) ?? result;
  }
  return result;
}

export const NAME = "private-params";

/** `loadersFor` is for a caller that needs them too: a build has one list. */
export function setUp(build: PluginBuild, options: Options, loadersFor = laterLoaders(build, NAME)): void {
  build.onLoad({ filter: SCRIPT_EXTENSION, namespace: "file" }, (file) => {
    // With `with { type: "text" }`, the file is data.
    if (!isOwnScript(file.path) || file.with?.type) return undefined;
    const contents = readIfPresent(file.path);
    if (!mayUseSyntax(contents)) return undefined;
    return compileLoaded(file.path, { contents, loader: loaderOf(file.path, build.initialOptions) }, options).then(
      (compiled) => (compiled?.contents === undefined ? compiled : handOn(file, compiled, loadersFor(file), options)),
    );
  });
}
