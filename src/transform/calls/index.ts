import type * as t from "@babel/types";
import { type Invocation, invocationsOf } from "../../analysis/invocations";
import type { SelfCall } from "../../analysis/model";
import { type Call, isMember, type Member, unwrap } from "../../ast/nodes";
import type { Jump, Offer } from "../../plan/model";
import type { FunctionContext } from "../context";
import { declareScratch } from "../definitions/scoping";
import { at } from "../emit/builder";
import { offeredCallee, withToken } from "../protected/caller";
import { sharedToken } from "../protected/token";
import { selfEntry } from "../shapes/entries";
import { argumentList } from "./argument-lists";
import { jumpOrCall } from "./jump-or-call";
import { type CallParts, CallSplitter, endChainAt } from "./optional-chains";
import { applier, resolved } from "./receivers";

/**
 * How one function needs a call to be rewritten. One call has several rewrites if it lies in nested functions that have
 * the same key.
 */
export interface CallRewrite {
  context: FunctionContext;
  self?: SelfCall;
  offer?: Offer;
  jump?: Jump;
}

export function callRewritesOf(context: FunctionContext): [Call, CallRewrite][] {
  const { owner, calls, loop } = context.plan;
  const jumps = new Set(loop?.jumps.map(({ node }) => node));
  const staying = new Set(calls.self);
  const selfCalls = owner.selfCalls.filter(
    (self) => staying.has(self) || (jumps.has(self.node) && self.kind !== "receiver"),
  );
  return [
    ...selfCalls.map((self): [Call, CallRewrite] => [self.node, { context, self }]),
    ...calls.offers.map((offer): [Call, CallRewrite] => [offer.node, { context, offer }]),
    ...(loop?.jumps ?? [])
      .filter(({ condition }) => condition)
      .map((jump): [Call, CallRewrite] => [jump.node, { context, jump }]),
  ];
}

/** Any calls inside the callee must have been rewritten first, because this may take an optional chain apart. */
export function rewriteCall(node: Call, rewrites: CallRewrite[]): void {
  const [{ context, self, offer }] = rewrites;
  if (self && self.kind !== "receiver") {
    keepShortCircuit(context, self);
    // A jump stays a call for now. `buildLoop` replaces it.
    if (!(self.tail && context.plan.loop)) redirectCall(context, self, selfEntry(context));
  } else if (offer?.isSurelyDirect && rewrites.length === 1) {
    node.arguments.push(sharedToken(context, offer.names));
    context.tree.adopt(node);
  } else {
    decideAtRunTime(node, rewrites);
  }
}

/** Sends a self-call to `target`, with the same `this` and arguments. */
export function redirectCall(
  context: FunctionContext,
  { node, kind, form, callee }: Jump & Partial<Pick<SelfCall, "kind">>,
  target: t.Identifier,
): void {
  const { plan, tree, types, build } = context;
  at(isMember(callee) ? callee.property : callee, target);
  if (form !== "direct") {
    node.callee = build.member(target, form);
  } else if (kind === "this" && plan.entry.passes.this) {
    node.callee = build.member(target, "call");
    node.arguments.unshift((callee as Member).object as t.Expression);
  } else if (plan.body.inner?.callsHooks) {
    // Fast Refresh loops for ever on a hook that calls itself by name, so the name is hidden in `(0, name)`.
    node.callee = types.sequenceExpression([types.numericLiteral(0), target]);
  } else {
    node.callee = target;
  }
  tree.adopt(node);
  endChainAt(tree, node);
}

/** `this?.m(a)` becomes `this == null ? undefined : this.m(a)`. Any later `?.` in the callee is sure to go on. */
function keepShortCircuit(context: FunctionContext, { node, kind, callee }: SelfCall): void {
  if (kind !== "this" || !isMember(callee) || !callee.optional) return;
  for (const link of [node, unwrap(node.callee)]) if (link !== callee) Object.assign(link, { optional: false });
  const splitter = new CallSplitter(context);
  declareScratch(context, splitter.lowerChain(node), splitter.scratch);
}

/** Takes the call apart, so that the output can look at the callee before it calls it. */
function decideAtRunTime(node: Call, rewrites: CallRewrite[]): void {
  const [{ context }] = rewrites;
  const { tree } = context;
  const [{ form }] = invocationsOf(node);
  const splitter = new CallSplitter(context);
  const chain = splitter.lowerChain(node);
  const parts = splitter.takeApart(node);
  const makeCall = (given: CallParts): t.CallExpression => at(node, assembleCall(node, form, given, rewrites));

  const jumping = rewrites.find(({ jump }) => jump);
  let result: t.Expression = node;
  if (jumping) tree.replace(node, (result = jumpOrCall(jumping.context, jumping.jump!, splitter, parts, makeCall)));
  else ({ callee: node.callee, arguments: node.arguments } = makeCall(parts));
  tree.adopt(node);
  declareScratch(context, chain === node ? result : chain, splitter.scratch);
}

/** The call of `parts`, in which each self-call and offer has put a helper around the callee. */
function assembleCall(
  node: Call,
  form: Invocation["form"],
  parts: CallParts,
  rewrites: CallRewrite[],
): t.CallExpression {
  const [first] = rewrites;
  const { types, build } = first.context;
  const selfCalls = rewrites.filter(({ self }) => self);
  const offering = rewrites.find(({ offer }) => offer);
  let { callee, receiver, args } = parts;

  const isOnlyRewrite = selfCalls.length === 1 && !offering && !first.context.argumentsForOthers.has(node);
  const shortcut = isOnlyRewrite && first.self?.form === "direct" && applier(first.context);
  for (const { context, self } of shortcut ? [] : selfCalls) {
    // In `child.m.call(…)` the method is the receiver of `call`.
    if (self!.form === "direct") callee = resolved(context, node, callee, !offering);
    else receiver = resolved(context, node, receiver!, false);
  }
  if (offering) {
    callee = offeredCallee(offering.context, offering.offer!, form, callee);
    args = withToken(offering.context, offering.offer!, args);
  }
  if (!receiver && offering) return types.callExpression(callee, args);
  const apply = shortcut || build.member(build.global("Reflect"), "apply");
  return types.callExpression(apply, [callee, receiver ?? build.undefined(), argumentList(first.context, args)]);
}
