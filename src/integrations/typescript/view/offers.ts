import type * as t from "@babel/types";
import { type Invocation, invocationsOf } from "../../../analysis/invocations";
import { dottedName, keyNodeOf, keyOf } from "../../../analysis/keys";
import type { Owner } from "../../../analysis/model";
import { type Call, isCall, isMember } from "../../../ast/nodes";
import { walk } from "../../../ast/tree";
import { publicParamsOf } from "../../../syntax/names";
import type { Context } from "./context";
import type { DocTag } from "./doc-tags";
import { overloadsOf } from "./overloads";
import { copy, type Piece, rangeOf } from "./rewriter";
import type { TypedCall } from "./self-calls";
import { Signatures } from "./signatures";
import type { FunctionOutline, OfferOutline } from "./view";

export interface Offer {
  node: Call;
  owner: Owner;
  invocation: Invocation;
  /** Whether it passes protected arguments by the function's own key, and so can be typed as a self-call is. */
  isByOwnKey: boolean;
}

/** Each call that offers, for the innermost function that makes it do so. `taken` are typed as self-calls already. */
export function listOffers(context: Context, owners: Owner[], taken: Set<t.Node>): Offer[] {
  const offers = new Map<t.Node, Offer>();
  for (const owner of owners) {
    for (const node of owner.offers) {
      const [invocation] = invocationsOf(node);
      if (taken.has(node) || invocation.form === "bind") continue;
      const passesProtected = !invocation.isExact || invocation.written.length > owner.publicParams.length;
      const isByOwnKey = passesProtected && hasOwnKey(context, owner, invocation.callee);
      if (isByOwnKey || !offers.get(node)?.isByOwnKey) offers.set(node, { node, owner, invocation, isByOwnKey });
    }
  }
  return [...offers.values()];
}

function hasOwnKey(context: Context, { identity }: Owner, callee: t.Node): boolean {
  if (!isMember(callee))
    return identity.wrappedBindings.some((own) => own === context.analysis.scopes.bindingOf(callee));
  const [key, computed] = [keyOf(callee), dottedName(callee.property)];
  if (key) return [...identity.keys, ...identity.wrappedKeys].some((own) => own.key === key);
  return computed !== undefined && identity.computedKeys.some((own) => dottedName(own) === computed);
}

export function asTypedCall({ node, invocation }: Offer, loose?: TypedCall["loose"]): TypedCall {
  const form = invocation.form as TypedCall["form"];
  return {
    node,
    kind: "receiver",
    form,
    callee: invocation.callee,
    args: invocation.isExact ? invocation.written : undefined,
    loose,
  };
}

export function outlineOffer({ node, invocation, isByOwnKey }: Offer, owner: FunctionOutline): OfferOutline {
  const { form, callee, written, isExact } = invocation;
  const innerCalls: t.Node[] = [];
  walk(
    node,
    (inner) => void (inner !== node && (isCall(inner) || inner.type === "NewExpression") && innerCalls.push(inner)),
  );
  const name = isMember(callee) && !callee.computed ? callee.property : callee;
  return {
    range: rangeOf(node),
    owner,
    isByOwnKey,
    name: name.type === "Identifier" || name.type === "PrivateName" ? rangeOf(name) : undefined,
    kind: form === "apply" ? "list" : isExact ? "exact" : "spread",
    args: (form === "apply" ? node.arguments.slice(1) : written).map(rangeOf),
    // TypeScript faults a whole argument from its start, and a call's own arguments only further in.
    innerCalls: innerCalls.map((inner) => ({ start: (inner as Call).callee.end!, end: inner.end! })),
  };
}

/** Adds the protected parameters to each overload that reaches them, and returns them for the function itself. */
export function openSignatures(context: Context, owner: Owner, tags: DocTag[]): Piece {
  const shown = new Signatures(context, owner, tags).openParameters();
  for (const overload of overloadsOf(context, owner) as t.TSDeclareFunction[]) {
    const given = publicParamsOf(overload as t.Node as t.Function);
    if (given.length !== owner.publicParams.length) continue;
    const last = overload.params.at(-1);
    const start =
      last?.end ?? context.find("(", (overload.typeParameters ?? keyNodeOf(overload) ?? overload.id!).end!) + 1;
    const end = context.find(")", start) + 1;
    context.rewriter.replace({ start, end }, last ? ", " : "", shown, copy(end - 1, end));
  }
  return shown;
}
