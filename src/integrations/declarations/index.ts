import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { leakGuards } from "./leaks";
import { serveRolldownDeclarations } from "./rolldown";

// The parts of Rollup's and tsdown's API in use here. A project may have the types of neither.
interface InputOptions {
  plugins?: unknown;
}
interface TsdownConfig {
  cwd: string;
  dts: false | { tsgo?: object };
  inputOptions?: InputOptions | ((options: InputOptions, ...rest: unknown[]) => unknown);
}

function hasNativeTypeScript(cwd: string): boolean {
  try {
    const manifest = readFileSync(require.resolve("typescript/package.json", { paths: [cwd] }), "utf8");
    return parseInt((JSON.parse(manifest) as { version: string }).version) >= 7;
  } catch {
    return false;
  }
}

/** Merges as tsdown does, which differs between its versions. */
async function mergeInputOptions(cwd: string, given: InputOptions, overrides: InputOptions): Promise<unknown> {
  const url = pathToFileURL(require.resolve("tsdown", { paths: [cwd, __dirname] })).href;
  const tsdown = (await import(url)) as { mergeConfig(defaults: object, overrides: object): object };
  return tsdown.mergeConfig(given, overrides);
}

function tsdownConfigResolved(config: TsdownConfig): void {
  const { cwd, dts, inputOptions } = config;
  if (!dts) return;
  // TypeScript 7 runs in a process of its own. With `vfs`, it is sent the text of each module.
  if (hasNativeTypeScript(cwd)) dts.tsgo = { vfs: true, ...dts.tsgo };

  // The declarations for CommonJS come from a second build, which gets `inputOptions` but not `plugins`.
  config.inputOptions = (given, ...rest) => {
    serveRolldownDeclarations(given.plugins);
    if (typeof inputOptions === "function") return inputOptions(given, ...rest);
    return inputOptions && mergeInputOptions(cwd, given, inputOptions);
  };
}

/** The hooks that keep private parameters out of the `.d.ts` files of Rollup, Rolldown and tsdown. */
export const declarationHooks: object = {
  options: ({ plugins }: InputOptions) => serveRolldownDeclarations(plugins),
  tsdownConfigResolved,
  ...leakGuards,
};
