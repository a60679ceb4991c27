// Node's CommonJS loader has no public hook before `module.registerHooks`, and tsx still goes round that one.
import Module from "node:module";
import { mayUseSyntax } from "../compile/screen";
import { compiler, isOwnScriptPath } from "./load";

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
  return (handlers[file.slice(file.lastIndexOf("."))] ?? handlers[".js"]) !== nodesHandler;
}

export function compileForOtherLoaders(): void {
  const { load } = prototype;
  prototype.load = function (id) {
    const query = id.indexOf("?");
    const file = query < 0 ? id : id.slice(0, query);
    if (!hasOtherLoader(file) || !isOwnScriptPath(file)) return load.call(this, id);
    const { compileFile, readIfPresent, withOverlay } = compiler();
    const compiled = compileFile(file, readIfPresent(file));
    return compiled ? withOverlay(file, compiled.text, () => load.call(this, id)) : load.call(this, id);
  };
}

export function compileForNode(): void {
  const { _compile } = prototype;
  prototype._compile = function (code, file, ...rest) {
    const compiled = isOwnScriptPath(file) && mayUseSyntax(code) && compiler().compileFile(file, code, rest[0]);
    return _compile.call(this, compiled ? compiled.text : code, file, ...rest);
  };
}
