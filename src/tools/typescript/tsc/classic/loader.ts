import { existsSync, readFileSync } from "node:fs";
import Module, { createRequire } from "node:module";
import path from "node:path";
import type ts from "typescript";
import type { ProgramFactory } from "../../second-program";
import { Refusal } from "../refusal";

/** The functions of tsc that the command wraps. */
interface Hooks {
  createProgram(options: ts.CreateProgramOptions): ts.Program;
  createDiagnosticReporter(system: ts.System, pretty?: boolean): ts.DiagnosticReporter;
  getFilesInErrorForSummary(diagnostics: readonly ts.Diagnostic[]): unknown;
  sortAndDeduplicateDiagnostics(diagnostics: readonly ts.Diagnostic[]): readonly ts.Diagnostic[];
}

/** `createProgram` here is tsc's own, whatever wraps it later. */
export interface ClassicCompiler extends ProgramFactory {
  sys: ts.System;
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
  createProgram,
  createSourceFile,
  forEachChild,
  wrap(name, wrapper) { ${HOOKS.map((name) => `if (name === "${name}") ${name} = wrapper(${name});`).join(" ")} },
  run: (args) => executeCommandLine(sys, noop, args),
};`;

/** A stub ends by requiring the real script: beside it, or in another package as in `@typescript/typescript6`. */
const FORWARD = /require\((["'])([^"']+)\1\);?\s*(?:\/\/.*\s*)?$/;
const MAX_STUB_LENGTH = 2000;

function findScript(filename: string): { filename: string; script: string } {
  const script = existsSync(filename) ? readFileSync(filename, "utf8") : "";
  const target = script.length <= MAX_STUB_LENGTH && FORWARD.exec(script)?.[2];
  return target ? findScript(createRequire(filename).resolve(target)) : { filename, script };
}

/**
 * Loads the script of tsc itself, with its last statement handing over control instead of starting. TypeScript's
 * API has no entry to the command line; this way every flag, `--build` and `--watch` stay tsc's own.
 */
export function loadClassicCompiler(folder: string, version: string): ClassicCompiler {
  const { filename, script } = findScript(path.join(folder, "lib/tsc.js"));
  const end = script.lastIndexOf(LAST_STATEMENT);
  if (end < 0 || !/^\s*(\/\/.*\s*)?$/.test(script.slice(end + LAST_STATEMENT.length))) {
    throw new Refusal(`private-params-tsc cannot run TypeScript ${version}. Its tsc script is not as expected.`);
  }
  // Loaded as a module, the script is kept in Node's compile cache, as it is when tsc runs.
  (Module as { enableCompileCache?: () => void }).enableCompileCache?.();
  const name = path.join(path.dirname(filename), "private-params-tsc.js");
  const loaded = new Module(name) as Module & { _compile(code: string, filename: string): void };
  loaded.filename = name;
  loaded._compile(script.slice(0, end) + HANDOVER, name);
  return loaded.exports as ClassicCompiler;
}
