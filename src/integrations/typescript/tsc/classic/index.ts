import path from "node:path";
import type ts from "typescript";
import { isWorthReporting, problemsOf, type ShownFile, toSourceDiagnostic } from "../../diagnostics";
import { createView } from "../../view";
import type { View } from "../../view/view";
import { loadClassicCompiler } from "./loader";
import { isDeclarationMap, remapDeclarations } from "../declaration-map";
import { exitOnRefusal, refuseToEmitJavaScript } from "../refusal";

type DiagnosticsOf = (file?: ts.SourceFile, ...rest: never[]) => readonly ts.Diagnostic[];
type ViewOf = (fileName: string) => View | undefined;

/** Runs the tsc of TypeScript 5 or 6 on views. */
export function runClassic(folder: string, version: string, args: string[]): void {
  const compiler = loadClassicCompiler(folder, version);
  const { sys } = compiler;
  const views = new Map<string, View | undefined>();
  const keyOf = (fileName: string): string =>
    sys.useCaseSensitiveFileNames ? path.resolve(fileName) : path.resolve(fileName).toLowerCase();
  const viewOf: ViewOf = (fileName) => views.get(keyOf(fileName));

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
    const view = viewOf(file.fileName);
    if (view && !originals.has(view)) {
      const original = compiler.createSourceFile(file.fileName, view.source, file.languageVersion);
      // Diagnostics are sorted by this field, which is not in the public types.
      originals.set(view, Object.assign(original, { path: (file as { path?: string }).path }));
    }
    return view && { view, original: originals.get(view)! };
  };
  const toSource = (diagnostic: ts.Diagnostic): ts.Diagnostic => toSourceDiagnostic(diagnostic, shownFile);

  // Positions are mapped only when they are printed, as tsc keeps diagnostics in .tsbuildinfo by their place in the view.
  compiler.wrap("createDiagnosticReporter", (create) => (system, pretty) => {
    const report = create(system, pretty);
    return (diagnostic) => report(toSource(diagnostic));
  });
  compiler.wrap("getFilesInErrorForSummary", (summarize) => (diagnostics) => summarize(diagnostics.map(toSource)));
  compiler.wrap("sortAndDeduplicateDiagnostics", (sort) => (diagnostics) => {
    const bySource = new Map(diagnostics.map((each) => [toSource(each), each]));
    return sort([...bySource.keys()]).map((each) => bySource.get(each)!);
  });
  compiler.wrap("createProgram", (create) => (options) => {
    try {
      // A broken configuration may have lost its `noEmit`: tsc's errors say more then.
      if (options.configFileParsingDiagnostics?.length) options.options.noEmit ||= !options.options.emitDeclarationOnly;
      refuseToEmitJavaScript(options.options);
    } catch (error) {
      exitOnRefusal(error);
    }
    const program = create(options);
    correctDiagnostics(program, viewOf);
    correctDeclarations(program, viewOf);
    return program;
  });
  compiler.run(args);
}

/** Drops errors in scaffolding and adds the plugin's own, before tsc counts them or decides whether to emit. */
function correctDiagnostics(program: ts.Program, viewOf: ViewOf): void {
  // The builders behind --incremental, --build and --watch use the second, which is not in the public types.
  const methods = program as unknown as Record<"getSemanticDiagnostics" | "getBindAndCheckDiagnostics", DiagnosticsOf>;
  for (const name of ["getSemanticDiagnostics", "getBindAndCheckDiagnostics"] as const) {
    const original = methods[name];
    methods[name] = (file, ...rest) => {
      const kept = original(file, ...rest).filter((diagnostic) => {
        const view = diagnostic.file && viewOf(diagnostic.file.fileName);
        return !view || isWorthReporting(view, diagnostic);
      });
      const added = (file ? [file] : program.getSourceFiles()).flatMap((each) => {
        const view = viewOf(each.fileName);
        return view ? problemsOf(view, each, program.getSyntacticDiagnostics(each).length > 0) : [];
      });
      return [...kept, ...added];
    };
  }
}

function correctDeclarations(program: ts.Program, viewOf: ViewOf): void {
  const { emit } = program;
  const { writeFile } = program as ts.Program & { writeFile: ts.WriteFileCallback };
  program.emit = (file, write = writeFile, ...rest) => {
    const writeCorrected: ts.WriteFileCallback = (fileName, text, byteOrderMark, onError, inputs = [], data) => {
      const names = inputs.map((input) => input.fileName);
      if (names.some((name) => viewOf(name)?.spoils(text))) return;
      const corrected = isDeclarationMap(fileName) ? remapDeclarations(text, names, viewOf) : text;
      write(fileName, corrected, byteOrderMark, onError, inputs, data);
    };
    return emit(file, writeCorrected, ...rest);
  };
}
