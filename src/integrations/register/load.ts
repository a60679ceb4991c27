// What the synchronous and the asynchronous load hook share.
import { fileURLToPath } from "node:url";
import { readIfPresent } from "../compile/files";
import { isOwnScript } from "../compile/modules";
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

export function ownFileAt(url: string): string | undefined {
  if (!url.startsWith("file:") || url.includes("/node_modules/")) return undefined;
  const file = fileURLToPath(url);
  return isOwnScript(file) ? file : undefined;
}

/** Most files need not even be decoded. */
export function textOf(file: string, { source }: Loaded): string {
  if (typeof source === "string") return source;
  if (!source) return readIfPresent(file);
  const bytes = source instanceof Uint8Array ? source : new Uint8Array(source as ArrayBuffer);
  return Buffer.prototype.includes.call(bytes, HASH) ? new TextDecoder().decode(bytes) : "";
}

/** Compiles what the next hook loaded. Returns `undefined` for a file without the syntax. */
export function compileLoaded(
  file: string,
  context: Context,
  loaded: Loaded,
): (Loaded & { source: string }) | undefined {
  if (loaded.format && !/^(module|commonjs|typescript)/.test(loaded.format)) return undefined;
  const compiled = compileFile(file, textOf(file, loaded), context.format);
  if (!compiled) return undefined;
  // Where Node had to tell the format from the source, it took a file that it could not parse for CommonJS.
  const isMisjudged = compiled.isModule && !/^(module|commonjs)/.test(context.format ?? "");
  const format = isMisjudged ? loaded.format?.replace("commonjs", "module") : loaded.format;
  return { ...loaded, format, source: compiled.text };
}

/** To tell the format of a TypeScript file, Node strips its types, and that fails on a private parameter. */
export function compileRefused(file: string, error: unknown): Loaded & { source: string } {
  const isSyntaxError = /^ERR_\w+_TYPESCRIPT_SYNTAX$/.test((error as { code?: string } | undefined)?.code ?? "");
  const loaded = isSyntaxError && compileLoaded(file, {}, { format: "commonjs-typescript", shortCircuit: true });
  if (!loaded) throw error;
  return loaded;
}
