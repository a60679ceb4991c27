// What the synchronous hook and the one in a thread share.
import { fileURLToPath } from "node:url";
import { isDependency } from "../../shared/own-scripts";
import { compiler, files } from "./on-demand";

export interface Context {
  format?: string | null;
}
export interface Loaded {
  format?: string | null;
  source?: string | ArrayBuffer | NodeJS.TypedArray | null;
  shortCircuit?: boolean;
}
export type CompiledLoad = Loaded & { source: string };

/** Unlike a bundler, Node also runs `bin/cli` and `OLD.JS`. */
const SCRIPT_PATH = /(?:\.[cm]?[jt]sx?|[\\/][^.\\/]*)$/i;

/** Most URLs need no parsing, which would cost more than all else that is done for a file without the syntax. */
const PLAIN_POSIX_URL = /^file:\/\/\/[^%?#:]*$/;

export function isOwnScriptPath(file: string): boolean {
  return SCRIPT_PATH.test(file) && !isDependency(file);
}

/** The path behind a URL, if that is one of the project's own scripts. */
export function ownScriptAt(url: string): string | undefined {
  if (!url.startsWith("file:")) return undefined;
  try {
    const file = PLAIN_POSIX_URL.test(url) ? url.slice("file://".length) : fileURLToPath(url);
    return isOwnScriptPath(file) ? file : undefined;
  } catch {
    // Another loader may serve a URL that is no path.
    return undefined;
  }
}

/** The text of what the next hook loaded, which is empty if that is no script. */
export function scriptText(url: string, { format, source }: Loaded): string {
  if (format && !/^(?:module|commonjs|typescript)/.test(format)) return "";
  if (typeof source === "string") return source;
  if (!source) return files().readIfPresent(fileURLToPath(url));
  const text = (source instanceof Buffer ? source : Buffer.from(source as ArrayBuffer)).toString();
  return text[0] === "\uFEFF" ? text.slice(1) : text;
}

/**
 * Compiles what the next hook loaded, or returns `undefined` for a file without the syntax. `knownFormat` is the format
 * that Node knew before it read the file.
 */
export function compileLoaded(
  file: string,
  code: string,
  loaded: Loaded,
  knownFormat?: string | null,
): CompiledLoad | undefined {
  const compiled = compiler().compileFile(file, code, knownFormat);
  if (!compiled) return undefined;
  // Where Node had to tell the format from the source, it took a file that it could not parse for CommonJS.
  const isMisjudged = compiled.isModule && !/^(module|commonjs)/.test(knownFormat ?? "");
  const format = isMisjudged ? loaded.format?.replace("commonjs", "module") : loaded.format;
  return { ...loaded, format, source: compiled.text };
}

/** To tell the format of a TypeScript file, Node strips its types, and that fails on a private parameter. */
export function compileRefused(file: string, error: unknown): CompiledLoad {
  const isSyntaxError = /^ERR_\w+_TYPESCRIPT_SYNTAX$/.test((error as { code?: string } | undefined)?.code ?? "");
  const loaded = { format: "commonjs-typescript", shortCircuit: true };
  const compiled = isSyntaxError && compileLoaded(file, files().readIfPresent(file), loaded);
  if (!compiled) throw error;
  return compiled;
}
