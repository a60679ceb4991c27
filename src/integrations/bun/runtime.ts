import { mayUseSyntax } from "../../syntax/screen";
import { filesUnder, readIfPresent } from "../compile/files";
import { compile } from "../compile";
import { withInlineMap } from "../compile/modules";
import { overlay } from "../compile/overlay";
import { isOwnScript, SCRIPT_EXTENSION } from "../compile/screen";
import type { Options } from "../../options";

type Loaded = { contents: string; loader: string };
export interface RuntimeBuilder {
  onLoad(files: { filter: RegExp }, load: (file: { path: string }) => Loaded | undefined): void;
  onResolve(paths: { filter: RegExp }, resolve: (request: { importer: string }) => undefined): void;
}

/** More than a project has preloads. Each test file is an entry point too, and need not add a callback. */
const ENTRY_POINTS_WATCHED = 16;

function loadedAs(file: string, contents: string): Loaded {
  const extension = SCRIPT_EXTENSION.exec(file)![2];
  return { contents, loader: extension === "js" ? "jsx" : extension };
}

/** Synchronous, or `require` could not load the file. */
function compileFile(filename: string, options: Options): Loaded | undefined {
  const compiled = isOwnScript(filename) && compile(readIfPresent(filename), { ...options, filename });
  return compiled ? loadedAs(filename, withInlineMap(compiled)) : undefined;
}

/**
 * Bun stops at the first `onLoad` that gives a file's contents, and a plugin cannot see the others. So the first
 * callback only compiles, the later plugins read that text, and a last one gives it to Bun if none of them did.
 */
export function loadAroundOthers(build: RuntimeBuilder, options: () => Options): void {
  const compiled = new Map<string, { loaded: Loaded; endOverlay: () => void }>();
  build.onLoad({ filter: SCRIPT_EXTENSION }, ({ path: file }) => {
    compiled.delete(file);
    const loaded = compileFile(file, options());
    if (!loaded) return undefined;
    const endOverlay = overlay(file, loaded.contents);
    setImmediate(endOverlay);
    compiled.set(file, { loaded, endOverlay });
    return undefined;
  });

  let latest = 0;
  const goLast = (): void => {
    const turn = ++latest;
    build.onLoad({ filter: SCRIPT_EXTENSION }, ({ path: file }) => {
      const waiting = turn === latest ? compiled.get(file) : undefined;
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

/** Before Bun 1.5, `onLoad` cannot decline a file, so the filter has to name those with the syntax. */
export function loadKnownFiles(build: RuntimeBuilder, options: () => Options): void {
  const files = filesUnder(process.cwd()).filter((file) => isOwnScript(file) && mayUseSyntax(readIfPresent(file)));
  if (files.length === 0) return;
  const filter = new RegExp(`^(?:${files.map((file) => file.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")).join("|")})$`);
  build.onLoad({ filter }, ({ path: file }) => compileFile(file, options()) ?? loadedAs(file, readIfPresent(file)));
}
