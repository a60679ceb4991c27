// The hooks for `module.register`, which runs them in a thread of their own.
// An ES module for the same reason as `import.mts`.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import type { Options } from "../../options.js";
import type { Context, Loaded } from "./load.js";

const { compiler, mayBeOwnScript, mayNeedCompiling, scriptText }: typeof import("./load.js") = createRequire(
  import.meta.url,
)("./load.js");

const HASH = "#".charCodeAt(0);

export function initialize(options?: Options): void {
  if (options) compiler().setOptions(options);
}

export async function load(
  url: string,
  context: Context,
  nextLoad: (url: string, context: Context) => Promise<Loaded>,
): Promise<Loaded> {
  if (!mayBeOwnScript(url)) return nextLoad(url, context);
  const given = { format: context.format };
  let loaded: Loaded;
  try {
    loaded = await nextLoad(url, context);
  } catch (error) {
    await compiler().importBabelFor(scriptText(url, {})!);
    return compiler().compileRefused(url, error);
  }
  // Given no source, the CommonJS loader compiles the file in the main thread, and it has a whole `require`.
  const isLeftToCommonJs = !loaded.source && !/\.cts(?:$|\?)/.test(url);
  if (isLeftToCommonJs && given.format === "commonjs") return loaded;
  // From here bytes move to the main thread without a copy, so most files need not be decoded.
  if (loaded.source instanceof Buffer && !loaded.source.includes(HASH)) return loaded;
  const code = scriptText(url, loaded);
  if (!code || !mayNeedCompiling(url, code)) return loaded;
  const { compileLoaded, importBabelFor, isModule, overlay } = compiler();
  const file = fileURLToPath(url);
  await importBabelFor(code);
  if (isLeftToCommonJs && !isModule(file, code)) return loaded;

  const compiled = compileLoaded(url, given, loaded, code);
  if (!compiled?.format?.startsWith("commonjs")) return compiled ?? loaded;
  // tsx reads CommonJS from disk once more.
  overlay(file, compiled.source);
  return loaded.source ? compiled : loaded;
}
