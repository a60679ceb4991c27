import type ts from "typescript";
import type { Range } from "./view/position-map";
import { type Problem, PROBLEM_CODE, type View, WARNING_CODE } from "./view/view";

/**
 * For a file that TypeScript was shown as a view: that view, and the real source, against which to print a diagnostic.
 */
export type ShownFile = (file: ts.SourceFile) => { view: View; original: ts.SourceFile } | undefined;

const WARNING = 0 satisfies ts.DiagnosticCategory.Warning;
const ERROR = 1 satisfies ts.DiagnosticCategory.Error;

export const rangeOf = ({ start = 0, length = 0 }: ts.DiagnosticRelatedInformation): Range => ({
  start,
  end: start + length,
});

export function isWorthReporting(view: View, diagnostic: ts.Diagnostic): boolean {
  return diagnostic.start === undefined || view.isWorthReporting(rangeOf(diagnostic));
}

/** The plugin's own errors. Unlike TypeScript's, they have positions in the source from the start. */
export function toDiagnostics(problems: Problem[], file: ts.SourceFile, code = PROBLEM_CODE): ts.Diagnostic[] {
  const category = code === WARNING_CODE ? WARNING : ERROR;
  return problems.map(({ start, end, message }) => {
    return { file, start, length: end - start, messageText: message, code, category };
  });
}

export function problemsOf(
  view: Pick<View, "problems">,
  file: ts.SourceFile,
  hasSyntaxErrors: boolean,
): ts.Diagnostic[] {
  return toDiagnostics(view.problems(hasSyntaxErrors), file);
}

/** A diagnostic about views, as one about their sources. */
export function toSourceDiagnostic<T extends ts.DiagnosticRelatedInformation>(diagnostic: T, shownFile: ShownFile): T {
  const related = (diagnostic as ts.Diagnostic).relatedInformation?.map((each) => toSourceDiagnostic(each, shownFile));
  const result = related ? { ...diagnostic, relatedInformation: related } : diagnostic;
  const shown = diagnostic.file && shownFile(diagnostic.file);
  if (!shown) return result;
  const { view, original } = shown;
  const { start, end } = diagnostic.code >= PROBLEM_CODE ? rangeOf(diagnostic) : view.locate(rangeOf(diagnostic));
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
