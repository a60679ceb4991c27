import type * as t from "@babel/types";
import { forwardedArguments } from "../../../analysis/forwarded-arguments";
import { matchOwnName } from "../../../analysis/own-names";
import { isCall, isMember, patternNames, unwrap } from "../../../ast/nodes";
import type { FileIndex } from "./file-index";
import type { InvocationAt, Parameter } from "./model";

/**
 * The `arguments` that a call such as `super.visit(...arguments)` forwards, if it would pass the same for `param` after
 * a conversion. It then passes the parameter's value in place of the argument, so the two must be alike: no parameter
 * is assigned, and any default is a literal.
 */
export function forwardingOf(
  { scopes }: FileIndex,
  { call, invocation }: InvocationAt,
  param: Parameter,
): t.Node | undefined {
  const { node: fn, identity } = param.fn;
  const { callee } = invocation;
  if (!isCall(call) || matchOwnName(scopes, identity, callee) !== "direct") return undefined;
  // Another object's method may count its arguments.
  if (isMember(callee) && !/^(ThisExpression|Super)$/.test(unwrap(callee.object).type)) return undefined;
  const isAssigned = (id: t.Node): boolean => scopes.assignmentsTo(scopes.bindingOf(id)!).length > 0;
  if (fn.params.flatMap(patternNames).some(isAssigned) || literalDefaultOf(param) === undefined) return undefined;
  return forwardedArguments(scopes, fn, call, invocation);
}

/** Whether `other` gets the same from `from` whether that forwards its arguments or the values of its parameters. */
export function startsAlike(from: Parameter, other: Parameter): boolean {
  return (
    literalDefaultOf(from) === literalDefaultOf(other) && from.fn.node.params.length === other.fn.node.params.length
  );
}

/** A text that tells literal defaults apart. It is "" without a default, and `undefined` for one that is computed. */
function literalDefaultOf({ node }: Parameter): string | undefined {
  if (node.type !== "AssignmentPattern") return "";
  const value = unwrap(node.right);
  if (value.type === "NullLiteral") return "null";
  const isPrimitive =
    value.type === "NumericLiteral" || value.type === "StringLiteral" || value.type === "BooleanLiteral";
  return isPrimitive ? JSON.stringify(value.value) : undefined;
}
