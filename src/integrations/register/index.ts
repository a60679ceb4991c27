import Module from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Options } from "../../options";
import { compileForNode, compileForOtherLoaders, hasOtherLoader } from "./commonjs";
import type { CompiledLoad } from "./compiler";
import { compiler, type Context, type Loaded, mayBeOwnScript, mayNeedCompiling, scriptText } from "./load";

export type { Options };

function load(url: string, context: Context, nextLoad: (url: string, context: Context) => Loaded): Loaded {
  if (!mayBeOwnScript(url)) return nextLoad(url, context);
  const given = { format: context.format };
  let loaded: Loaded;
  try {
    loaded = nextLoad(url, context);
  } catch (error) {
    return handOn(url, compiler().compileRefused(url, error));
  }
  // A hook in a thread has left the file to the CommonJS loader, which gives it a whole `require`.
  if (hasThread && !loaded.source && loaded.format === "commonjs") return loaded;
  const code = scriptText(url, loaded);
  if (!code) return loaded;
  const compiled = mayNeedCompiling(url, code) && compiler().compileLoaded(url, given, loaded, code);
  if (compiled) return handOn(url, compiled);
  // Given the text, Node need not decode the bytes a second time.
  loaded.source &&= code;
  return loaded;
}

/** tsx reads CommonJS from disk once more. */
function handOn(url: string, compiled: CompiledLoad): Loaded {
  const file = fileURLToPath(url);
  if (compiled.format?.startsWith("commonjs") && hasOtherLoader(file)) {
    queueMicrotask(compiler().overlay(file, compiled.source));
  }
  return compiled;
}

const { register, registerHooks } = Module as typeof Module & { registerHooks?: (hooks: object) => void };
let options: Options | undefined;
let hasThread = false;

function startThread(): void {
  if (!hasThread) compileForNode();
  hasThread = true;
  process.setSourceMapsEnabled(true);
  register("./hooks-thread.mjs", pathToFileURL(__filename), { data: options });
}

/** Sets the compiler's options for the files that are loaded from now on. */
export function configure(given: Options): void {
  compiler().setOptions(given);
  options = given;
  if (hasThread) startThread();
}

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
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a Node that has `registerHooks` is new enough
  (require("../versions") as typeof import("../versions")).requireVersion("Node", process.versions.node, "20.19.0");
  startThread();
}
