import type * as t from "@babel/types";
import { keyOf } from "../analysis/keys";
import type { Owner, OwnKey } from "../analysis/model";
import type { Scopes } from "../analysis/scopes";
import {
  hasDecorators,
  isClass,
  isDecoratedClass,
  isDeferred,
  isLoop,
  isMember,
  statementsOf,
  unwrap,
} from "../ast/nodes";
import type { Tree } from "../ast/tree";
import type { Company } from "./company";
import type { Dispatch } from "./model";
import { holderOf } from "./placement";

export function planDispatch({ tree }: Scopes, owner: Owner): Dispatch | undefined {
  const { node: fn, environment, selfCalls } = owner;
  if (!selfCalls.some(({ kind }) => kind === "receiver")) return undefined;
  // `super` is tied to the `this` of the wrapper that it is written in, so another receiver needs its own.
  const isTiedToThis = fn.type !== "ArrowFunctionExpression" && environment.super.length > 0;
  if (fn.type === "ClassPrivateMethod" && !hasDecorators(fn))
    return { recognises: "private", usesToken: isTiedToThis, remembersOwn: false };
  const mayRepeat = tree.climb(fn, (ancestor, child) => isLoop(ancestor) || isDeferred(ancestor, child));
  if (!mayRepeat && !isTiedToThis) return { recognises: "single", usesToken: false, remembersOwn: false };
  const remembersOwn = !isTiedToThis && isSharedByInstances(owner) && runsOncePerBlock(tree, holderOf(tree, fn));
  return { recognises: "set", usesToken: true, remembersOwn };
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

export function decoratorsRunFirst({ tree }: Scopes, fn: t.Function, { hasLegacyDecorators }: Company): boolean {
  const holder = holderOf(tree, fn);
  return isClass(holder) ? isDecoratedClass(holder) && !hasLegacyDecorators : hasDecorators(fn);
}

export function findSteadyNames(scopes: Scopes, { selfCalls }: Owner): Set<t.Node> {
  const receivers = selfCalls.flatMap(({ kind, callee }) =>
    kind === "receiver" && isMember(callee) ? unwrap(callee.object) : [],
  );
  const isSteady = (node: t.Node): boolean => {
    const binding = scopes.bindingOf(node);
    if (!binding?.scope || scopes.tree.climb(node, ({ type }) => type === "WithStatement")) return false;
    return scopes.assignmentsTo(binding).length === 0;
  };
  return new Set(receivers.filter(isSteady));
}
