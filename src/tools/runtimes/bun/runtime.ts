import type { Options } from "../../../options";
import { compileSource } from "../../compile/compile-source";
import { withInlineMap } from "../../compile/inline-map";
import { compilesOrFails, patternFor } from "../../compile/modules";
import { filesUnder, readIfPresent } from "../../shared/files";
import { overlay } from "../../shared/overlay";
import { isOwnScript, SCRIPT_EXTENSION } from "../../shared/own-scripts";
import { isAtLeast } from "../../shared/versions";
import { asModule } from "./commonjs";
import { dataImports } from "./data-imports";

type Loaded = { contents: string; loader?: string };
type Request = { importer: string };
export interface RuntimeBuilder {
  onLoad(files: { filter: RegExp }, load: (file: { path: string }) => Loaded | undefined): void;
  onResolve(paths: { filter: RegExp }, resolve: (request: Request) => { path: string } | undefined): void;
}

/**
 * How many preloads and entry points get a new last callback. It is more than a project has preloads. There is a limit
 * because each test file is an entry point too.
 */
const ENTRY_POINTS_WATCHED = 16;

/** Bun leaves the query of an import on the path. With `?raw`, or with our own mark, the file is data. */
const AS_DATA = "private-params-data";
const QUERY = String.raw`(?:\?(?!(?:raw|${AS_DATA})$).*)?$`;
const SCRIPT = new RegExp(String.raw`\.[cm]?[jt]sx?${QUERY}`);
const withoutQuery = (id: string): string => id.replace(/(?<=\.[cm]?[jt]sx?)\?.*$/, "");

function loaderOf(file: string): string {
  const extension = SCRIPT_EXTENSION.exec(file)![2];
  return extension === "js" ? "jsx" : extension;
}

/** Synchronous, or `require` could not load the file. */
function compileFile(filename: string, code: string, options: Options, runsCommonJs: boolean): Loaded | undefined {
  const compiled = compileSource(code, { filename }, options);
  if (!compiled) return undefined;
  const text = runsCommonJs || compiled.isModule() ? compiled.code : asModule(filename, compiled.code);
  return { contents: withInlineMap({ code: text, map: compiled.map }, { filename, code }), loader: loaderOf(filename) };
}

/** Where a script imports a file with the syntax as data, gives that import a path which `onLoad` does not match. */
function divertDataImports(build: RuntimeBuilder, script: string, code: string): void {
  for (const { specifier, file } of dataImports(script, code)) {
    if (!isOwnScript(file) || !compilesOrFails(file)) continue;
    build.onResolve({ filter: new RegExp(`^${patternFor([specifier])}$`) }, ({ importer }) =>
      withoutQuery(importer) === script ? { path: `${file}?${AS_DATA}` } : undefined,
    );
  }
}

/**
 * Bun stops at the first `onLoad` that gives a file's contents, and a plugin cannot see the others. So the first
 * callback only compiles, the later plugins read that text, and a last one gives it to Bun if none of them did.
 */
export function loadAroundOthers(build: RuntimeBuilder, options: () => Options): void {
  const compiled = new Map<string, { loaded: Loaded; endOverlay: () => void }>();
  build.onLoad({ filter: SCRIPT }, ({ path: id }) => {
    compiled.delete(id);
    const file = withoutQuery(id);
    if (!isOwnScript(file)) return undefined;
    const code = readIfPresent(file);
    divertDataImports(build, file, code);
    const loaded = compileFile(file, code, options(), true);
    if (!loaded) return undefined;
    const endOverlay = overlay(file, loaded.contents);
    setImmediate(endOverlay);
    compiled.set(id, { loaded, endOverlay });
    return undefined;
  });

  // Callbacks cannot be removed or reordered. To stay last, ours is added again, and only the latest copy answers.
  let latest = 0;
  const goLast = (): void => {
    const turn = ++latest;
    build.onLoad({ filter: SCRIPT }, ({ path: id }) => {
      const waiting = turn === latest ? compiled.get(id) : undefined;
      waiting?.endOverlay();
      return waiting?.loaded;
    });
  };
  goLast();
  // By the time that Bun turns to the next preload or entry point, the one before has added its plugins.
  build.onResolve({ filter: /^(?:\/|[A-Za-z]:)/ }, ({ importer }) => {
    if (["", "bun:main"].includes(importer) && latest < ENTRY_POINTS_WATCHED) goLast();
    return undefined;
  });
}

/** Before Bun 1.5, `onLoad` cannot decline a file, so the filter has to name exactly those with the syntax. */
export function loadKnownFiles(build: RuntimeBuilder, options: () => Options): void {
  const scripts = filesUnder(process.cwd(), { skipUnreadable: true }).filter(isOwnScript);
  const files = scripts.filter(compilesOrFails);
  if (files.length === 0) return;
  for (const script of scripts) divertDataImports(build, script, readIfPresent(script));
  build.onLoad({ filter: new RegExp(`^${patternFor(files)}${QUERY}`) }, ({ path: id }) => {
    const file = withoutQuery(id);
    const code = readIfPresent(file);
    const { contents } = compileFile(file, code, options(), false) ?? { contents: code };
    // Bun 1.2 takes each loader's name for that of another, so it is left to go by the extension, unless a query hides that.
    if (id === file) return { contents };
    return { contents, loader: isAtLeast(process.versions.bun!, "1.3.0") ? loaderOf(file) : "js" };
  });
}
