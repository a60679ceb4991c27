import type * as t from "@babel/types";
import { withParentheses } from "../../ast/nodes";
import type { FunctionContext } from "../context";

/*
 * Babel's loose mode lowers `[...x]` and `f(a, ...x)` with `concat`, which opens only true arrays. It is right about an
 * array-like in two cases: `f(...x)`, which becomes `apply`, and a variable that is still called `arguments`.
 * The output must work wherever the source would with ordinary parameters, so it keeps to those cases.
 */

/** An array of the arguments of a call. */
export function argumentList(context: FunctionContext, args: t.Node[]): t.Expression {
  const { types } = context;
  const items = args as (t.Expression | t.SpreadElement)[];
  if (items.length !== 1 || items[0].type !== "SpreadElement") return types.arrayExpression(items);
  return types.callExpression(listHelper(context), items);
}

/** The function that returns an array of its arguments. */
export function listHelper({ helpers, template }: FunctionContext): t.Identifier {
  return helpers.function("list", undefined, () => template.expression`function (...items) { return items; }`());
}

/** Makes an array of `use`, a renamed `arguments`, if it is spread or taken apart by an array pattern. */
export function keepIterable({ tree, template }: FunctionContext, use: t.Node): void {
  const value = withParentheses(tree, use);
  const parent = tree.parentOf(value);
  const isSpread = parent.type === "SpreadElement" && tree.parentOf(parent).type !== "ObjectExpression";
  const isTakenApart =
    (parent.type === "VariableDeclarator" && parent.id.type === "ArrayPattern") ||
    (parent.type === "AssignmentPattern" && parent.left.type === "ArrayPattern") ||
    (parent.type === "AssignmentExpression" &&
      parent.left.type === "ArrayPattern" &&
      tree.parentOf(parent).type === "ExpressionStatement");
  if (isSpread || isTakenApart) tree.replace(use, template.expression`[].slice.call(${use})`());
}
