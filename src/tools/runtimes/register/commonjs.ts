// Load hooks do not reach all CommonJS: Node's CommonJS loader never calls those that run in a thread, and tsx bypasses
// the synchronous ones too. So this wraps the loader itself.
import Module from "node:module";
import path from "node:path";
import { mayUseSyntax } from "../../../syntax/screen";
import { isOwnScriptPath } from "./load";
import { compiler, files, overlays } from "./on-demand";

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
export function hasOtherLoader(file: string): boolean {
  return (handlers[path.extname(file)] ?? handlers[".js"]) !== nodesHandler;
}

/** Gives a tool such as tsx the compiled text, when it reads a file that is being required. */
export function compileForOtherLoaders(): void {
  const { load } = prototype;
  prototype.load = function (id) {
    const [file] = id.split("?", 1);
    const compiled =
      hasOtherLoader(file) && isOwnScriptPath(file) && compiler().compileFile(file, files().readIfPresent(file));
    return compiled ? overlays().withOverlay(file, compiled.text, () => load.call(this, id)) : load.call(this, id);
  };
}

let isCompilingForNode = false;

/** Compiles each file that Node's own CommonJS loader is about to run. */
export function compileForNode(): void {
  if (isCompilingForNode) return;
  isCompilingForNode = true;
  const { _compile } = prototype;
  prototype._compile = function (code, file, ...rest) {
    const compiled = isOwnScriptPath(file) && mayUseSyntax(code) && compiler().compileFile(file, code, rest[0]);
    return _compile.call(this, compiled ? compiled.text : code, file, ...rest);
  };
}
