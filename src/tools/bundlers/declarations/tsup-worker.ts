// Runs tsup's declaration worker, whose path is `workerData`, with a TypeScript that is shown views.
import { createRequire } from "node:module";
import { workerData } from "node:worker_threads";
import type ts from "typescript";
import { problemsOf, type ShownFile, toSourceDiagnostic } from "../../typescript/diagnostics";
import { viewChecker } from "../../typescript/offer-host";
import { requireTypeScript } from "../../typescript/supported";
import { Views } from "./views";

const script = workerData as string;
const requireAsTsup = createRequire(script);
const typescript = requireAsTsup("typescript") as typeof ts;
const views = new Views();

const shownFile: ShownFile = ({ fileName, languageVersion }) => {
  const view = views.of(fileName);
  return view && { view, original: typescript.createSourceFile(fileName, view.source, languageVersion) };
};

/** tsup checks types as it emits. Its errors should be those of `private-params-tsc`, at their places in the source. */
function createProgram(rootNames: string[], options: ts.CompilerOptions, host: ts.CompilerHost): ts.Program {
  const program = typescript.createProgram(rootNames, options, host);
  const { getSemanticDiagnostics, emit } = program;
  const checkView = viewChecker(typescript, program, host, views.of, getSemanticDiagnostics);
  program.getSemanticDiagnostics = (file, ...rest) => {
    const view = file && views.of(file.fileName);
    if (!view) return getSemanticDiagnostics(file, ...rest);
    requireTypeScript(typescript.version);
    return [...checkView(file), ...problemsOf(view, file, program.getSyntacticDiagnostics(file).length > 0)];
  };
  program.emit = (...args) => {
    const result = emit(...args);
    return { ...result, diagnostics: result.diagnostics.map((each) => toSourceDiagnostic(each, shownFile)) };
  };
  return program;
}

views.showTo(typescript.sys);
// TypeScript's exports are read-only, so tsup gets a copy.
require.cache[requireAsTsup.resolve("typescript")]!.exports = { ...typescript, createProgram };
requireAsTsup(script);
