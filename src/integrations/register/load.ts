// What the synchronous and the asynchronous load hook share.
import { fileURLToPath } from "node:url";
import { readIfPresent } from "../compile/files";
import { isOwnScript } from "../compile/modules";
import { mayUseSyntax } from "../compile/screen";
import { compileFile } from "./compile-file";

export interface Context {
  format?: string | null;
}
export interface Loaded {
  format?: string | null;
  source?: string | ArrayBuffer | NodeJS.TypedArray | null;
  shortCircuit?: boolean;
}

const HASH = "#".charCodeAt(0);

/** A first, cheap test: a URL is turned into a path only for a file that may have the syntax. */
export function mayBeOwnScript(url: string): boolean {
  return /^file:[^?#]*\.[cm]?[jt]sx?(?:$|[?#])/.test(url) && !url.includes("/node_modules/");
}

/** Most files need not even be decoded. */
export function textOf(url: string, { source }: Loaded): string {
  if (typeof source === "string") return source;
  if (!source) return readIfPresent(fileURLToPath(url));
  const bytes = Buffer.isBuffer(source) ? source : Buffer.from(source as ArrayBuffer);
  return bytes.includes(HASH) ? bytes.toString().replace(/^\uFEFF/, "") : "";
}

/** Compiles what the next hook loaded. Returns `undefined` for a file without the syntax. */
export function compileLoaded(
  url: string,
  context: Context,
  loaded: Loaded,
): (Loaded & { source: string }) | undefined {
  if (loaded.format && !/^(module|commonjs|typescript)/.test(loaded.format)) return undefined;
  const code = textOf(url, loaded);
  const file = mayUseSyntax(code) && fileURLToPath(url);
  const compiled = file && isOwnScript(file) && compileFile(file, code, context.format);
  if (!compiled) return undefined;
  // Where Node had to tell the format from the source, it took a file that it could not parse for CommonJS.
  const isMisjudged = compiled.isModule && !/^(module|commonjs)/.test(context.format ?? "");
  const format = isMisjudged ? loaded.format?.replace("commonjs", "module") : loaded.format;
  return { ...loaded, format, source: compiled.text };
}

/** To tell the format of a TypeScript file, Node strips its types, and that fails on a private parameter. */
export function compileRefused(url: string, error: unknown): Loaded & { source: string } {
  const isSyntaxError = /^ERR_\w+_TYPESCRIPT_SYNTAX$/.test((error as { code?: string } | undefined)?.code ?? "");
  const loaded = isSyntaxError && compileLoaded(url, {}, { format: "commonjs-typescript", shortCircuit: true });
  if (!loaded) throw error;
  return loaded;
}
