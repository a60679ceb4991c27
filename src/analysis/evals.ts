import type * as t from "@babel/types";
import { withParentheses } from "../ast/nodes";
import type { Scopes } from "./scopes";

/** The calls of `eval` that can see the variables around them. */
export function directEvals(scopes: Scopes): t.CallExpression[] {
  return scopes.bindingsNamed("eval").flatMap(({ references }) =>
    references.flatMap((reference) => {
      const callee = withParentheses(scopes.tree, reference);
      const call = scopes.tree.parentOf(callee);
      return call.type === "CallExpression" && call.callee === callee ? call : [];
    }),
  );
}

/**
 * Whether the code that this `eval` runs may contain one of `words`. That can be ruled out only for a string literal.
 */
export function mayMention(call: t.CallExpression, ...words: string[]): boolean {
  const [source] = call.arguments;
  if (source?.type !== "StringLiteral") return source !== undefined;
  return [...words, "eval", "\\"].some((word) => source.value.includes(word));
}

/** The words in the strings that direct `eval` calls are given. */
export function evaluatedWords(scopes: Scopes): string[] {
  return directEvals(scopes).flatMap(({ arguments: [source] }) =>
    source?.type === "StringLiteral" ? (source.value.match(/[\p{ID_Continue}$]+/gu) ?? []) : [],
  );
}

/** Whether a direct `eval` anywhere in `node` may hold `word`. */
export function mayEvaluate(scopes: Scopes, node: t.Node, word: string): boolean {
  return directEvals(scopes).some((call) => mayMention(call, word) && scopes.tree.contains(node, call));
}
