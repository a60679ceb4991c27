import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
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
  Error.prepareStackTrace = (_, sites) => sites;
  try {
    Error.captureStackTrace(trace, hook);
    return trace.stack?.[0]?.getFileName() ?? undefined;
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
  }
}

/** Asks as the running tsdown would, since in a workspace the project may see another TypeScript. */
function hasNativeTypeScript(tsdown = __filename): boolean {
  try {
    const manifest = readFileSync(createRequire(tsdown).resolve("typescript/package.json"), "utf8");
    return parseInt((JSON.parse(manifest) as { version: string }).version) >= 7;
  } catch {
    return false;
  }
}

const serveGenerator = ({ plugins }: InputOptions): void => serveRolldownDeclarations(plugins);

/** `tsdown` is a file of the running copy. */
function configureTsdown(config: TsdownConfig, tsdown?: string): void {
  const { dts, inputOptions = {} } = config;
  if (!dts) return;
  // TypeScript 7 runs in a process of its own. With `vfs`, it is sent the text of each module.
  if (hasNativeTypeScript(tsdown)) dts.tsgo = { vfs: true, ...dts.tsgo };

  // The declarations for CommonJS come from a second build, which gets `inputOptions` but not `plugins`.
  if (typeof inputOptions === "function") {
    config.inputOptions = (given, ...rest) => {
      serveGenerator(given);
      return inputOptions(given, ...rest);
    };
  } else {
    // tsdown joins this list to its own.
    const plugins = [inputOptions.plugins, { name: "private-params:declarations", options: serveGenerator }];
    config.inputOptions = { ...inputOptions, plugins };
  }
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
