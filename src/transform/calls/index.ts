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

/**
 * How one function needs a call to be rewritten. A call has several if it lies in nested functions that have the same
 * key.
 */
export type CallRewrite = { context: FunctionContext } & (
  { self: SelfCall; offer?: undefined } | { offer: Offer; self?: undefined }
);

export function callRewritesOf(context: FunctionContext): [Call, CallRewrite][] {
  const { calls, loop } = context.plan;
  return [
    ...[...calls.self, ...(loop?.jumps ?? [])].map((self): [Call, CallRewrite] => [self.node, { context, self }]),
    ...calls.offers.map((offer): [Call, CallRewrite] => [offer.node, { context, offer }]),
  ];
}

/** Any calls inside the callee must have been rewritten first, because this may take an optional chain apart. */
export function rewriteCall(node: Call, rewrites: CallRewrite[]): void {
  const [{ context, self, offer }] = rewrites;
  if (self && self.kind !== "receiver") {
    keepShortCircuit(context, self);
    // A jump stays a call for now. `buildLoop` replaces it.
    if (!(self.tail && context.plan.loop)) redirectCall(context, self, selfEntry(context));
  } else if (offer?.target) {
    node.arguments.push(token(context));
    context.tree.adopt(node);
  } else {
    decideAtRunTime(node, rewrites);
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

/**
 * `child.m(a)` becomes `Reflect.apply(child.m, child, [a])`, so that a helper can look at the callee first. A self-call
 * then wraps the callee, and an offer replaces `Reflect.apply`.
 */
function decideAtRunTime(node: Call, rewrites: CallRewrite[]): void {
  const [first] = rewrites;
  const { tree } = first.context;
  const offering = rewrites.find(({ offer }) => offer);
  const apply = offering && offeringApplier(offering.context, offering.offer!);
  const splitter = new CallSplitter(first.context);
  const whole = splitter.lowerChain(node);
  const isDirect = first.self?.form === "direct";
  if (apply || isDirect) splitter.makeReceiverExplicit(node);

  const shortcut = rewrites.length === 1 && isDirect && applier(first.context);
  if (shortcut) node.callee = shortcut;
  for (const { context, self } of shortcut ? [] : rewrites) {
    if (!self) continue;
    const isApplied = !apply && tree.parentOf(self.callee) === node;
    tree.replace(self.callee, resolved(context, self.callee as t.Expression, isApplied));
  }
  if (apply) [node.callee, node.arguments] = apply(...(node.arguments as Parameters<typeof apply>));
  tree.adopt(node);
  declareScratch(first.context, whole, splitter.scratch);
}
