import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type { OldTsdown } from "./old-tsdown";
import { serveRolldownDeclarations } from "./rolldown";

// The parts of Rollup's and tsdown's API in use here. A project may have the types of neither.
interface InputOptions {
  plugins?: unknown;
}
interface TsdownConfig {
  dts: false | { tsgo?: object };
  inputOptions?: InputOptions | ((options: InputOptions, ...rest: unknown[]) => unknown);
}

/** The file, as a path or a URL, that called `hook`. */
function callerOf(hook: (...args: never[]) => unknown): string | undefined {
  const { prepareStackTrace } = Error;
  const trace: { stack?: NodeJS.CallSite[] } = {};
  Error.prepareStackTrace = (_, frames) => frames;
  try {
    Error.captureStackTrace(trace, hook);
    return trace.stack?.[0]?.getFileName() ?? undefined;
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
  }
}

/** Asks as the running tsdown would, since in a workspace the project may see another TypeScript. */
function hasNativeTypeScript(tsdown: string): boolean {
  try {
    const manifest = readFileSync(createRequire(tsdown).resolve("typescript/package.json"), "utf8");
    return parseInt((JSON.parse(manifest) as { version: string }).version) >= 7;
  } catch {
    return false;
  }
}

/** Merges as the running tsdown does, which differs between its versions. */
async function mergeInputOptions(tsdown: string, given: InputOptions, overrides: InputOptions): Promise<unknown> {
  const url = pathToFileURL(createRequire(tsdown).resolve("tsdown")).href;
  const { mergeConfig } = (await import(url)) as { mergeConfig(defaults: object, overrides: object): object };
  return mergeConfig(given, overrides);
}

const serveGenerator = ({ plugins }: InputOptions): void => serveRolldownDeclarations(plugins);

/** `tsdown` is a file of the running copy. */
function configureTsdown(config: TsdownConfig, tsdown = __filename): void {
  const { dts, inputOptions } = config;
  if (!dts) return;
  // TypeScript 7 runs in a process of its own. With `vfs`, it is sent the text of each module.
  if (hasNativeTypeScript(tsdown)) dts.tsgo = { vfs: true, ...dts.tsgo };

  // The declarations for CommonJS come from a second build, which gets `inputOptions` but not `plugins`.
  config.inputOptions = (given, ...rest) => {
    serveGenerator(given);
    if (typeof inputOptions === "function") return inputOptions(given, ...rest);
    return inputOptions && mergeInputOptions(tsdown, given, inputOptions);
  };
}

/** The hooks that keep private parameters out of the `.d.ts` files of Rollup, Rolldown and tsdown. */
export function declarationHooks(oldTsdown: OldTsdown): object {
  function tsdownConfigResolved(config: TsdownConfig): void {
    oldTsdown.isRuledOut = true;
    configureTsdown(config, callerOf(tsdownConfigResolved));
  }
  return {
    tsdownConfigResolved,
    options(input: InputOptions) {
      oldTsdown.notePlugins(input.plugins);
      serveGenerator(input);
    },
    outputOptions: ({ format }: { format?: string }) => oldTsdown.noteFormat(format),
  };
}
