import type * as t from "@babel/types";
import { type Invocation, invocationsOf } from "../../../analysis/invocations";
import { keyNodeOf } from "../../../analysis/keys";
import type { Owner } from "../../../analysis/model";
import { matchOwnName } from "../../../analysis/own-names";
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

/**
 * Lists each call that offers, with the innermost function whose offer it is. The calls in `taken` are left out,
 * because they are already typed as self-calls.
 */
export function listOffers(context: Context, owners: Owner[], taken: Set<t.Node>): Offer[] {
  const offers = new Map<t.Node, Offer>();
  for (const owner of owners) {
    for (const node of owner.offers) {
      const [invocation] = invocationsOf(node);
      if (taken.has(node) || invocation.form === "bind") continue;
      const passesProtected = !invocation.isExact || invocation.written.length > owner.publicParams.length;
      const isByOwnKey = passesProtected && !!matchOwnName(context.analysis.scopes, owner.identity, invocation.callee);
      if (isByOwnKey || !offers.get(node)?.isByOwnKey) offers.set(node, { node, owner, invocation, isByOwnKey });
    }
  }
  return [...offers.values()];
}

export function asTypedCall({ node, invocation }: Offer, unchecked?: TypedCall["unchecked"]): TypedCall {
  const form = invocation.form as TypedCall["form"];
  return {
    node,
    kind: "receiver",
    form,
    callee: invocation.callee,
    args: invocation.isExact ? invocation.written : undefined,
    unchecked,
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
    // An error about a whole argument starts where the argument does. One about an inner call's own arguments starts
    // after its callee, so that is where its range begins.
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
