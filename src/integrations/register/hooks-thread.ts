// The hooks for `module.register`, which runs them in a thread of their own.
import { fileURLToPath } from "node:url";
import { importBabelFor } from "../compile/modules";
import { overlay } from "../compile/overlay";
import { mayUseSyntax } from "../compile/screen";
import { isModule, setOptions } from "./compile-file";
import { compileLoaded, compileRefused, type Context, type Loaded, mayBeOwnScript, textOf } from "./load";

export const initialize = setOptions;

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
    await importBabelFor(textOf(url, {}));
    return compileRefused(url, error);
  }
  // Given no source, the CommonJS loader compiles the file in the main thread, and it has a whole `require`.
  const isLeftToCommonJs = !loaded.source && !/\.cts(?:$|\?)/.test(url);
  if (isLeftToCommonJs && given.format === "commonjs") return loaded;
  const source = textOf(url, loaded);
  if (!mayUseSyntax(source)) return loaded;
  const file = fileURLToPath(url);
  await importBabelFor(source);
  if (isLeftToCommonJs && !isModule(file, source)) return loaded;

  const compiled = compileLoaded(url, given, { ...loaded, source });
  if (!compiled?.format?.startsWith("commonjs")) return compiled ?? loaded;
  // tsx reads CommonJS from disk once more.
  overlay(file, compiled.source);
  return loaded.source ? compiled : loaded;
}
