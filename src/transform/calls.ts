import type * as t from "@babel/types";
import type { SelfCall } from "../analysis/model";
import { type Call, isMember, type Member, unwrap } from "../ast/nodes";
import { at } from "./builder";
import type { FunctionContext } from "./context";
import { selfEntry } from "./entries";
import { CallSplitter, endChainAt } from "./optional-chains";
import { resolved } from "./receivers";
import { declareScratch } from "./scoping";

/** Sends a self-call to `target`, with the same `this` and arguments. */
export function redirectCall(
  context: FunctionContext,
  { node, kind, form, callee }: SelfCall,
  target: t.Identifier,
): void {
  const { plan, tree, build } = context;
  at(isMember(callee) ? callee.property : callee, target);
  if (form !== "direct") {
    node.callee = build.member(target, form);
  } else if (kind === "this" && plan.passes.this) {
    node.callee = build.member(target, "call");
    node.arguments.unshift((callee as Member).object as t.Expression);
  } else {
    node.callee = target;
  }
  tree.adopt(node);
  endChainAt(tree, node);
}

/** `taken` holds the calls already taken apart: nested functions with one key may each claim the same call. */
export function rewriteCalls(context: FunctionContext, taken: Set<Call>): void {
  const { calls, loop } = context.plan;
  for (const call of [...calls, ...(loop?.jumps ?? [])]) keepShortCircuit(context, call);
  for (const call of calls) {
    if (call.kind !== "receiver") redirectCall(context, call, selfEntry(context));
    else resolveAtRunTime(context, call, taken);
  }
}

/** `this?.m(a)` becomes `this == null ? undefined : this.m(a)`. Any later `?.` in the callee is sure to go on. */
function keepShortCircuit(context: FunctionContext, { node, kind, callee }: SelfCall): void {
  if (kind !== "this" || !isMember(callee) || !callee.optional) return;
  for (const link of [node, unwrap(node.callee)]) if (link !== callee) Object.assign(link, { optional: false });
  const splitter = new CallSplitter(context);
  declareScratch(context, splitter.lowerChain(node), splitter.scratch);
}

/** `child.m(a)` becomes `Reflect.apply(child.m, child, [a])`, with the inner function where `child.m` is this one. */
function resolveAtRunTime(context: FunctionContext, { node, form, callee }: SelfCall, taken: Set<Call>): void {
  const { tree } = context;
  const splitter = new CallSplitter(context);
  let whole: t.Expression = node;
  if (!taken.has(node)) {
    taken.add(node);
    const isOptionalCall = node.optional;
    whole = splitter.lowerChain(node);
    if (form === "direct" && !isOptionalCall) splitter.makeReceiverExplicit(node);
  }
  // Anything that is not this function is handed back, so a test for `undefined` may come after it.
  tree.replace(
    callee,
    resolved(context, callee as t.Expression, () => splitter.newScratch("method")),
  );
  declareScratch(context, whole, splitter.scratch);
}
