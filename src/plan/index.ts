import type * as t from "@babel/types";
import type { Analysis } from "../analysis";
import { readsArguments } from "../analysis/environment";
import { mayEvaluate } from "../analysis/evals";
import type { Owner } from "../analysis/model";
import type { Scopes } from "../analysis/scopes";
import { isMember, isMethod, unwrap } from "../ast/nodes";
import { bindsUnobservably, findWrapperDefaults, isConstant } from "./defaults";
import { decoratorsRunFirst, findSteadyNames, planDispatch } from "./dispatch";
import { findHoistTarget } from "./hoisting";
import { findJsxClosures, planLoop } from "./loop";
import type { Plan, Settings } from "./model";
import { clashesWithBody } from "./parameter-scope";

/** Picks for each function the simplest shape that keeps its meaning. Changes nothing. */
export function planFile({ scopes, owners }: Analysis, options: Settings): Plan[] {
  const jsxClosures = findJsxClosures(scopes);
  return owners.map((owner) => planFunction(scopes, jsxClosures, owner, options));
}

function planFunction(scopes: Scopes, jsxClosures: Set<t.Node>, owner: Owner, options: Settings): Plan {
  const { node: fn, environment } = owner;
  const isArrow = fn.type === "ArrowFunctionExpression";
  const isStrict = scopes.isStrict(fn);
  const hasEval = environment.evals.length > 0;
  const usesSuper = environment.super.length > 0;
  const uses = {
    this: usesThis(owner) || usesSuper || hasEval,
    arguments: environment.arguments.length > 0 || hasEval,
    newTarget: environment.newTarget.length > 0,
  };
  const usesLexicalContext = isArrow && (uses.this || uses.arguments || uses.newTarget);
  const hoistBefore = options.hoist ? findHoistTarget(scopes, owner, usesLexicalContext) : undefined;
  const dispatch = planDispatch(scopes, owner);

  const servesOtherReceivers = dispatch && (!dispatch.usesToken || dispatch.remembersOwn);
  const thisIsFixed = !hoistBefore && !servesOtherReceivers && owner.selfCalls.every(({ kind }) => kind !== "binding");
  const canBeArrow = isMethod(fn) && !fn.generator && !hasEval;
  const isInnerArrow = usesLexicalContext || (canBeArrow && uses.this && thisIsFixed);
  const passes = {
    this: uses.this && !isInnerArrow,
    arguments: uses.arguments && !isArrow,
    // In a method it is always `undefined`.
    newTarget: uses.newTarget && !isArrow && !isMethod(fn),
  };
  const bindsEagerly = !!fn.generator && !bindsUnobservably(scopes, owner);
  const facts = { owner, isStrict, bindsEagerly, passes };
  const loop = options.tailCalls ? planLoop(scopes, jsxClosures, facts, options) : undefined;
  const calls = owner.selfCalls.filter(({ passesPrivate, tail }) => passesPrivate && !(loop && tail));
  const recursion = [...calls, ...(loop?.jumps ?? [])];
  const isInline = recursion.length === 0 && canInline(scopes, owner, isStrict, bindsEagerly);

  return {
    owner,
    variables: new Map([...owner.privateParams, ...owner.staticParams].map((p) => [p, scopes.bindingOf(p.id)!])),
    isInline,
    isStrict,
    isInStrictCode: scopes.isStrict(scopes.tree.parentOf(fn)),
    calls,
    loop,
    dispatch,
    registersByDecorator: !!dispatch && decoratorsRunFirst(scopes, fn, options),
    steadyNames: findSteadyNames(scopes, owner),
    isInnerArrow,
    passes,
    bindsEagerly,
    startsInDefault: bindsEagerly && !options.lowersParameters,
    wrapperDefaults: findWrapperDefaults(scopes, owner, recursion),
    hoistBefore,
  };
}

/** The `this` of `this.m(…)` does not count, as the call is replaced. That of `this?.m(…)` is still tested. */
function usesThis({ environment, selfCalls }: Owner): boolean {
  const replaced = new Set(
    selfCalls.map(
      ({ kind, callee }) => kind === "this" && isMember(callee) && !callee.optional && unwrap(callee.object),
    ),
  );
  return environment.this.some((node) => !replaced.has(node));
}

/** Whether `let` declarations at the top of the body would do what the private parameters do. */
function canInline(scopes: Scopes, owner: Owner, isStrict: boolean, bindsEagerly: boolean): boolean {
  const { node: fn, privateParams, publicParams } = owner;
  const wouldAlias = !isStrict && publicParams.length > 0 && publicParams.every(({ type }) => type === "Identifier");
  if (readsArguments(owner) && wouldAlias) return false;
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
