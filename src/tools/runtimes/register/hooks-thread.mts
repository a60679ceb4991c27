// The hooks for `module.register`, which runs them in a thread of their own.
// An ES module that requires the rest, for the same reason as `import.mts`.
import { createRequire } from "node:module";
import type { Options } from "../../../options.js";
import type { Context, Loaded } from "./load.js";

const require = createRequire(import.meta.url);
const { mayUseSyntax }: typeof import("../../../syntax/screen.js") = require("../../../syntax/screen.js");
const { compileLoaded, compileRefused, ownScriptAt, scriptText }: typeof import("./load.js") = require("./load.js");
const { compiler, modules, overlays }: typeof import("./on-demand.js") = require("./on-demand.js");

/** Options that the compiler has yet to be told of, as it is loaded only for a file that may have the syntax. */
let newOptions: Options | undefined;

export function initialize(options: Options): void {
  newOptions = options;
}

async function prepareCompilerFor(code: string): Promise<void> {
  await modules().importBabelFor(code);
  if (newOptions) compiler().setOptions(newOptions);
  newOptions = undefined;
}

export async function load(
  url: string,
  context: Context,
  nextLoad: (url: string, context: Context) => Promise<Loaded>,
): Promise<Loaded> {
  const file = ownScriptAt(url);
  if (!file) return nextLoad(url, context);
  const { format } = context;
  let loaded: Loaded;
  try {
    loaded = await nextLoad(url, context);
  } catch (error) {
    await prepareCompilerFor(scriptText(url, {}));
    return compileRefused(file, error);
  }
  // CommonJS that has no source yet is left alone, for the CommonJS loader to compile in the main thread. If a hook
  // gave it a source, it would get a `require` without `require.cache`.
  const isLeftToCommonJs = !loaded.source && !file.endsWith(".cts");
  if (isLeftToCommonJs && format === "commonjs") return loaded;
  const code = scriptText(url, loaded);
  if (!mayUseSyntax(code)) return loaded;
  await prepareCompilerFor(code);
  if (isLeftToCommonJs && !compiler().isModule(file, code)) return loaded;

  const compiled = compileLoaded(file, code, loaded, format);
  if (!compiled?.format?.startsWith("commonjs")) return compiled ?? loaded;
  // tsx ignores the source of CommonJS and reads the file again, so it is given an overlay.
  overlays().overlay(file, compiled.source);
  return loaded.source ? compiled : loaded;
}
