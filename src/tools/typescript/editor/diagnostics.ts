import type ts from "typescript";
import { isWorthReporting, problemsOf, type ShownFile, toSourceDiagnostic } from "../diagnostics";
import { checkOffers } from "../offer-check";
import { offerHostOf } from "../offer-host";
import type { Documents, TypeScript } from "./documents";

export function diagnosticMethods(
  typescript: TypeScript,
  info: ts.server.PluginCreateInfo,
  documents: Documents,
): Partial<ts.LanguageService> {
  const { languageService: service, languageServiceHost: project } = info;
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
  const withOffersChecked = (fileName: string, diagnostics: ts.Diagnostic[]): readonly ts.Diagnostic[] => {
    if (!documents.viewOf(fileName)?.offers.length) return diagnostics;
    const program = service.getProgram()!;
    const host = offerHostOf(typescript, program, project, (name) => documents.viewOf(name));
    const name = program.getSourceFile(fileName)!.fileName;
    return checkOffers(host, new Map([[name, diagnostics]])).get(name)!;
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
      const kept = hasSyntaxErrors && view.functions.length === 0 ? [] : withOffersChecked(fileName, diagnostics);
      return inSource([...kept, ...problemsOf(view, documents.originalOf(fileName), hasSyntaxErrors)]);
    },
    /** An early look at the visible part of a long file. tsserver does without it when there is none. */
    getRegionSemanticDiagnostics: () => undefined,
  };
  return methods;
}
