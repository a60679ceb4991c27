import type * as t from "@babel/types";
import type { SelfCall } from "../../analysis/model";
import { type Call, isMember, type Member, unwrap } from "../../ast/nodes";
import type { Offer } from "../../plan/model";
import type { FunctionContext } from "../context";
import { token } from "../definitions/records";
import { declareScratch } from "../definitions/scoping";
import { at } from "../emit/builder";
import { offeringApplier } from "../protected/offering";
import { selfEntry } from "../shapes/entries";
import { CallSplitter, endChainAt } from "./optional-chains";
import { applier, resolved } from "./receivers";

/** What a function wants done with a call. Nested functions with one key may each have a claim on the same call. */
export type Claim = { context: FunctionContext } & (
  { self: SelfCall; offer?: undefined } | { offer: Offer; self?: undefined }
);

export function claimsOf(context: FunctionContext): [Call, Claim][] {
  const { calls, loop } = context.plan;
  return [
    ...[...calls.self, ...(loop?.jumps ?? [])].map((self): [Call, Claim] => [self.node, { context, self }]),
    ...calls.offers.map((offer): [Call, Claim] => [offer.node, { context, offer }]),
  ];
}

/** The calls in its callee must have been rewritten already, as this may take an optional chain apart. */
export function rewriteCall(node: Call, claims: Claim[]): void {
  const [{ context, self, offer }] = claims;
  if (self && self.kind !== "receiver") {
    keepShortCircuit(context, self);
    // A jump is left for the loop.
    if (!(self.tail && context.plan.loop)) redirectCall(context, self, selfEntry(context));
  } else if (offer?.target) {
    node.arguments.push(token(context));
    context.tree.adopt(node);
  } else {
    decideAtRunTime(node, claims);
  }
}

/** Sends a self-call to `target`, with the same `this` and arguments. */
export function redirectCall(
  context: FunctionContext,
  { node, kind, form, callee }: SelfCall,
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
    // Fast Refresh never finishes with a hook that it sees calling itself.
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

/** `child.m(a)` becomes `Reflect.apply(child.m, child, [a])`, in which each claim replaces the callee or the `apply`. */
function decideAtRunTime(node: Call, claims: Claim[]): void {
  const [first] = claims;
  const { tree } = first.context;
  const offering = claims.find(({ offer }) => offer);
  const apply = offering && offeringApplier(offering.context, offering.offer!);
  const splitter = new CallSplitter(first.context);
  const whole = splitter.lowerChain(node);
  const isDirect = first.self?.form === "direct";
  if (apply || isDirect) splitter.makeReceiverExplicit(node);

  const shortcut = claims.length === 1 && isDirect && applier(first.context);
  if (shortcut) node.callee = shortcut;
  for (const { context, self } of shortcut ? [] : claims) {
    if (!self) continue;
    const isApplied = !apply && tree.parentOf(self.callee) === node;
    tree.replace(self.callee, resolved(context, self.callee as t.Expression, isApplied));
  }
  if (apply) [node.callee, node.arguments] = apply(...(node.arguments as Parameters<typeof apply>));
  tree.adopt(node);
  declareScratch(first.context, whole, splitter.scratch);
}
