import Module from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Options } from "../../options";
import { overlay } from "../compile/overlay";
import { requireVersion } from "../versions";
import { compileForNode, compileForOtherLoaders, hasOtherLoader } from "./commonjs";
import { setOptions } from "./compile-file";
import { compileLoaded, compileRefused, type Context, type Loaded, mayBeOwnScript } from "./load";

export type { Options };

function load(url: string, context: Context, nextLoad: (url: string, context: Context) => Loaded): Loaded {
  if (!mayBeOwnScript(url)) return nextLoad(url, context);
  const given = { format: context.format };
  let compiled: ReturnType<typeof compileLoaded>;
  let loaded: Loaded | undefined;
  try {
    loaded = nextLoad(url, context);
  } catch (error) {
    compiled = compileRefused(url, error);
  }
  compiled ??= compileLoaded(url, given, loaded!);
  if (!compiled) return loaded!;
  const file = fileURLToPath(url);
  // tsx reads CommonJS from disk once more.
  if (compiled.format?.startsWith("commonjs") && hasOtherLoader(file)) queueMicrotask(overlay(file, compiled.source));
  return compiled;
}

const { register, registerHooks } = Module as typeof Module & { registerHooks?: (hooks: object) => void };
let options: Options = {};
let hasThread = false;

function startThread(): void {
  hasThread = true;
  process.setSourceMapsEnabled(true);
  register("./hooks-thread.js", pathToFileURL(__filename), { data: options });
}

/** Sets the compiler's options for the files that are loaded from now on. */
export function configure(given: Options): void {
  setOptions(given);
  options = given;
  if (hasThread) startThread();
}

requireVersion("Node", process.versions.node, "20.19.0");
compileForOtherLoaders();
if (registerHooks) {
  registerHooks({ load });
  // Hooks in a thread get a file before synchronous ones do, so another loader there needs ours ahead of it.
  Module.register = (...loader: unknown[]) => {
    if (!hasThread) startThread();
    Reflect.apply(register, Module, loader);
  };
  Module.syncBuiltinESMExports();
} else {
  compileForNode();
  startThread();
}
