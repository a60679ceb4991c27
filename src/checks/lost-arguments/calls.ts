import type * as t from "@babel/types";
import { readsArguments } from "../../analysis/environment";
import { dottedName, keyOf } from "../../analysis/keys";
import type { Owner } from "../../analysis/model";
import { isProtected } from "../../analysis/offers";
import { isMember, unwrap } from "../../ast/nodes";
import { type Facts, isOnThis } from "./facts";
import { mayForwardOffer } from "./forwarding";
import type { Loss, CallInContext } from "./model";
import type { Target } from "./targets";

/** A call that reaches `target`, and is no self-call of it. */
export function lostInCall(
  facts: Facts,
  context: CallInContext,
  { owner, name, isSure, wrapper }: Target,
): Loss | undefined {
  const { invocation, callers } = context;
  const lost = facts.lostOn(owner, context);
  if (!lost || mayGoElsewhere(facts, context, owner, name)) return undefined;
  const carrier = callers.find((caller) => facts.carries(lost.node, caller));
  if (!isSure && !carrier) return undefined;
  if (isProtected(owner) && mayForwardOffer(facts, context.call, invocation)) return undefined;

  if (callers.includes(owner)) {
    if (!wrapper) return { ...lost, cause: "alias", isSure };
    // What `wrap(f)` returns need not be a function like `f`, unless it gets all the arguments of one.
    const isLikeSelfCall = carrier === owner && facts.carries(lost.node, owner, lost.param);
    return isLikeSelfCall && invocation.form !== "bind"
      ? { ...lost, cause: "wrapped", other: calleeName(wrapper) }
      : undefined;
  }
  if (wrapper) return undefined;
  const caller = carrier ?? callers.find(({ privateParams }) => privateParams.length > 0);
  return caller
    ? { ...lost, cause: "unshared", other: caller.identity.name ?? "the caller" }
    : { ...lost, cause: "outside" };
}

/** An override may have an ordinary parameter in that position, and the file may have its own `call` or `apply`. */
function mayGoElsewhere(facts: Facts, { invocation: { form } }: CallInContext, owner: Owner, name: t.Node): boolean {
  if (form !== "direct" && facts.analysis.stability.assignmentsToKey(`.${form}`).length > 0) return true;
  return isOnThis(name) && facts.overridesOf(owner).hasOrdinary;
}

/** A self-call that passes a static parameter as though it had a position. */
export function lostStaticValue(facts: Facts, { invocation }: CallInContext, owner: Owner): Loss | undefined {
  const { publicParams, privateParams, staticParams } = owner;
  if (publicParams.at(-1)?.type === "RestElement" || readsArguments(owner)) return undefined;
  const written = invocation.written.filter(({ type }) => type !== "SpreadElement");
  for (const node of written.slice(publicParams.length + privateParams.length)) {
    const param = staticParams.find((each) => facts.carries(node, owner, each));
    if (param) return { cause: "static", node, owner, param };
  }
  return undefined;
}

/** How to speak of the function that `call` calls. */
export function calleeName(call: t.Node): string {
  const callee = "callee" in call ? unwrap(call.callee as t.Node) : call;
  return dottedName(callee) ?? (isMember(callee) ? keyOf(callee)?.replace(/^\./, "") : undefined) ?? "the callee";
}
