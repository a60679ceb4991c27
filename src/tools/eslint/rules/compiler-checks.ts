import type { Rule } from "eslint";
import { checkStrict } from "../../../checks/strict";
import { type Diagnostic, inSourceOrder } from "../../../messages/errors";
import { LintedFile, locationOf } from "../linted-file";

function reporting(description: string, check: (file: LintedFile) => Diagnostic[]): Rule.RuleModule {
  return {
    meta: { type: "problem", docs: { description }, schema: [] },
    create: (context) => ({
      Program() {
        const file = LintedFile.inRule(context);
        if (!file.hasSyntax) return;
        for (const { node, message } of inSourceOrder(check(file))) {
          context.report({ loc: locationOf(context, node), message });
        }
      },
    }),
  };
}

export const noCompileErrors = reporting(
  "Report the uses of private parameters that the compiler rejects",
  (file) => file.errors,
);

export const strict = reporting("Apply the checks of the compiler's `strict` option", ({ analysis }) =>
  analysis ? checkStrict(analysis) : [],
);
