import type * as t from "@babel/types";
import type { Analysis } from "../analysis";
import { describeCallee } from "../analysis/keys";
import type { Owner } from "../analysis/model";
import { isProtected } from "../analysis/offers";
import type { Scopes } from "../analysis/scopes";
import { isMember, isMethod, unwrap } from "../ast/nodes";
import { canLoopInPlace, canUseLocals } from "./body";
import { planCapture } from "./capture";
import { bindsUnobservably, findEntryDefaults } from "./defaults";
import { OfferPlanner } from "./direct-offers";
import { findSteadyNames, planDispatch, recordOf } from "./dispatch";
import { findHoistTarget } from "./hoisting";
import { findJsxClosures, planLoop } from "./loop";
import type { Body, Dispatch, Entry, Inner, Plan, Settings } from "./model";
import { callsHooks, hasReactCode } from "./react";

interface FileFacts {
  scopes: Scopes;
  settings: Settings;
  jsxClosures: Set<t.Node>;
  isReact: boolean;
  offerPlanner: OfferPlanner;
}

/** Picks for each function the simplest shape that keeps its meaning. Changes nothing. */
export function planFile(analysis: Analysis, settings: Settings): Plan[] {
  const { scopes, owners } = analysis;
  const file: FileFacts = {
    scopes,
    settings,
    jsxClosures: findJsxClosures(scopes),
    isReact: hasReactCode(scopes),
    offerPlanner: new OfferPlanner(analysis, settings),
  };
  return owners.map((owner) => planFunction(file, owner));
}

function planFunction(file: FileFacts, owner: Owner): Plan {
  const { scopes, settings, offerPlanner } = file;
  const { node: fn } = owner;
  const dispatch = planDispatch(scopes, owner);
  const directEntry = offerPlanner.directEntries.get(owner);
  const bindsEagerly = !!fn.generator && !bindsUnobservably(scopes, owner);
  const startsAtCall = bindsEagerly || (!!fn.generator && isProtected(owner));
  const startsIn = !startsAtCall ? "body" : settings.lowersParameters ? "plainFunction" : "default";

  // A call in a parameter's default is written twice (see `evaluateAtCall`). Hoisting keeps the body out of both
  // copies.
  const { inner, passes } = planInner(file, owner, dispatch, bindsEagerly && startsIn === "default");
  const loop = settings.tailCalls
    ? planLoop(scopes, file.jsxClosures, owner, { passes, bindsEagerly }, settings)
    : undefined;
  const self = owner.selfCalls.filter(({ passesPrivate, tail }) => passesPrivate && !(loop && tail));
  const defaults = findEntryDefaults(scopes, owner, [...self, ...(loop?.jumps ?? [])]);
  const entry: Entry = { passes, defaults, bindsEagerly, startsIn };

  const strictness = { isStrict: scopes.isStrict(fn), isInStrictCode: scopes.isStrict(scopes.tree.parentOf(fn)) };
  let body: Body = { ...strictness, shape: "wrapper", inner };
  if (directEntry) body = { ...strictness, shape: "tokenTest" };
  else if (self.length === 0) {
    if (inner.form === "expression") inner.form = "declaration";
    const staysInPlace = loop ? canLoopInPlace(scopes, owner, entry) : canUseLocals(scopes, owner, bindsEagerly);
    if (staysInPlace && !isProtected(owner)) body = { ...strictness, shape: loop ? "loop" : "locals" };
  }

  const offers = offerPlanner.offers.get(owner) ?? [];
  const isRecorded = recordOf({ dispatch, directEntry }) || settings.inject;
  return {
    owner,
    variables: new Map([...owner.privateParams, ...owner.staticParams].map((p) => [p, scopes.bindingOf(p.id)!])),
    body,
    entry,
    calls: {
      self,
      offers,
      steadyNames: findSteadyNames(scopes, [...self, ...offers]),
      calleeTexts: new Map(offers.map(({ node }) => [node, describeCallee(node.callee)])),
    },
    loop,
    dispatch,
    directEntry,
    capture: isRecorded ? planCapture(scopes, owner, settings) : undefined,
  };
}

/**
 * What kind of inner function would suit, and what it would have to be passed. The caller decides whether there is one.
 */
function planInner(
  { scopes, settings, isReact, offerPlanner }: FileFacts,
  owner: Owner,
  dispatch: Dispatch | undefined,
  prefersHoisting: boolean,
): { inner: Inner; passes: Entry["passes"] } {
  const { node: fn, environment } = owner;
  const isArrow = fn.type === "ArrowFunctionExpression";
  const hasEval = environment.evals.length > 0;
  const uses = {
    this: usesThis(owner) || environment.super.length > 0 || hasEval,
    arguments: environment.arguments.length > 0 || hasEval,
    newTarget: environment.newTarget.length > 0,
  };
  const usesLexicalContext = isArrow && (uses.this || uses.arguments || uses.newTarget);
  const hasHooks = isReact && callsHooks(fn);
  // Fast Refresh keeps a component's state only if it can reach the component's hooks from beside it.
  // React Compiler fails on an arrow with a rest parameter that uses nothing around it.
  const suitsReact = hasHooks || (isReact && isArrow && isProtected(owner));
  const wantsHoisting = (settings.hoist || prefersHoisting || suitsReact) && !settings.inject;
  const hoistBefore = wantsHoisting ? findHoistTarget(scopes, owner, usesLexicalContext) : undefined;

  const servesOtherReceivers =
    offerPlanner.directEntries.has(owner) ||
    (dispatch && dispatch !== "setAndToken" && dispatch !== "privateKeyAndToken");
  const thisIsFixed = !hoistBefore && !servesOtherReceivers && owner.selfCalls.every(({ kind }) => kind !== "binding");
  const canBeArrow = isMethod(fn) && !fn.generator && !hasEval;
  const isInnerArrow = usesLexicalContext || (canBeArrow && uses.this && thisIsFixed);
  // A named function expression calls itself without a variable in the wrapper, which is faster. But React Compiler
  // skips a component that holds one.
  const form = isInnerArrow ? "arrow" : hoistBefore || isReact ? "declaration" : "expression";
  return {
    inner: { form, hoistBefore, callsHooks: hasHooks },
    passes: {
      this: uses.this && !isInnerArrow,
      arguments: uses.arguments && !isArrow,
      // In a method, `new.target` is always `undefined`.
      newTarget: uses.newTarget && !isArrow && !isMethod(fn),
    },
  };
}

/**
 * Whether the compiled body still uses `this`. The one in `this.m(…)` goes when that self-call is replaced, while the
 * one in `this?.m(…)` is still tested for null.
 */
function usesThis({ environment, selfCalls }: Owner): boolean {
  const replaced = new Set(
    selfCalls.map(
      ({ kind, callee }) => kind === "this" && isMember(callee) && !callee.optional && unwrap(callee.object),
    ),
  );
  return environment.this.some((node) => !replaced.has(node));
}
