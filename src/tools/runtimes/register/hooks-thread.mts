// The hooks for `module.register`, which runs them in a thread of their own.
// An ES module that requires the rest, for the same reason as `import.mts`.
import { createRequire } from "node:module";
import type { Options } from "../../../options.js";
import type { Context, Loaded } from "./load.js";

const require = createRequire(import.meta.url);
const { importBabelFor }: typeof import("../../compile/modules.js") = require("../../compile/modules.js");
const { overlay }: typeof import("../../shared/overlay.js") = require("../../shared/overlay.js");
const { isModule, setOptions }: typeof import("./compile-file.js") = require("./compile-file.js");
const { compileLoaded, compileRefused, ownScriptAt, scriptText }: typeof import("./load.js") = require("./load.js");

export function initialize(options: Options): void {
  setOptions(options);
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
    await importBabelFor(scriptText(url, {}));
    return compileRefused(file, error);
  }
  // CommonJS that has no source yet is left alone, for the CommonJS loader to compile in the main thread. If a hook
  // gave it a source, it would get a `require` without `require.cache`.
  const isLeftToCommonJs = !loaded.source && !file.endsWith(".cts");
  if (isLeftToCommonJs && format === "commonjs") return loaded;
  const code = scriptText(url, loaded);
  await importBabelFor(code);
  if (isLeftToCommonJs && !isModule(file, code)) return loaded;

  const compiled = compileLoaded(file, code, loaded, format);
  if (!compiled?.format?.startsWith("commonjs")) return compiled ?? loaded;
  // tsx ignores the source of CommonJS and reads the file again, so it is given an overlay.
  overlay(file, compiled.source);
  return loaded.source ? compiled : loaded;
}
