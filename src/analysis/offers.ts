import type * as t from "@babel/types";
import { type Call, isCall, isMember, walkValues } from "../ast/nodes";
import { append } from "../util/maps";
import { looksBuiltIn } from "./built-ins";
import { findCarriers } from "./carriers";
import { invocationsOf } from "./invocations";
import { dottedName, keyOf, nameOfKey } from "./keys";
import type { Owner } from "./model";
import { runsInCall, type Scopes } from "./scopes";

export function isProtected({ privateParams }: Owner): boolean {
  return privateParams[0]?.isProtected ?? false;
}

/** Fills the `offers` of each owner with protected parameters. Self-calls must have been found. */
export function findOffers(scopes: Scopes, owners: Owner[]): void {
  const sharing = owners.filter(isProtected);
  if (sharing.length === 0) return;
  const bySpelling = new Map<string, Owner[]>();
  for (const owner of sharing) for (const spelling of spellingsOf(owner)) append(bySpelling, spelling, owner);
  const namesBySpelling = new Map(
    Array.from(bySpelling, ([spelling, all]) => [spelling, new Set(all.flatMap(protectedNamesOf))]),
  );
  const certain = new Set<t.Node>(
    owners.flatMap(({ selfCalls }) => selfCalls.flatMap(({ kind, node }) => (kind === "receiver" ? [] : node))),
  );

  for (const owner of sharing) {
    const { node: fn, identity } = owner;
    const names = protectedNamesOf(owner);
    const carriers = findCarriers(scopes, owner);
    const isKin = (callee: t.Node): boolean => {
      const theirs = namesBySpelling.get(spellingOf(callee) ?? "");
      return !!theirs && names.some((name) => theirs.has(name));
    };
    const visit = (node: t.Node): void => {
      if (!isCall(node) || node.arguments.length === 0 || certain.has(node)) return;
      const invocations = invocationsOf(node);
      const [{ callee, form }] = invocations;
      if (callee.type === "Super" || callee.type === "Import" || scopes.isGlobal(callee, "eval")) return;
      if (form !== "bind" && identity.bindings.some(({ binding }) => binding === scopes.bindingOf(callee))) return;
      const passesState = node.arguments.some((argument) => carriers.has(argument));
      // `f.call(…)` is read both as a call of `f` and as one of a method named `call`.
      if (invocations.some((invocation) => isKin(invocation.callee)) || (passesState && !looksBuiltIn(scopes, callee)))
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

/** The names and keys that a call of this function is likely to be written with. */
function spellingsOf({ identity }: Owner): Set<string> {
  return new Set([
    ...[...identity.bindings.map(({ binding }) => binding), ...identity.wrappedBindings].map(({ name }) => name),
    ...[...identity.keys, ...identity.wrappedKeys].map(({ key }) => nameOfKey(key)),
    ...identity.computedKeys.flatMap((key) => computedSpelling(key) ?? []),
  ]);
}

function spellingOf(callee: t.Node): string | undefined {
  if (!isMember(callee)) return callee.type === "Identifier" ? callee.name : undefined;
  const key = keyOf(callee);
  return key ? nameOfKey(key) : computedSpelling(callee.property);
}

function computedSpelling(key: t.Node): string | undefined {
  const name = dottedName(key);
  return name && `[${name}]`;
}
