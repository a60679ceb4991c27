import { existsSync, readFileSync } from "node:fs";
import Module from "node:module";
import path from "node:path";
import type ts from "typescript";
import { Refusal } from "../refusal";

/** The functions of tsc that the command wraps. */
interface Hooks {
  createProgram(options: ts.CreateProgramOptions): ts.Program;
  createDiagnosticReporter(system: ts.System, pretty?: boolean): ts.DiagnosticReporter;
  getFilesInErrorForSummary(diagnostics: readonly ts.Diagnostic[]): unknown;
  sortAndDeduplicateDiagnostics(diagnostics: readonly ts.Diagnostic[]): readonly ts.Diagnostic[];
}

export interface ClassicCompiler {
  sys: ts.System;
  createSourceFile: typeof ts.createSourceFile;
  wrap<Name extends keyof Hooks>(name: Name, wrapper: (original: Hooks[Name]) => Hooks[Name]): void;
  run(args: string[]): void;
}

const HOOKS: (keyof Hooks)[] = [
  "createProgram",
  "createDiagnosticReporter",
  "getFilesInErrorForSummary",
  "sortAndDeduplicateDiagnostics",
];
const LAST_STATEMENT = "executeCommandLine(sys, noop, sys.args);";
const HANDOVER = `module.exports = {
  sys,
  createSourceFile,
  wrap(name, wrapper) { ${HOOKS.map((name) => `if (name === "${name}") ${name} = wrapper(${name});`).join(" ")} },
  run: (args) => executeCommandLine(sys, noop, args),
};`;

/**
 * Loads the script of tsc itself, with its last statement handing over control instead of starting. TypeScript's
 * API has no entry to the command line; this way every flag, `--build` and `--watch` stay tsc's own.
 */
export function loadClassicCompiler(folder: string, version: string): ClassicCompiler {
  const filename = ["lib/_tsc.js", "lib/tsc.js"].map((name) => path.join(folder, name)).find(existsSync);
  const script = filename ? readFileSync(filename, "utf8") : "";
  const end = script.lastIndexOf(LAST_STATEMENT);
  if (!filename || end < 0 || !/^\s*(\/\/.*\s*)?$/.test(script.slice(end + LAST_STATEMENT.length))) {
    throw new Refusal(`private-params-tsc cannot run TypeScript ${version}. Install version 5.9, 6 or 7.1 and later.`);
  }
  // Loaded as a module, the script is kept in Node's compile cache, as it is when tsc runs.
  (Module as { enableCompileCache?: () => void }).enableCompileCache?.();
  const name = path.join(path.dirname(filename), "private-params-tsc.js");
  const loaded = new Module(name) as Module & { _compile(code: string, filename: string): void };
  loaded.filename = name;
  loaded._compile(script.slice(0, end) + HANDOVER, name);
  return loaded.exports as ClassicCompiler;
}
