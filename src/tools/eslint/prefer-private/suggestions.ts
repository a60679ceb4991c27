import type { Rule } from "eslint";
import type { LintedFile } from "../linted-file";
import { fixOf } from "../rules/edits";
import { findNewReports } from "../rules/lost-arguments/reports";
import { findCandidates } from "./candidates";
import { type Conversion, convert } from "./conversion";
import type { Candidate } from "./model";

export interface Suggestion extends Pick<Conversion, "declarations"> {
  candidate: Candidate;
  fix: Rule.Fix;
}

/**
 * The conversions of a file, such that `no-lost-arguments` finds nothing new in their result. A recursive call that
 * leaves out the parameter is made to pass `undefined`. A conversion that would draw any other report is left out.
 */
export function findSuggestions(file: LintedFile, isCommonJs: boolean): Suggestion[] {
  const { analysis, errors, code } = file;
  if (!analysis || errors.length > 0) return [];
  const conversions = findCandidates(analysis, isCommonJs).map((candidate) => ({
    candidate,
    ...convert(code, analysis.scopes, candidate),
  }));
  if (conversions.length === 0) return [];

  // All are tried at once, so that the file is parsed only once more.
  const allEdits = conversions.flatMap(({ edits }) => edits);
  const newReports = findNewReports(file, file.withFix(fixOf(code, allEdits)), allEdits);
  return conversions.flatMap(({ candidate, declarations, edits }) => {
    const starts = new Set(Array.from(declarations.keys(), ({ fn }) => fn.node.start));
    const caused = newReports.filter(({ functions }) => functions.some((start) => starts.has(start)));
    if (caused.some(({ prevention }) => prevention.length === 0)) return [];
    return { candidate, declarations, fix: fixOf(code, [...edits, ...caused.flatMap(({ prevention }) => prevention)]) };
  });
}
