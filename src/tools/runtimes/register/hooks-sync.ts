// The hooks for `module.registerHooks`, which runs them in the thread that loads the file.
import { readFileSync } from "node:fs";
import { mayUseSyntax } from "../../../syntax/screen";
import { compileForNode, hasOtherLoader } from "./commonjs";
import {
  type CompiledLoad,
  compileLoaded,
  compileRefused,
  type Context,
  type Loaded,
  ownScriptAt,
  scriptText,
} from "./load";
import { overlays } from "./on-demand";

type NextLoad = (url: string, context: Context) => Loaded;

/**
 * A hook that runs in a thread returns CommonJS without its source, and some releases of Node then fail in the
 * synchronous hooks. This hook catches that failure, and supplies the source from disk.
 */
export function supplySource(url: string, context: Context, nextLoad: NextLoad): Loaded {
  try {
    return nextLoad(url, context);
  } catch (error) {
    const { code, message } = Object(error) as NodeJS.ErrnoException;
    if (code !== "ERR_INVALID_RETURN_PROPERTY_VALUE" || !/"source".*got (?:null|undefined)/.test(message)) throw error;
    return { format: context.format ?? "commonjs", source: readFileSync(new URL(url)), shortCircuit: true };
  }
}

export function load(url: string, context: Context, nextLoad: NextLoad): Loaded {
  const file = ownScriptAt(url);
  if (!file) return nextLoad(url, context);
  const { format } = context;
  let loaded: Loaded;
  try {
    loaded = nextLoad(url, context);
  } catch (error) {
    return handOn(file, compileRefused(file, error));
  }
  // A hook in a thread has left the file to the CommonJS loader, which gives it a whole `require`.
  if (!loaded.source && loaded.format === "commonjs") {
    compileForNode();
    return loaded;
  }
  const code = scriptText(url, loaded);
  const compiled = mayUseSyntax(code) && compileLoaded(file, code, loaded, format);
  return compiled ? handOn(file, compiled) : loaded;
}

/** Returns `compiled`. tsx ignores that for CommonJS and reads the file again, so it is given an overlay. */
function handOn(file: string, compiled: CompiledLoad): Loaded {
  if (compiled.format?.startsWith("commonjs") && hasOtherLoader(file))
    queueMicrotask(overlays().overlay(file, compiled.source));
  return compiled;
}
