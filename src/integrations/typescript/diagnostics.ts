import type ts from "typescript";
import type { Range } from "./view/position-map";
import { PROBLEM_CODE, type View } from "./view/view";

/** What a diagnostic needs of a file to be shown. */
export type ShownFile = (file: ts.SourceFile) => { view: View; original: ts.SourceFile } | undefined;

const ERROR = 1 satisfies ts.DiagnosticCategory.Error;

const rangeOf = ({ start = 0, length = 0 }: ts.DiagnosticRelatedInformation): Range => ({ start, end: start + length });

export function isWorthReporting(view: View, diagnostic: ts.Diagnostic): boolean {
  return diagnostic.start === undefined || view.isWorthReporting(rangeOf(diagnostic));
}

/** The plugin's own errors. Unlike TypeScript's, they have positions in the source from the start. */
export function problemsOf(view: View, file: ts.SourceFile, hasSyntaxErrors: boolean): ts.Diagnostic[] {
  return view.problems(hasSyntaxErrors).map(({ start, end, message }) => {
    return { file, start, length: end - start, messageText: message, code: PROBLEM_CODE, category: ERROR };
  });
}

/** A diagnostic about views, as one about their sources. */
export function toSourceDiagnostic<T extends ts.DiagnosticRelatedInformation>(diagnostic: T, shownFile: ShownFile): T {
  const related = (diagnostic as ts.Diagnostic).relatedInformation?.map((each) => toSourceDiagnostic(each, shownFile));
  const result = related ? { ...diagnostic, relatedInformation: related } : diagnostic;
  const shown = diagnostic.file && shownFile(diagnostic.file);
  if (!shown) return result;
  const { view, original } = shown;
  const { start, end } = diagnostic.code === PROBLEM_CODE ? rangeOf(diagnostic) : view.locate(rangeOf(diagnostic));
  const restore = (chain: ts.DiagnosticMessageChain): ts.DiagnosticMessageChain => ({
    ...chain,
    messageText: view.names.restore(chain.messageText),
    next: chain.next?.map(restore),
  });
  const { messageText } = diagnostic;
  return {
    ...result,
    file: original,
    start,
    length: end - start,
    messageText: typeof messageText === "string" ? view.names.restore(messageText) : restore(messageText),
  };
}
