import type * as t from "@babel/types";
import { isMember } from "../ast/nodes";
import { dottedName, keyOf } from "./keys";
import type { Identity } from "./model";
import type { Binding, Scopes } from "./scopes";

/**
 * How a callee is written, without the object that it is read from: "f" for `f`, ".m" for `x.m`, "#m" for `x.#m` and
 * "[a.b]" for `x[a.b]`. Spellings are cheap to compare, as no name has to be resolved.
 */
export function spellingOf(callee: t.Node): string | undefined {
  if (!isMember(callee))
    return callee.type === "Identifier" || callee.type === "JSXIdentifier" ? callee.name : undefined;
  return keyOf(callee) ?? computedSpelling(callee.property);
}

function computedSpelling(key: t.Node): string | undefined {
  const name = dottedName(key);
  return name && `[${name}]`;
}

/**
 * - "direct": a variable or key that is given the function itself.
 * - "wrapped": one that is given something made from the function, as `f` is in `const f = memoize(…)`.
 * - "computed": the computed key that the function is defined under.
 */
export type OwnNameKind = "direct" | "wrapped" | "computed";

/** One of the names that a function goes by. */
export interface OwnName {
  kind: OwnNameKind;
  spelling: string;
  /** The variable. A key has none. */
  binding?: Binding;
}

/** Lists the names that a function goes by, the direct ones first. */
export function listOwnNames(identity: Omit<Identity, "ownNames">): OwnName[] {
  const { bindings, keys, wrappedBindings, wrappedKeys, computedKeys } = identity;
  const computed = computedKeys.flatMap((key) => computedSpelling(key) ?? []);
  return [
    ...bindings.map(({ binding }): OwnName => ({ kind: "direct", spelling: binding.name, binding })),
    ...keys.map(({ key }): OwnName => ({ kind: "direct", spelling: key })),
    ...wrappedBindings.map((binding): OwnName => ({ kind: "wrapped", spelling: binding.name, binding })),
    ...wrappedKeys.map(({ key }): OwnName => ({ kind: "wrapped", spelling: key })),
    ...computed.map((spelling): OwnName => ({ kind: "computed", spelling })),
  ];
}

/**
 * Which kind of the function's own names `callee` is written with, if any. A variable must be the very same one, but a
 * key matches on any object, since only run time can tell what that object is.
 */
export function matchOwnName(scopes: Scopes, { ownNames }: Identity, callee: t.Node): OwnNameKind | undefined {
  const spelling = spellingOf(callee);
  return ownNames.find((own) => own.spelling === spelling && own.binding === scopes.bindingOf(callee))?.kind;
}

/** The public keys that hold the function, or a wrapper of it. */
export function publicKeysOf({ ownNames }: Identity): string[] {
  return ownNames.map(({ spelling }) => spelling).filter((spelling) => spelling.startsWith("."));
}
