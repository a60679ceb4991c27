import type { Analysis } from "../analysis";
import { readsArguments } from "../analysis/environment";
import { invocationsOf } from "../analysis/invocations";
import { describeCallee } from "../analysis/keys";
import type { Owner } from "../analysis/model";
import { isProtected, offerersByCall, protectedNamesOf } from "../analysis/offers";
import type { Binding } from "../analysis/scopes";
import { type Call, isWith } from "../ast/nodes";
import { append } from "../util/maps";
import type { Offer } from "./model";
import { steadyBindingsOf } from "./own-function";
import { helperHomeOf } from "./placement";
import { callsHooks } from "./react";

/**
 * Whether an offer may call the function with the token. The token must not show in `arguments`, a generator takes its
 * offer in a way of its own, and React's tools need a component's call of its inner function to stay simple.
 */
export function takesDirectOffers(owner: Owner): boolean {
  return isProtected(owner) && !owner.node.generator && !readsArguments(owner) && !callsHooks(owner.node);
}

/** The protected names of `owners` together, in the order that makes them the key of a token. */
export function sortedNamesOf(...owners: Owner[]): string[] {
  return [...new Set(owners.flatMap(protectedNamesOf))].sort();
}

const hasNames = (owner: Owner, names: string[]): boolean => `${sortedNamesOf(owner)}` === `${names}`;

/** The offers of each function. A call that several nested functions offer is listed with the outermost. */
export function planOffers(analysis: Analysis): Map<Owner, Offer[]> {
  const { scopes } = analysis;
  const owners = analysis.owners.filter(isProtected);
  const takers = new Map<Binding | undefined, Owner>();
  for (const owner of owners.filter(takesDirectOffers))
    for (const { binding } of steadyBindingsOf(analysis, owner)) takers.set(binding, owner);

  const isSurelyDirect = (node: Call, offerer: Owner, names: string[]): boolean => {
    const [{ form, callee, isExact }] = invocationsOf(node);
    const taker = takers.get(scopes.bindingOf(callee));
    if (!taker || form !== "direct" || !isExact || scopes.tree.climb(node, isWith)) return false;
    return hasNames(taker, names) && helperHomeOf(scopes, taker.node) === helperHomeOf(scopes, offerer.node);
  };

  const offers = new Map<Owner, Offer[]>();
  for (const [node, offerers] of offerersByCall(owners)) {
    const names = sortedNamesOf(...offerers);
    const isTokenFetched = offerers.some((owner) => hasNames(owner, names));
    const counts = offerers.map((owner) => (owner.offersIfLonger.has(node) ? owner.publicParams.length + 1 : 0));
    append(offers, offerers[0], {
      node,
      names,
      isTokenFetched,
      isSurelyDirect: isTokenFetched && isSurelyDirect(node, offerers[0], names),
      fewestArguments: Math.min(...counts) || undefined,
      calleeText: describeCallee(node.callee),
    });
  }
  return offers;
}
