import type { Rule } from "eslint";
import { LintedFile, locationOf } from "../linted-file";
import { fixOf, type Remedy, shifted } from "./edits";
import { findNewReports, findReports } from "./lost-arguments/reports";

/** Each suggestion is checked by parsing the code that it makes, so only the first reports of a file have any. */
const MOST_WITH_SUGGESTIONS = 25;

/** A file up to this length is checked whole. Of a longer one, only the statements that a suggestion touches are. */
const LONGEST_CHECKED_WHOLE = 20_000;

export const noLostArguments: Rule.RuleModule = {
  meta: {
    type: "problem",
    docs: { description: "Report values that are meant for a private parameter and do not reach it" },
    hasSuggestions: true,
    schema: [],
    messages: {
      lost: "{{message}}",
      leftOut:
        "This call leaves out {{param}}, which the other recursive calls of {{name}} pass, so {{param}} starts again. " +
        "Pass it, or pass `undefined` if that is meant.",
      handedOver:
        "{{calledBy}} calls {{name}} from outside, so {{param}} starts again. Call {{name}} in an arrow function.",
      remedy: "{{text}}",
    },
  },
  create: (context) => ({
    Program() {
      const file = LintedFile.inRule(context);
      for (const [index, { node, messageId, data, remedies }] of findReports(file).entries()) {
        const suggest = index < MOST_WITH_SUGGESTIONS ? remedies().flatMap((each) => suggestionOf(file, each)) : [];
        context.report({ loc: locationOf(context, node), messageId, data, suggest });
      }
    },
  }),
};

/** Offers the remedy only if its result compiles, and draws no report that was not there before. */
function suggestionOf(file: LintedFile, { text, edits }: Remedy): Rule.SuggestionReportDescriptor[] {
  if (edits.length === 0) return [];
  const trial = fixOf(file.code, edits);
  const { before, after, start } =
    file.code.length > LONGEST_CHECKED_WHOLE
      ? file.tryFix(trial)
      : { before: file, after: file.withFix(trial), start: 0 };
  const faults = ({ source, errors }: LintedFile): number => (source ? source.hostErrors.length + errors.length : NaN);
  if (!(faults(after) <= faults(before))) return [];

  const preventions = findNewReports(before, after, shifted(edits, -start)).map(({ prevention }) =>
    shifted(prevention, start),
  );
  if (preventions.some(({ length }) => length === 0)) return [];
  const fix = fixOf(file.code, [...edits, ...preventions.flat()]);
  return [{ messageId: "remedy", data: { text }, fix: () => fix }];
}
