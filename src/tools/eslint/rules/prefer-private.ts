import type { Rule } from "eslint";
import { LintedFile, locationOf } from "../linted-file";
import { watchForRecursion } from "../prefer-private/first-look";
import { findSuggestions } from "../prefer-private/suggestions";

const list = new Intl.ListFormat("en");

export const preferPrivate: Rule.RuleModule = {
  meta: {
    type: "suggestion",
    docs: { description: "Make a parameter private when only recursive calls pass it" },
    hasSuggestions: true,
    schema: [],
    messages: {
      preferPrivate: "Only the recursive calls of {{name}} pass {{params}}, but any caller can. Write {{privates}}.",
      liveBug:
        "Only the recursive calls of {{name}} mean to pass {{params}}, but on line {{line}} it is handed to {{calledBy}}, " +
        "which passes {{value}} as '{{param}}'. This is a bug: write {{privates}}.",
      convert: "Convert {{params}} to {{privates}}.",
      convertShared: "Convert {{params}} to {{privates}}. Check first that no other file passes {{params}}.",
      convertMethod:
        "Convert {{params}} to {{privates}}. Check first that no other file passes {{params}} or overrides {{name}}.",
    },
  },
  create: (context) => watchForRecursion(context, () => report(context)),
};

function report(context: Rule.RuleContext): void {
  const suggestions = findSuggestions(LintedFile.inRule(context), context.languageOptions.sourceType === "commonjs");
  for (const { candidate, declarations, fix } of suggestions) {
    const { names, shown, overwritten, isShared, isOverridable } = candidate;
    const data = {
      name: list.format(names.map((name) => `'${name}'`)),
      params: list.format(shown.map(({ id }) => `'${id.name}'`)),
      privates: list.format(shown.map((param) => declarations.get(param)!)),
      ...(overwritten && { ...overwritten, line: String(overwritten.line) }),
    };
    context.report({
      loc: locationOf(context, shown[0].node, shown.at(-1)!.node),
      messageId: overwritten ? "liveBug" : "preferPrivate",
      data,
      suggest: [
        { messageId: isOverridable ? "convertMethod" : isShared ? "convertShared" : "convert", data, fix: () => fix },
      ],
    });
  }
}
