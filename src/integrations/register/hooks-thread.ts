// The hooks for `module.register`, which runs them in a thread of their own.
import { importBabelFor } from "../compile/modules";
import { overlay } from "../compile/overlay";
import { mayUseSyntax } from "../compile/screen";
import { setOptions } from "./compile-file";
import { compileLoaded, compileRefused, type Context, type Loaded, ownFileAt, textOf } from "./load";

export const initialize = setOptions;

export async function load(
  url: string,
  context: Context,
  nextLoad: (url: string, context: Context) => Promise<Loaded>,
): Promise<Loaded> {
  const file = ownFileAt(url);
  if (!file) return nextLoad(url, context);
  const given = { ...context };
  let loaded: Loaded;
  try {
    loaded = await nextLoad(url, context);
  } catch (error) {
    await importBabelFor(textOf(file, {}));
    return compileRefused(file, error);
  }
  // The CommonJS loader compiles such a file, and gives it a whole `require`.
  if (given.format === "commonjs" && !loaded.source && !file.endsWith("ts")) return loaded;
  const source = textOf(file, loaded);
  if (!mayUseSyntax(source)) return loaded;
  await importBabelFor(source);
  const compiled = compileLoaded(file, given, { ...loaded, source });
  if (!compiled?.format?.startsWith("commonjs")) return compiled ?? loaded;
  // tsx reads CommonJS from disk once more.
  overlay(file, compiled.source);
  return loaded.source ? compiled : loaded;
}
