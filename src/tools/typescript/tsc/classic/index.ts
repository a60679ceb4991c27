import path from "node:path";
import type ts from "typescript";
import { type ShownFile, toSourceDiagnostic } from "../../diagnostics";
import { isReplaced } from "../../second-program";
import { createView } from "../../view";
import type { View } from "../../view/view";
import { correctDiagnostics, extendVersions } from "./check";
import { correctOutputs } from "./emit";
import { loadClassicCompiler } from "./loader";
import { Project } from "./project";

/**
 * Runs the "classic" tsc, that of TypeScript 5 or 6, which is written in JavaScript. It reads views in place of
 * sources.
 */
export function runClassic(folder: string, version: string, args: string[]): void {
  const compiler = loadClassicCompiler(folder, version);
  const { sys } = compiler;
  const views = new Map<string, View | undefined>();
  const keyOf = (fileName: string): string =>
    sys.useCaseSensitiveFileNames ? path.resolve(fileName) : path.resolve(fileName).toLowerCase();
  const viewOf = (fileName: string): View | undefined => views.get(keyOf(fileName));

  const { readFile } = sys;
  sys.readFile = (fileName, encoding) => {
    const source = readFile(fileName, encoding);
    const view = source === undefined ? undefined : createView(fileName, source);
    views.set(keyOf(fileName), view);
    // Incremental builds compare texts, and two sources with different errors can have the same view.
    return view ? `${view.text}\n//${sys.createHash!(view.source)}` : source;
  };

  const originals = new WeakMap<View, ts.SourceFile>();
  const shownFile: ShownFile = (file) => {
    const view = isReplaced(file) ? undefined : viewOf(file.fileName);
    if (view && !originals.has(view)) {
      const original = compiler.createSourceFile(file.fileName, view.source, file.languageVersion);
      // Diagnostics are sorted by this field, which is not in the public types.
      originals.set(view, Object.assign(original, { path: (file as { path?: string }).path }));
    }
    return view && { view, original: originals.get(view)! };
  };
  const toSource = (diagnostic: ts.Diagnostic): ts.Diagnostic => toSourceDiagnostic(diagnostic, shownFile);

  let latestReporter: ts.DiagnosticReporter;
  // Positions are mapped only when they are printed, as tsc keeps diagnostics in .tsbuildinfo by their place in the view.
  compiler.wrap("createDiagnosticReporter", (create) => (system, pretty) => {
    const report = create(system, pretty);
    return (latestReporter = (diagnostic) => report(toSource(diagnostic)));
  });
  compiler.wrap("getFilesInErrorForSummary", (summarize) => (diagnostics) => summarize(diagnostics.map(toSource)));
  compiler.wrap("sortAndDeduplicateDiagnostics", (sort) => (diagnostics) => {
    const bySource = new Map(diagnostics.map((each) => [toSource(each), each]));
    return sort([...bySource.keys()]).map((each) => bySource.get(each)!);
  });
  compiler.wrap("createProgram", (create) => (options) => {
    const project = new Project(compiler, create(options), options.host!, viewOf);
    extendVersions(project);
    correctDiagnostics(project);
    // Warnings are printed apart, as tsc fails on any diagnostic that it counts.
    correctOutputs(project, (warning) => latestReporter(warning));
    return project.program;
  });
  compiler.run(args);
}
