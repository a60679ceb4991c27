import type * as t from "@babel/types";
import { callShapes } from "../analysis/call-shape";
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
  // `super` is tied to the `this` of the wrapper that it is written in, so another receiver needs its own.
  const isTiedToThis = fn.type !== "ArrowFunctionExpression" && environment.super.length > 0;
  if (fn.type === "ClassPrivateMethod" && !hasDecorators(fn))
    return { recognises: "private", usesToken: isTiedToThis, remembersOwn: false };
  if (!mayRepeat(tree, fn) && !isTiedToThis) return { recognises: "single", usesToken: false, remembersOwn: false };
  const remembersOwn = !isTiedToThis && isSharedByInstances(owner) && runsOncePerBlock(tree, holderOf(tree, fn));
  return { recognises: "set", usesToken: true, remembersOwn };
}

/** Whether calls recognise the function by a record that is made when it is defined. */
export function needsRecord(dispatch: Dispatch | undefined): boolean {
  return dispatch?.recognises === "single" || dispatch?.recognises === "set";
}

/** Whether the source of `fn` may be evaluated more than once. */
export function mayRepeat(tree: Tree, fn: t.Node): boolean {
  return tree.climb(fn, (ancestor, child) => isLoop(ancestor) || isDeferred(ancestor, child)) === true;
}

/** Where it is, the other receiver most likely has the very same function. */
function isSharedByInstances({ node, identity }: Owner): boolean {
  const isOnPrototype = ({ site }: OwnKey): boolean => isMember(site) && keyOf(unwrap(site.object)) === ".prototype";
  return node.type === "ClassMethod" || identity.keys.some(isOnPrototype);
}

/** Whether a `let` before the statement around `node` would be new for each evaluation of `node`. */
function runsOncePerBlock(tree: Tree, node: t.Node): boolean {
  const [boundary, child] = tree.climb(node, (ancestor, child) => {
    return (isLoop(ancestor) || isDeferred(ancestor, child) || statementsOf(ancestor)) && [ancestor, child];
  })!;
  return statementsOf(boundary) ? boundary.type !== "SwitchCase" : "body" in boundary && boundary.body === child;
}

export function findSteadyNames(scopes: Scopes, calls: { node: Call }[]): Set<t.Node> {
  const receivers = calls
    .flatMap(({ node }) => callShapes(node))
    .map(({ callee }) => (isMember(callee) ? unwrap(callee.object) : callee));
  const isSteady = (node: t.Node): boolean => {
    const binding = scopes.bindingOf(node);
    if (!binding?.scope || scopes.tree.climb(node, isWith)) return false;
    return scopes.assignmentsTo(binding).length === 0;
  };
  return new Set(receivers.filter(isSteady));
}
