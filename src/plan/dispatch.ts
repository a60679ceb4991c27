import type * as t from "@babel/types";
import type { Owner } from "../analysis/model";
import type { Scopes } from "../analysis/scopes";
import { isDeferred, isLoop, isMember, unwrap } from "../ast/nodes";
import type { Dispatch } from "./model";

export function planDispatch({ tree }: Scopes, { node: fn, environment, selfCalls }: Owner): Dispatch | undefined {
  if (!selfCalls.some(({ kind }) => kind === "receiver")) return undefined;
  // `super` is tied to the `this` of the wrapper that it is written in, so another receiver needs its own.
  const isTiedToThis = fn.type !== "ArrowFunctionExpression" && environment.super.length > 0;
  if (fn.type === "ClassPrivateMethod" && !fn.decorators?.length)
    return { recognises: "private", usesToken: isTiedToThis };
  const mayRepeat = tree.climb(fn, (ancestor, child) => isLoop(ancestor) || isDeferred(ancestor, child));
  return mayRepeat || isTiedToThis
    ? { recognises: "set", usesToken: true }
    : { recognises: "single", usesToken: false };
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
