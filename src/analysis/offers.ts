import type * as t from "@babel/types";
import { type Call, isCall, walkValues } from "../ast/nodes";
import { append, memo } from "../util/maps";
import { looksBuiltIn } from "./built-ins";
import { forwardedArguments } from "./forwarded-arguments";
import { isNamespaceImport } from "./imports";
import { argumentBeyond, type Invocation, invocationsOf } from "./invocations";
import { nameOfKey } from "./keys";
import type { Owner } from "./model";
import { isImported, originsOf } from "./origins";
import { spellingOf } from "./own-names";
import { runsInCall, type Scopes } from "./scopes";
import { findUsesOfState } from "./state";

/** Whether the positional private parameters are protected. They all are, or none is. */
export function isProtected({ positionalParams }: Owner): boolean {
  return positionalParams[0]?.isProtected ?? false;
}

/**
 * Fills `offers` and `offersIfLonger`, and adds to `forwardingCalls`, for each owner with protected parameters.
 * Self-calls must have been found.
 */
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

      // `f.call(…)` is read both as a call of `f` and as one of a method named `call`.
      const named = invocations.find((each) => isNamedAsTaker(each.callee));
      const invocation = named ?? likeliestOf(scopes, invocations);
      const forwarded = forwardedArguments(scopes, fn, node, invocation);
      const passesState = node.arguments.some((argument) => usesOfState.has(argument));
      if (!named && !(passesState && !looksBuiltIn(scopes, invocation.callee))) {
        // What is left offers only if it passes more than the public arguments to a looked-up or imported callee.
        const isLonger = forwarded !== undefined || isSurelyLonger(invocation, owner.publicParams.length);
        if ((!isLonger && invocation.isExact) || !isLookedUpOrImported(scopes, invocation)) return;
        if (!isLonger) owner.offersIfLonger.add(node);
      }
      owner.offers.push(node);
      if (forwarded) owner.forwardingCalls.set(node, forwarded);
    };
    for (const part of [...fn.params, fn.body]) if (runsInCall(fn, part)) walkValues(part, visit);
  }
}

/** `x.call(…)` is taken for a call of `x`, unless `x` is the namespace of a module and so cannot be a function. */
function likeliestOf(scopes: Scopes, [first, asMethod]: Invocation[]): Invocation {
  return asMethod && isNamespaceImport(scopes, first.callee) ? asMethod : first;
}

function isSurelyLonger(invocation: Invocation, count: number): boolean {
  // In `f.call(...list, x)`, `x` is the receiver if the list is empty.
  return argumentBeyond(invocation, invocation.thisArg?.type === "SpreadElement" ? count + 1 : count) !== undefined;
}

function isLookedUpOrImported(scopes: Scopes, { form, callee }: Invocation): boolean {
  if (form === "bind") return false;
  const origins = originsOf(scopes, callee);
  return origins.isLookedUp || isImported(origins);
}

/** The functions that offer each call, outermost first. */
export function offerersByCall(owners: Owner[]): Map<Call, Owner[]> {
  const offerers = new Map<Call, Owner[]>();
  for (const owner of owners) for (const call of owner.offers) append(offerers, call, owner);
  return offerers;
}

export function protectedNamesOf({ positionalParams }: Owner): string[] {
  return positionalParams.flatMap(({ name, isProtected }) => (isProtected ? name : []));
}
