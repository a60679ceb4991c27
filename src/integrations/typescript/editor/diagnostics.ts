import type ts from "typescript";
import { isWorthReporting, problemsOf, type ShownFile, toSourceDiagnostic } from "../diagnostics";
import type { Documents } from "./documents";

export function diagnosticMethods(service: ts.LanguageService, documents: Documents): Partial<ts.LanguageService> {
  const shownFile: ShownFile = ({ fileName }) => {
    const view = documents.viewOf(fileName);
    return view && { view, original: documents.originalOf(fileName) };
  };
  const inSource = <T extends ts.Diagnostic>(diagnostics: T[]): T[] =>
    diagnostics.map((each) => toSourceDiagnostic(each, shownFile));
  const worthwhile = <T extends ts.Diagnostic>(fileName: string, diagnostics: T[]): T[] => {
    const view = documents.viewOf(fileName);
    return view ? diagnostics.filter((each) => isWorthReporting(view, each)) : diagnostics;
  };
  const methods = {
    getSyntacticDiagnostics: (fileName: string) => inSource(service.getSyntacticDiagnostics(fileName)),
    getSuggestionDiagnostics: (fileName: string) =>
      inSource(worthwhile(fileName, service.getSuggestionDiagnostics(fileName))),
    getSemanticDiagnostics(fileName: string) {
      const diagnostics = worthwhile(fileName, service.getSemanticDiagnostics(fileName));
      const view = documents.viewOf(fileName);
      if (!view) return inSource(diagnostics);
      const hasSyntaxErrors = service.getSyntacticDiagnostics(fileName).length > 0;
      // With no part of the file understood, the checker would fault every self-call.
      const kept = hasSyntaxErrors && view.functions.length === 0 ? [] : diagnostics;
      return inSource([...kept, ...problemsOf(view, documents.originalOf(fileName), hasSyntaxErrors)]);
    },
    /** An early look at the visible part of a long file. tsserver does without it when there is none. */
    getRegionSemanticDiagnostics: () => undefined,
  };
  return methods;
}
