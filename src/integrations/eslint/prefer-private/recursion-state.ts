import type * as t from "@babel/types";
import { dottedName, keyOf } from "../../../analysis/keys";
import type { Owner, SelfCall } from "../../../analysis/model";
import type { Scopes } from "../../../analysis/scopes";
import { isAssigned, isCall, isMember, isMethod, unwrap, withWrappers } from "../../../ast/nodes";
import type { DefaultedParam } from "./candidates";

const MUTATORS = new Set([".push", ".unshift", ".splice", ".add", ".set"]);
const OPTIONS = /(opts?|options|config|settings|params)$/i;

/**
 * Whether the recursion uses the parameter for its own bookkeeping. An option that is only handed down looks
 * the same in this file, but is there for callers in others.
 */
export function isRecursionState(scopes: Scopes, owner: Owner, param: DefaultedParam, isShared: boolean): boolean {
  const calls = owner.selfCalls.filter((call) => call.args?.[param.position] && isRecursive(scopes, call));
  if (calls.length === 0) return false;
  if (!isShared && calls.some(({ kind }) => kind !== "receiver")) return true;

  const { id, node, binding } = param;
  if (OPTIONS.test(id.name) || (isShared && isDocumentedApi(owner, param))) return false;
  if (binding.references.some((use) => isFilled(scopes, use))) return true;
  const initial = unwrap(node.right);
  const isHandedOn = calls.some(({ args }) => scopes.bindingOf(unwrap(args![param.position])) === binding);
  if (isHandedOn && calls.some(({ kind }) => kind !== "receiver") && isFilledElsewhere(scopes, owner, param))
    return true;
  return calls.some(({ args, kind }) => {
    const argument = unwrap(args![param.position]);
    if (scopes.bindingOf(argument) === binding) {
      // A flag such as `force` is the caller's even where the function raises it on the way down.
      return initial.type !== "BooleanLiteral" && scopes.assignmentsTo(binding).length > 0;
    }
    if (kind === "receiver") return isNextValue(scopes, argument, param);
    return !isSameLiteral(argument, initial) && !scopes.isGlobal(argument, "undefined");
  });
}

/** A public method whose doc comment offers the parameter, as with `find(name, out = [])`. */
function isDocumentedApi({ node, identity }: Owner, { id }: DefaultedParam): boolean {
  if (!isMethod(node) || identity.name!.startsWith("_")) return false;
  const comment = node.leadingComments?.at(-1)?.value ?? "";
  const documented = comment.matchAll(/@param\s+(?:\{.*\}\s+)?\[?([\p{ID_Continue}$]+)/gu);
  return Array.from(documented).some(([, name]) => name === id.name);
}

/** `attempt = 1`, passed on as `attempt + 1`. */
export function countsUp({ selfCalls }: Owner, { node, position }: DefaultedParam): boolean {
  const isStep = (next: t.Node | undefined): boolean => next?.type === "BinaryExpression" && next.operator === "+";
  return (
    node.right.type === "NumericLiteral" &&
    node.right.value <= 1 &&
    selfCalls.some(({ args }) => isStep(args?.[position]))
  );
}

/** An empty set or map is there to be filled, and so is an empty array that a helper gets. */
function isFilledElsewhere({ tree }: Scopes, { selfCalls }: Owner, { node, binding }: DefaultedParam): boolean {
  const initial = unwrap(node.right);
  if (initial.type === "NewExpression") {
    return initial.arguments.length === 0 && /^(Weak)?(Set|Map)$/.test(dottedName(initial.callee) ?? "");
  }
  const isHelperCall = (user: t.Node): boolean => isCall(user) && !selfCalls.some((call) => call.node === user);
  const isEmptyArray = initial.type === "ArrayExpression" && initial.elements.length === 0;
  return isEmptyArray && binding.references.some((use) => isHelperCall(tree.parentOf(use)));
}

/**
 * Another object's method of the same name is recursion only if it gets the parameter's next value.
 * `depth + 1` and `[...path, key]` are that, while `offset + i * 3` may be for any class's method.
 */
function isNextValue({ tree }: Scopes, argument: t.Node, { node, binding }: DefaultedParam): boolean {
  if (!binding.references.some((use) => tree.contains(argument, use))) return false;
  if (unwrap(node.right).type !== "NumericLiteral") return true;
  return (
    argument.type === "BinaryExpression" &&
    [argument.left, argument.right].some(({ type }) => type === "NumericLiteral")
  );
}

function isSameLiteral(a: t.Node, b: t.Node): boolean {
  return a.type === b.type && (a.type === "NullLiteral" || ("value" in a && "value" in b && a.value === b.value));
}

/** `super.log(…)`, `console.log(…)` and an import's `log(…)` in a method `log` call some other function. */
function isRecursive(scopes: Scopes, { kind, callee }: SelfCall): boolean {
  if (kind !== "receiver") return true;
  let root = callee;
  while (isMember(root)) root = unwrap(root.object);
  if (root.type !== "Identifier") return root.type !== "Super";
  if (root.name === "exports" || root.name === "module") return true;
  const [declaration] = scopes.bindingOf(root)?.declarations ?? [];
  return declaration !== undefined && !scopes.tree.parentOf(declaration).type.startsWith("Import");
}

/** `seen.add(x)` or `memo[n] = x`. */
function isFilled({ tree }: Scopes, use: t.Node): boolean {
  const object = withWrappers(tree, use);
  const member = tree.parentOf(object);
  if (!isMember(member) || member.object !== object) return false;
  const key = keyOf(member);
  return key === undefined ? isAssigned(tree, member) : MUTATORS.has(key) && isCall(tree.parentOf(member));
}
