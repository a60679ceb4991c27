// The hooks for `module.register`, which runs them in a thread of their own.
import { importBabelFor } from "../compile/modules";
import { overlay } from "../compile/overlay";
import { mayUseSyntax } from "../compile/screen";
import { isModule, setOptions } from "./compile-file";
import { compileLoaded, compileRefused, type Context, type Loaded, ownFileAt, textOf } from "./load";

export const initialize = setOptions;

export async function load(
  url: string,
  context: Context,
  nextLoad: (url: string, context: Context) => Promise<Loaded>,
): Promise<Loaded> {
  const file = ownFileAt(url);
  if (!file) return nextLoad(url, context);
  const given = { format: context.format };
  let loaded: Loaded;
  try {
    loaded = await nextLoad(url, context);
  } catch (error) {
    await importBabelFor(textOf(file, {}));
    return compileRefused(file, error);
  }
  // Given no source, the CommonJS loader compiles the file in the main thread, and it has a whole `require`.
  const isLeftToCommonJs = !loaded.source && !file.endsWith(".cts");
  if (isLeftToCommonJs && given.format === "commonjs") return loaded;
  const source = textOf(file, loaded);
  if (!mayUseSyntax(source)) return loaded;
  await importBabelFor(source);
  if (isLeftToCommonJs && !isModule(file, source)) return loaded;

  const compiled = compileLoaded(file, given, { ...loaded, source });
  if (!compiled?.format?.startsWith("commonjs")) return compiled ?? loaded;
  // tsx reads CommonJS from disk once more.
  overlay(file, compiled.source);
  return loaded.source ? compiled : loaded;
}
