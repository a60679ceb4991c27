import type * as t from "@babel/types";
import { type Call, isCall, walkValues } from "../ast/nodes";
import { append, memo } from "../util/maps";
import { looksBuiltIn } from "./built-ins";
import { invocationsOf } from "./invocations";
import { nameOfKey } from "./keys";
import type { Owner } from "./model";
import { spellingOf } from "./own-names";
import { runsInCall, type Scopes } from "./scopes";
import { findUsesOfState } from "./state";

/** Whether the positional private parameters are protected. They all are, or none is. */
export function isProtected({ privateParams }: Owner): boolean {
  return privateParams[0]?.isProtected ?? false;
}

/** Fills the `offers` of each owner with protected parameters. Self-calls must have been found. */
export function findOffers(scopes: Scopes, owners: Owner[]): void {
  const sharing = owners.filter(isProtected);
  if (sharing.length === 0) return;
  const protectedNamesByFunctionName = new Map<string, Set<string>>();
  for (const owner of sharing) {
    for (const { spelling } of owner.identity.ownNames) {
      // A key and a variable of one name count as the same, because `const { walk } = api` turns one into the other.
      const names = memo(protectedNamesByFunctionName, nameOfKey(spelling), () => new Set<string>());
      for (const name of protectedNamesOf(owner)) names.add(name);
    }
  }
  // A call that is surely a self-call, of this function or of one nested in it, needs no offer.
  const sureSelfCalls = new Set<t.Node>(
    owners.flatMap(({ selfCalls }) => selfCalls.flatMap(({ kind, node }) => (kind === "receiver" ? [] : node))),
  );

  for (const owner of sharing) {
    const { node: fn, identity } = owner;
    const names = protectedNamesOf(owner);
    const usesOfState = findUsesOfState(scopes, owner);
    const isNamedAsTaker = (callee: t.Node): boolean => {
      const theirs = protectedNamesByFunctionName.get(nameOfKey(spellingOf(callee) ?? ""));
      return !!theirs && names.some((name) => theirs.has(name));
    };
    const visit = (node: t.Node): void => {
      if (!isCall(node) || node.arguments.length === 0 || sureSelfCalls.has(node)) return;
      const invocations = invocationsOf(node);
      const [{ callee, form }] = invocations;
      if (callee.type === "Super" || callee.type === "Import" || scopes.isGlobal(callee, "eval")) return;
      if (form !== "bind" && identity.bindings.some(({ binding }) => binding === scopes.bindingOf(callee))) return;
      const passesState = node.arguments.some((argument) => usesOfState.has(argument));
      // `f.call(…)` is read both as a call of `f` and as one of a method named `call`.
      if (
        invocations.some((invocation) => isNamedAsTaker(invocation.callee)) ||
        (passesState && !looksBuiltIn(scopes, callee))
      )
        owner.offers.push(node);
    };
    for (const part of [...fn.params, fn.body]) if (runsInCall(fn, part)) walkValues(part, visit);
  }
}

/** The functions that offer each call, outermost first. */
export function offerersByCall(owners: Owner[]): Map<Call, Owner[]> {
  const offerers = new Map<Call, Owner[]>();
  for (const owner of owners) for (const call of owner.offers) append(offerers, call, owner);
  return offerers;
}

export function protectedNamesOf({ privateParams }: Owner): string[] {
  return privateParams.flatMap(({ name, isProtected }) => (isProtected ? name : []));
}
