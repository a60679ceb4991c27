/** Offsets in the source. */
export interface Span {
  from: number;
  to: number;
}

export interface Problem {
  severity: "error" | "warning";
  message: string;
  reasonCode?: string;
  span?: Span;
}

export interface CallMark extends Span {
  kind: "loop" | "call" | "offer";
}

export interface Result {
  /** `null` after an error. */
  code: string | null;
  problems: Problem[];
  calls: CallMark[];
  /** The modules that `code` imports. */
  imports: string[];
}

export const failure = (problem: Omit<Problem, "severity">): Result => ({
  code: null,
  problems: [{ severity: "error", ...problem }],
  calls: [],
  imports: [],
});
