import type * as t from "@babel/types";
import { timerOf } from "../../analysis/built-ins";
import type { Invocation } from "../../analysis/invocations";
import { isCall, isFunction, isMember, unwrap } from "../../ast/nodes";
import { publicParamsOf } from "../../syntax/names";
import type { Facts } from "./facts";

/**
 * Whether a function around `call` may be passing on exactly the arguments that it got, as in
 * `(node, depth) => walk(node, depth)`. An offer passes through such a function.
 */
export function mayForwardOffer({ scopes, members }: Facts, call: t.Node, { written, isExact }: Invocation): boolean {
  const { tree } = scopes;

  const mayBeArgument = (expression: t.Node, fn: t.Function, position: number): boolean => {
    const node = unwrap(expression);
    const mayBe = (part: t.Node): boolean => mayBeArgument(part, fn, position);
    if (node.type === "ConditionalExpression") return mayBe(node.consequent) || mayBe(node.alternate);
    if (node.type === "LogicalExpression") return mayBe(node.left) || mayBe(node.right);
    if (node.type === "SpreadElement") return true;
    // `args[0]` may be an argument of the function, but `node.next` is not.
    if (isMember(node)) return isArgumentList(node.object, fn);
    // `checked(node)` may return what it is given.
    if (isCall(node)) return node.arguments.some(mayBe);

    const binding = scopes.bindingOf(node);
    if (!binding?.scope || !tree.contains(fn, binding.scope) || binding.name.startsWith("#")) return false;
    if (binding.scope === fn) {
      const param = publicParamsOf(fn)[position];
      const id = param?.type === "AssignmentPattern" ? param.left : param;
      return !isExact || param?.type === "RestElement" || binding.declarations.some((each) => each === id);
    }
    // A local variable may be a copy, but a callback's parameter or a loop's variable is something else.
    const value = members.onlyValue(binding);
    if (isMember(value)) return mayBe(value);
    return !isFunction(binding.scope) && !binding.scope.type.startsWith("For");
  };

  const isArgumentList = (node: t.Node, fn: t.Function): boolean => {
    const last = fn.params.at(-1);
    const names = ["arguments", last?.type === "RestElement" && "name" in last.argument && last.argument.name];
    return node.type === "Identifier" && names.includes(node.name);
  };

  const forwards = (fn: t.Node): boolean =>
    isFunction(fn) && written.every((node, index) => mayBeArgument(node, fn, index));
  const end = callsLater(call) ? call : tree.climb(call, (node) => (forwards(node) || callsLater(node)) && node);
  return isFunction(end);
}

/** By the time that a timer fires, the offer is over. */
function callsLater(node: t.Node): boolean {
  return isCall(node) && timerOf(node.callee) !== undefined;
}
