import type { Rule } from "eslint";
import { LintedFile, locationOf } from "../linted-file";
import { findCandidates } from "../prefer-private/candidates";
import { convert } from "../prefer-private/conversion";

type FunctionNode = Extract<Rule.Node, { params: unknown }>;

const list = new Intl.ListFormat("en");

export const preferPrivate: Rule.RuleModule = {
  meta: {
    type: "suggestion",
    docs: { description: "Make a parameter private when only the function's own recursive calls pass it" },
    hasSuggestions: true,
    schema: [],
    messages: {
      preferPrivate: "Only the recursive calls of {{name}} pass {{params}}, but any caller can. Write {{privates}}.",
      liveBug:
        "Only the recursive calls of {{name}} mean to pass {{params}}, but on line {{line}} it is handed to {{taker}}, " +
        "which passes {{value}} as '{{param}}'. This is a bug: write {{privates}}.",
      convert: "Convert {{params}} to {{privates}}.",
      convertShared: "Convert {{params}} to {{privates}}. Check first that no other file passes {{params}}.",
      convertMethod:
        "Convert {{params}} to {{privates}}. Check first that no other file passes {{params}} or overrides {{name}}.",
    },
  },
  create(context) {
    // The compiler's analysis needs a parse of its own, which few files are worth.
    const open: FunctionNode[] = [];
    let isWorthReading = false;
    return {
      ":function"(node: FunctionNode) {
        if (node.params.some(({ type }) => type === "AssignmentPattern")) open.push(node);
      },
      ":function:exit"(node: FunctionNode) {
        if (open.at(-1) === node) open.pop();
      },
      CallExpression({ callee, arguments: args }) {
        if (isWorthReading || open.length === 0 || args.length === 0) return;
        const words = context.sourceCode.getLastTokens(callee, 8).map(({ value }) => bare(value));
        isWorthReading = open.some((fn) => namesOf(fn).some((name) => words.includes(name)));
      },
      "Program:exit"() {
        if (isWorthReading) report(context);
      },
    };
  },
};

function bare(word: string): string {
  return word.replace(/["'`#]/g, "");
}

/** The names that a function may go by: its own, and those of what it is assigned to. */
function namesOf(node: Rule.Node): string[] {
  const { id, key, left } = node as unknown as Record<string, Record<string, unknown> | undefined>;
  const target = id ?? key ?? left;
  const word = (target?.property ?? target) as { name?: string; value?: unknown } | undefined;
  const own = word ? [bare(String(word.name ?? word.value))] : [];
  const isValue = /Expression$|^TSTypeAssertion$/.test(node.type) && node.type !== "CallExpression";
  return isValue ? [...own, ...namesOf(node.parent!)] : own;
}

function report(context: Rule.RuleContext): void {
  const file = LintedFile.inRule(context);
  if (!file.analysis || file.errors.length > 0) return;
  for (const candidate of findCandidates(file.analysis)) {
    const conversion = convert(file, candidate);
    if (!conversion) continue;
    const { name, params, overwritten, isShared, isOverridable } = candidate;
    const data = {
      name: `'${name}'`,
      params: list.format(params.map(({ id }) => `'${id.name}'`)),
      privates: list.format(conversion.names),
      ...(overwritten && { ...overwritten, line: String(overwritten.line) }),
    };
    context.report({
      loc: locationOf(context, params[0].node, params.at(-1)!.node),
      messageId: overwritten ? "liveBug" : "preferPrivate",
      data,
      suggest: [
        {
          messageId: isOverridable ? "convertMethod" : isShared ? "convertShared" : "convert",
          data,
          fix: () => conversion.fix,
        },
      ],
    });
  }
}
