import type * as t from "@babel/types";
import type { Analysis } from "../analysis";
import type { Owner } from "../analysis/model";
import { isProtected } from "../analysis/offers";
import { isMethod } from "../ast/nodes";
import { canBindInBody, canLoopInPlace, canReadArguments, canTestForToken, canUseLocals } from "./body";
import { planCapture } from "./capture";
import { ConditionalJumps } from "./conditional-jumps";
import { bindsUnobservably, findEntryDefaults } from "./defaults";
import { findSteadyNames, planDispatch, usesSet } from "./dispatch";
import { planInner } from "./inner";
import { findJsxClosures, planLoop } from "./loop";
import type { Body, Capture, Entry, Jump, LoopPlan, Offer, Plan, Settings } from "./model";
import { planOffers, takesDirectOffers } from "./offering";
import { canMarkOnDefinition, findOwnFunction, isKnownOnEntry } from "./own-function";
import { hasReactCode } from "./react";

interface FileFacts {
  analysis: Analysis;
  settings: Settings;
  jsxClosures: Set<t.Node>;
  isReact: boolean;
  offers: Map<Owner, Offer[]>;
  conditionalJumps: ConditionalJumps;
}

/** Picks for each function the simplest shape that keeps its meaning. Changes nothing. */
export function planFile(analysis: Analysis, settings: Settings): Plan[] {
  const { scopes, owners } = analysis;
  const file: FileFacts = {
    analysis,
    settings,
    jsxClosures: findJsxClosures(scopes),
    isReact: hasReactCode(scopes),
    offers: planOffers(analysis),
    conditionalJumps: new ConditionalJumps(analysis, settings),
  };
  return owners.map((owner) => planFunction(file, owner));
}

function planFunction(file: FileFacts, owner: Owner): Plan {
  const { analysis, settings } = file;
  const { scopes } = analysis;
  const { node: fn } = owner;
  const dispatch = planDispatch(scopes, owner);
  const isDirect = takesDirectOffers(owner);
  const { capture, ownFunction, jumps } = planOwnFunction(file, owner, dispatch, isDirect);
  const mayTestForToken =
    isDirect &&
    !!ownFunction &&
    isKnownOnEntry(analysis, owner, ownFunction, capture!) &&
    canTestForToken(scopes, owner);

  const bindsEagerly = !!fn.generator && !bindsUnobservably(scopes, owner);
  const startsAtCall = bindsEagerly || (!!fn.generator && isProtected(owner));
  const startsIn = !startsAtCall ? "body" : settings.lowersParameters ? "plainFunction" : "default";
  const { inner, passes } = planInner(scopes, settings, owner, {
    isReact: file.isReact,
    // A call in a parameter's default is written twice (see `evaluateAtCall`). Hoisting keeps the body out of both.
    prefersHoisting: bindsEagerly && startsIn === "default",
    usesOwnName: jumps.some(({ condition }) => condition) && ownFunction?.in === "name" ? ownFunction.name : undefined,
    servesOtherReceivers:
      mayTestForToken ||
      jumps.some(({ keepsThis }) => !keepsThis) ||
      dispatch === "privateKey" ||
      dispatch === "onlyFunction" ||
      dispatch === "ownThenSet",
  });

  const loop = planLoop(scopes, file.jsxClosures, owner, jumps, { passes, bindsEagerly }, settings);
  const alwaysJumps = new Set(
    loop?.jumps.flatMap(({ node, condition }) => (!condition || condition.isSureToFind ? node : [])),
  );
  const self = owner.selfCalls.filter(({ node, passesPrivate }) => passesPrivate && !alwaysJumps.has(node));
  const defaults = findEntryDefaults(scopes, owner, [...self, ...(loop?.jumps ?? [])]);
  const check = owner.positionalParams.length > 0 && settings.checkCalls;
  const entry: Entry = { check, passes, defaults, bindsEagerly, startsIn };

  const strictness = { isStrict: scopes.isStrict(fn), isInStrictCode: scopes.isStrict(scopes.tree.parentOf(fn)) };
  let body: Body = { ...strictness, shape: "wrapper", inner };
  if (self.length === 0) {
    if (inner.form === "expression") inner.form = "declaration";
    if ((mayTestForToken || !isProtected(owner)) && canStayInPlace(file, owner, entry, loop))
      body = { ...strictness, shape: loop ? "loop" : "locals" };
  }

  const offers = file.offers.get(owner) ?? [];
  return {
    owner,
    variables: new Map([...owner.positionalParams, ...owner.staticParams].map((p) => [p, scopes.bindingOf(p.id)!])),
    body,
    entry,
    calls: { self, offers, steadyNames: findSteadyNames(scopes, [...self, ...offers, ...jumps]) },
    loop,
    dispatch,
    takesDirectOffers: isDirect,
    isMarkedOnDefinition: isDirect && !!ownFunction && canMarkOnDefinition(owner, ownFunction),
    ownFunction,
    capture: settings.inject || usesSet(dispatch) || (ownFunction && ownFunction.in !== "name") ? capture : undefined,
  };
}

/** Whether the function needs its own function object, how it gets it, and which tail calls can then be jumps. */
function planOwnFunction(
  { analysis, settings, conditionalJumps }: FileFacts,
  owner: Owner,
  dispatch: Plan["dispatch"],
  isDirect: boolean,
): Pick<Plan, "capture" | "ownFunction"> & { jumps: Jump[] } {
  const certain: Jump[] = settings.tailCalls ? owner.selfCalls.filter(({ tail }) => tail) : [];
  const conditional = settings.tailCalls ? conditionalJumps.of(owner, dispatch) : [];
  if (!dispatch && !isDirect && conditional.length === 0 && !settings.inject)
    return { capture: undefined, ownFunction: undefined, jumps: certain };

  const capture = planCapture(analysis.scopes, owner, settings);
  const compared = conditional.flatMap(({ node, condition }) => (condition!.isSureToFind ? [] : node));
  const isNeeded = dispatch === "onlyFunction" || dispatch === "ownThenSet" || compared.length > 0;
  if (!isNeeded && !isDirect) return { capture, ownFunction: undefined, jumps: [...certain, ...conditional] };

  const own = findOwnFunction(analysis, settings, owner, capture, dispatch ? undefined : compared);
  const isUsed = isNeeded || own?.in === "name" || isWorthRecording(owner, capture);
  return { capture, ownFunction: isUsed ? own : undefined, jumps: own ? [...certain, ...conditional] : certain };
}

/**
 * Whether to record a function only to make offers to it faster. A callback with no name is seldom offered to twice.
 * Adding a decorator can change what other tools make of a class, and naming a default export has a side effect.
 */
function isWorthRecording({ node: fn, identity }: Owner, capture: Capture): boolean {
  if (capture.from.startsWith("decorator") || (fn.type === "FunctionDeclaration" && !fn.id)) return false;
  return isMethod(fn) || identity.name !== undefined || identity.computedKeys.length > 0;
}

/** For a function with no self-call that stays a call: whether the body can do without an inner function. */
function canStayInPlace({ analysis: { scopes } }: FileFacts, owner: Owner, entry: Entry, loop?: LoopPlan): boolean {
  const isArrow = owner.node.type === "ArrowFunctionExpression";
  // `super` follows a new `this` only through an accessor, which a wrapper makes.
  if (loop?.changesThis && owner.environment.super.length > 0) return false;
  if (entry.check && !canReadArguments(scopes, owner)) return false;
  if (loop) return isProtected(owner) || canLoopInPlace(scopes, owner, entry);
  const needsPlainParams = isProtected(owner) || (entry.check && isArrow);
  return canUseLocals(scopes, owner, entry.bindsEagerly) && (!needsPlainParams || canBindInBody(scopes, owner));
}
