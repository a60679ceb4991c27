import type * as t from "@babel/types";
import { readsArguments } from "../../analysis/environment";
import { dottedName, keyOf } from "../../analysis/keys";
import type { Owner } from "../../analysis/model";
import { isProtected, protectedNamesOf } from "../../analysis/offers";
import { isMember, unwrap } from "../../ast/nodes";
import { type Facts, isOnThis } from "./facts";
import type { Loss, CallInContext } from "./model";
import type { Target } from "./targets";

/** The argument that is lost by a call that reaches the target, but is not one of its self-calls. */
export function lostInCall(
  facts: Facts,
  context: CallInContext,
  { owner, name, isSure, wrapper }: Target,
): Loss | undefined {
  const { invocation, callers } = context;
  const lost = facts.lostOn(owner, context);
  if (!lost || mayGoElsewhere(facts, context, owner, name)) return undefined;
  const source = callers.find((caller) => facts.usesState(lost.node, caller));
  if (!isSure && !source) return undefined;
  if (isProtected(owner) && facts.forwarders.mayPassOnOffer(context.call, invocation)) return undefined;

  const { form } = invocation;
  if (form === "new" || form === "tag") {
    return wrapper ? undefined : { ...lost, cause: "noCall", other: form === "new" ? "`new`" : "a tagged template" };
  }

  if (callers.includes(owner)) {
    if (!wrapper) return { ...lost, cause: "alias", isSure };
    // What `wrap(f)` returns may have nothing in common with `f`. Warn only if it is called as `f` would call itself,
    // with the parameter's next value in that parameter's position.
    const isLikeSelfCall = source === owner && facts.usesState(lost.node, owner, lost.param);
    return isLikeSelfCall && form !== "bind" ? { ...lost, cause: "wrapped", other: calleeName(wrapper) } : undefined;
  }
  if (wrapper) return undefined;
  // If the two functions share the parameter, all that is missing is an offer, which a call by name would make.
  const isShared = lost.param.isProtected && callers.some((each) => protectedNamesOf(each).includes(lost.param.name));
  if (form === "bind" && (source || isShared)) return { ...lost, cause: "handedOver", other: "bind" };
  if (isShared) return { ...lost, cause: "alias", isSure };
  const caller = source ?? callers.find(({ positionalParams }) => positionalParams.length > 0);
  return caller
    ? { ...lost, cause: "unshared", other: caller.identity.name ?? "the caller" }
    : { ...lost, cause: "outside" };
}

/**
 * Whether the argument may be meant for some other function: an override with an ordinary parameter in that position,
 * or a method of the file that is named `call` or `apply`.
 */
function mayGoElsewhere(facts: Facts, { invocation }: CallInContext, owner: Owner, name: t.Node): boolean {
  if (facts.mayBeOtherMethod(invocation)) return true;
  return isOnThis(name) && facts.overridesOf(owner).hasOrdinary;
}

/** A self-call that passes a static parameter as though it had a position. */
export function lostStaticValue(facts: Facts, { invocation }: CallInContext, owner: Owner): Loss | undefined {
  const { publicParams, positionalParams, staticParams } = owner;
  if (publicParams.at(-1)?.type === "RestElement" || readsArguments(owner)) return undefined;
  const written = invocation.written.filter(({ type }) => type !== "SpreadElement");
  for (const node of written.slice(publicParams.length + positionalParams.length)) {
    const param = staticParams.find((each) => facts.usesState(node, owner, each));
    if (param) return { cause: "static", node, owner, param };
  }
  return undefined;
}

/** The name of the function that `call` calls, for a message. */
export function calleeName(call: t.Node): string {
  const callee = "callee" in call ? unwrap(call.callee as t.Node) : call;
  return dottedName(callee) ?? (isMember(callee) ? keyOf(callee)?.replace(/^\./, "") : undefined) ?? "the callee";
}
