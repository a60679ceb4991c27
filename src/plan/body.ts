import type * as t from "@babel/types";
import { readsArguments } from "../analysis/environment";
import { mayEvaluate } from "../analysis/evals";
import type { Owner } from "../analysis/model";
import type { Scopes } from "../analysis/scopes";
import { isConstant } from "./defaults";
import type { Entry } from "./model";
import { clashesWithBody } from "./parameter-scope";

/** Whether `let` declarations at the top of the body would do what the private parameters do. */
export function canUseLocals(scopes: Scopes, owner: Owner, bindsEagerly: boolean): boolean {
  const { node: fn, privateParams, publicParams } = owner;
  if (readsArguments(owner) && aliasesArguments(scopes, owner)) return false;
  if (privateParams.length === 0) return true;

  const isUsedByPublicParam = ({ id }: { id: t.Node }): boolean =>
    scopes.bindingOf(id)!.references.some((use) => publicParams.some((param) => scopes.tree.contains(param, use)));
  if (privateParams.some(isUsedByPublicParam) || mayEvaluate(scopes, fn, "var") || mayEvaluate(scopes, fn, "function"))
    return false;
  if (bindsEagerly && !privateParams.every(({ value }) => isConstant(scopes, value ?? null))) return false;
  return !clashesWithBody(
    scopes,
    owner,
    privateParams.map(({ node }) => node),
  );
}

/**
 * Whether a function whose self-calls are all jumps can have the loop as its own body. Only async functions and
 * generators do, as an ordinary function runs faster with the loop in an inner one.
 */
export function canLoopInPlace(scopes: Scopes, owner: Owner, { passes, startsIn }: Entry): boolean {
  const { async, generator } = owner.node;
  if (!(async || generator) || startsIn !== "body" || passes.newTarget) return false;
  return !passes.arguments || scopes.isStrict(owner.node);
}

/**
 * Whether assigning to a public parameter would change `arguments`, as in sloppy code, once the private ones are
 * removed.
 */
function aliasesArguments(scopes: Scopes, { node, publicParams }: Owner): boolean {
  return !scopes.isStrict(node) && publicParams.length > 0 && publicParams.every(({ type }) => type === "Identifier");
}
