import type * as t from "@babel/types";
import { invocationsOf } from "../analysis/invocations";
import { keyOf } from "../analysis/keys";
import type { Owner, OwnKey } from "../analysis/model";
import type { Scopes } from "../analysis/scopes";
import { type Call, hasDecorators, isDeferred, isLoop, isMember, isWith, statementsOf, unwrap } from "../ast/nodes";
import type { Tree } from "../ast/tree";
import type { Dispatch } from "./model";
import { holderOf } from "./placement";

export function planDispatch({ tree }: Scopes, owner: Owner): Dispatch | undefined {
  const { node: fn, environment, selfCalls } = owner;
  if (!selfCalls.some(({ kind }) => kind === "receiver")) return undefined;
  // `super.x` uses the `this` of the wrapper that it is written in, so a call on another receiver must go through a
  // wrapper again.
  const isTiedToThis = fn.type !== "ArrowFunctionExpression" && environment.super.length > 0;
  if (fn.type === "ClassPrivateMethod" && !hasDecorators(fn)) return isTiedToThis ? "privateKeyAndToken" : "privateKey";
  if (isTiedToThis) return "setAndToken";
  if (!mayRepeat(tree, fn)) return "onlyFunction";
  return isSharedByInstances(owner) && runsOncePerBlock(tree, holderOf(tree, fn)) ? "ownThenSet" : "setAndToken";
}

/** Whether a self-call may come in through the wrapper, with the token as its first argument. */
export function acceptsToken(dispatch: Dispatch | undefined): boolean {
  return dispatch === "privateKeyAndToken" || dispatch === "setAndToken" || dispatch === "ownThenSet";
}

/** Whether each function made from the source is added to a set when it is defined. */
export function usesSet(dispatch: Dispatch | undefined): boolean {
  return dispatch === "setAndToken" || dispatch === "ownThenSet";
}

/** Whether the source of `fn` may be evaluated more than once. */
export function mayRepeat(tree: Tree, fn: t.Node): boolean {
  return tree.climb(fn, (ancestor, child) => isLoop(ancestor) || isDeferred(ancestor, child)) === true;
}

/** Whether the function is a prototype method, which another receiver is likely to share with this one. */
function isSharedByInstances({ node, identity }: Owner): boolean {
  const isOnPrototype = ({ definition }: OwnKey): boolean =>
    isMember(definition) && keyOf(unwrap(definition.object)) === ".prototype";
  return node.type === "ClassMethod" || identity.keys.some(isOnPrototype);
}

/** Whether a `let` before the statement around `node` would be new for each evaluation of `node`. */
function runsOncePerBlock(tree: Tree, node: t.Node): boolean {
  const [boundary, child] = tree.climb(node, (ancestor, child) => {
    return (isLoop(ancestor) || isDeferred(ancestor, child) || statementsOf(ancestor)) && [ancestor, child];
  })!;
  return statementsOf(boundary) ? boundary.type !== "SwitchCase" : "body" in boundary && boundary.body === child;
}

/**
 * The variables among the callees and receivers of `calls` that nothing assigns to, which the output may read twice.
 */
export function findSteadyNames(scopes: Scopes, calls: { node: Call }[]): Set<t.Node> {
  const receivers = calls
    .flatMap(({ node }) => invocationsOf(node))
    .map(({ callee }) => (isMember(callee) ? unwrap(callee.object) : callee));
  const isSteady = (node: t.Node): boolean => {
    const binding = scopes.bindingOf(node);
    if (!binding?.scope || scopes.tree.climb(node, isWith)) return false;
    return scopes.assignmentsTo(binding).length === 0;
  };
  return new Set(receivers.filter(isSteady));
}
