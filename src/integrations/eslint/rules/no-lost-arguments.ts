import type { Rule } from "eslint";
import { findLostArguments } from "../../../checks/lost-arguments";
import { Facts } from "../../../checks/lost-arguments/facts";
import { LintedFile, locationOf } from "../linted-file";
import { fixOf, type Remedy } from "./edits";
import { remediesFor } from "./lost-arguments/remedies";
import { findRestarts } from "./lost-arguments/restarts";

/** Each suggestion is checked by parsing the code that it makes, so only the first reports of a file have any. */
const MOST_WITH_SUGGESTIONS = 25;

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
      if (!file.hasSyntax || !file.analysis) return;
      const { code, analysis } = file;
      const facts = new Facts(analysis);
      const reports = [
        ...findLostArguments(analysis, facts).map((lost) => ({
          node: lost.node,
          messageId: "lost",
          data: { message: lost.message },
          remedies: () => remediesFor(code, facts, lost),
        })),
        ...analysis.owners.flatMap((owner) => findRestarts(code, facts, owner)),
      ];
      for (const [index, { node, messageId, data, remedies }] of reports.entries()) {
        const suggest = index < MOST_WITH_SUGGESTIONS ? remedies().flatMap((each) => suggestionOf(file, each)) : [];
        context.report({ loc: locationOf(context, node), messageId, data, suggest });
      }
    },
  }),
};

function suggestionOf(file: LintedFile, { text, edits }: Remedy): Rule.SuggestionReportDescriptor[] {
  if (edits.length === 0) return [];
  const fix = fixOf(file.code, edits);
  const { before, after } = file.tryFix(fix);
  const faults = ({ source, errors }: LintedFile): number => (source ? source.hostErrors.length + errors.length : NaN);
  return faults(after) <= faults(before) ? [{ messageId: "remedy", data: { text }, fix: () => fix }] : [];
}
