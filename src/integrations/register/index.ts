// The hooks of the main thread. They share a file because each module that loads adds to the start of every process.
import Module from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Options } from "../../options";
import { mayUseSyntax } from "../../syntax/screen";
import type { CompiledLoad } from "./compiler";
import {
  compiler,
  type Context,
  isOwnScriptPath,
  type Loaded,
  mayBeOwnScript,
  mayNeedCompiling,
  scriptText,
} from "./load";

export type { Options };

/** Node's CommonJS loader has no public hook before `module.registerHooks`, and tsx still goes round that one. */
interface Loader {
  _extensions: Record<string, unknown>;
  prototype: {
    load(file: string): void;
    _compile(code: string, file: string, format?: string): unknown;
  };
}

const { _extensions: handlers, prototype } = Module as unknown as Loader;
const nodesHandler = handlers[".js"];

/** Whether a tool such as tsx loads this kind of file in Node's place. */
function hasOtherLoader(file: string): boolean {
  return (handlers[file.slice(file.lastIndexOf("."))] ?? handlers[".js"]) !== nodesHandler;
}

function compileForOtherLoaders(): void {
  const { load } = prototype;
  prototype.load = function (id) {
    if (!hasOtherLoader(id)) return load.call(this, id);
    const [file] = id.split("?", 1);
    if (!isOwnScriptPath(file)) return load.call(this, id);
    const { compileFile, readIfPresent, withOverlay } = compiler();
    const compiled = compileFile(file, readIfPresent(file));
    return compiled ? withOverlay(file, compiled.text, () => load.call(this, id)) : load.call(this, id);
  };
}

function compileForNode(): void {
  const { _compile } = prototype;
  prototype._compile = function (code, file, ...rest) {
    const compiled = isOwnScriptPath(file) && mayUseSyntax(code) && compiler().compileFile(file, code, rest[0]);
    return _compile.call(this, compiled ? compiled.text : code, file, ...rest);
  };
}

function load(url: string, context: Context, nextLoad: (url: string, context: Context) => Loaded): Loaded {
  if (url.includes("/node_modules/")) return nextLoad(url, context);
  const { format } = context;
  let loaded: Loaded;
  try {
    loaded = nextLoad(url, context);
  } catch (error) {
    if (!mayBeOwnScript(url)) throw error;
    return handOn(url, compiler().compileRefused(url, error));
  }
  // Most files end here, and the fewer functions they pass the less Node has to warm up.
  const { source } = loaded;
  if (typeof source === "string" && !mayUseSyntax(source)) return loaded;
  // A hook in a thread has left the file to the CommonJS loader, which gives it a whole `require`.
  if (hasThread && !source && loaded.format === "commonjs") return loaded;
  const code = mayBeOwnScript(url) && scriptText(url, loaded);
  if (!code) return loaded;
  const compiled = mayNeedCompiling(url, code) && compiler().compileLoaded(url, { format }, loaded, code);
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
