import type { Range } from "../../view/position-map";
import { type Problem, PROBLEM_CODE, type View, WARNING_CODE } from "../../view/view";
import type { NativeDiagnostic } from "./api";
import type { Sources } from "./sources";

export const [WARNING, ERROR] = [0, 1];

export const rangeOf = ({ pos, end }: NativeDiagnostic): Range => ({ start: pos, end });

/** The plugin's own findings, which have positions in the source from the start. */
export function toDiagnostics(
  problems: Problem[],
  fileName: string,
  view: View,
  code = PROBLEM_CODE,
): NativeDiagnostic[] {
  const category = code === WARNING_CODE ? WARNING : ERROR;
  return problems.map((problem) => ({ fileName, ...place(view, problem), code, category, text: problem.message }));
}

/** A diagnostic about views, as one about their sources. */
export function toSource(sources: Sources, diagnostic: NativeDiagnostic): NativeDiagnostic {
  const relatedInformation = diagnostic.relatedInformation?.map((each) => toSource(sources, each));
  const view = sources.viewOf(diagnostic.fileName);
  if (!view) return { ...diagnostic, relatedInformation };
  const restore = (each: NativeDiagnostic): NativeDiagnostic => ({
    ...each,
    text: view.names.restore(each.text),
    messageChain: each.messageChain?.map(restore),
  });
  return { ...restore(diagnostic), ...place(view, view.locate(rangeOf(diagnostic))), relatedInformation };
}

/** The fields from which TypeScript prints a position and a code frame. */
function place({ sourceLines: lines }: View, { start, end }: Range) {
  const [startPosition, endPosition] = [lines.positionOf(start), lines.positionOf(end)];
  const all = Array.from(
    { length: endPosition.line - startPosition.line + 1 },
    (_, index) => startPosition.line + index,
  );
  const shown = all.length > 4 ? [...all.slice(0, 2), ...all.slice(-2)] : all;
  const sourceLines = shown.map((line) => ({ line, text: lines.textOf(line) }));
  return { pos: start, end, startPosition, endPosition, sourceLines };
}
