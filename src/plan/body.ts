import type * as t from "@babel/types";
import { readsArguments } from "../analysis/environment";
import { mayEvaluate } from "../analysis/evals";
import type { Owner } from "../analysis/model";
import type { Scopes } from "../analysis/scopes";
import { isUseStrict, isWith, patternNames } from "../ast/nodes";
import { isConstant } from "./defaults";
import type { Entry } from "./model";
import { clashesWithBody } from "./parameter-scope";

/** Whether `let` declarations at the top of the body would do what the private parameters do. */
export function canUseLocals(scopes: Scopes, owner: Owner, bindsEagerly: boolean): boolean {
  const { node: fn, positionalParams, publicParams } = owner;
  if (readsArguments(owner) && aliasesArguments(scopes, owner)) return false;
  if (positionalParams.length === 0) return true;

  const isUsedByPublicParam = ({ id }: { id: t.Node }): boolean =>
    scopes.bindingOf(id)!.references.some((use) => publicParams.some((param) => scopes.tree.contains(param, use)));
  if (
    positionalParams.some(isUsedByPublicParam) ||
    mayEvaluate(scopes, fn, "var") ||
    mayEvaluate(scopes, fn, "function")
  )
    return false;
  if (bindsEagerly && !positionalParams.every(({ value }) => isConstant(scopes, value ?? null))) return false;
  return !clashesWithBody(
    scopes,
    owner,
    positionalParams.map(({ node }) => node),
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
 * Whether a protected function can start with a test for the token and, if that fails, call itself again with it.
 * Nothing may notice the second call. An async function would, as it would settle later after some calls than others.
 */
export function canTestForToken(scopes: Scopes, owner: Owner): boolean {
  const { node: fn, environment } = owner;
  if (fn.async || scopes.tree.climb(fn, isWith)) return false;
  const usesCall = environment.arguments.length + environment.newTarget.length + environment.evals.length > 0;
  return !usesCall && canReadArguments(scopes, owner);
}

/**
 * Whether the function itself can read what it was called with: from `arguments`, or an arrow from a rest parameter.
 */
export function canReadArguments(scopes: Scopes, { node: fn, publicParams }: Owner): boolean {
  // A function that the body declares has replaced the parameter of its name before the first statement runs.
  const declared = fn.body.type === "BlockStatement" ? scopes.declarationsOf(fn.body) : undefined;
  if (publicParams.flatMap(patternNames).some(({ name }) => declared?.has(name))) return false;
  if (fn.type !== "ArrowFunctionExpression") return !scopes.functionDeclares(fn, "arguments");
  // A rest parameter rules out the directive.
  return fn.body.type !== "BlockStatement" || !fn.body.directives.some(isUseStrict);
}

/** Whether the defaults and patterns of the public parameters would mean the same as the body's first statements. */
export function canBindInBody(scopes: Scopes, owner: Owner): boolean {
  const { tree } = scopes;
  const { publicParams } = owner;
  const moved = publicParams.filter(({ type }) => type !== "Identifier");
  if (moved.flatMap(patternNames).some(({ name }) => name === "let")) return false;
  // Among parameters, reading one that is not bound yet throws.
  const isReadEarly = (param: t.Node, position: number): boolean => {
    const uses = patternNames(param).flatMap((id) => scopes.bindingOf(id)!.references);
    return publicParams.slice(0, position + 1).some((earlier) => uses.some((use) => tree.contains(earlier, use)));
  };
  return moved.length === 0 || (!clashesWithBody(scopes, owner, moved) && !publicParams.some(isReadEarly));
}

/**
 * Whether assigning to a public parameter would change `arguments`, as in sloppy code, once the private ones are
 * removed.
 */
function aliasesArguments(scopes: Scopes, { node, publicParams }: Owner): boolean {
  return !scopes.isStrict(node) && publicParams.length > 0 && publicParams.every(({ type }) => type === "Identifier");
}
