import type * as t from "@babel/types";
import { readsArguments } from "../analysis/environment";
import type { Analysis } from "../analysis/index";
import { argumentBeyond, invocationsOf } from "../analysis/invocations";
import { keyNodeOf, keyOf, nameOfKey } from "../analysis/keys";
import type { Owner } from "../analysis/model";
import { isWith } from "../ast/nodes";
import { type Diagnostic, diagnose } from "../messages/errors";
import { publicParamsOf } from "../syntax/names";
import { Members } from "./members";
import { OfferedNames } from "./offered-names";

/** The checks of the `strict` option. */
export function checkStrict(analysis: Analysis): Diagnostic[] {
  const { scopes, stability, owners } = analysis;
  const members = new Members(scopes, stability);
  const byNode = new Map<t.Node | undefined, Owner>(owners.map((owner) => [owner.node, owner]));
  return [
    ...owners.flatMap(missingDefaults),
    ...outsideArguments(analysis, members, byNode),
    ...overrideMismatches(members, byNode),
  ];
}

function missingDefaults({ privateParams }: Owner): Diagnostic[] {
  return privateParams.filter(({ value }) => !value).map(({ node, name }) => diagnose(node, "MissingDefault", name));
}

function outsideArguments(
  { scopes, stability, owners }: Analysis,
  members: Members,
  byNode: Map<t.Node | undefined, Owner>,
): Diagnostic[] {
  const { tree } = scopes;
  const ownNames = new Set(
    owners.flatMap(({ identity }) => [
      ...identity.bindings.map(({ binding }) => binding.name),
      ...identity.keys.map(({ key }) => key),
    ]),
  );
  const offered = new OfferedNames(owners);
  return tree.nodes.flatMap((node) =>
    invocationsOf(node).flatMap((invocation) => {
      const { callee } = invocation;
      const name = callee.type === "Identifier" ? callee.name : keyOf(callee);
      if (name !== undefined && !ownNames.has(name)) return [];
      const owner = byNode.get(members.valueOf(callee));
      if (!owner?.privateParams.length || tree.contains(owner.node, node) || readsArguments(owner)) return [];
      if (offered.takenBy(owner, node, invocation).length > 0) return [];
      const isUnsure = invocation.form !== "direct" && stability.assignmentsToKey(`.${invocation.form}`).length > 0;
      if (isUnsure || tree.climb(node, isWith)) return [];
      const argument = argumentBeyond(invocation, owner.publicParams.length);
      if (!argument) return [];
      const { identity, privateParams } = owner;
      return diagnose(argument, "PrivateArgumentFromOutside", privateParams[0].name, identity.name ?? "the function");
    }),
  );
}

function overrideMismatches(members: Members, byNode: Map<t.Node | undefined, Owner>): Diagnostic[] {
  const describe = (fn: t.Function): string => {
    const first = publicParamsOf(fn).length + 1;
    const params = byNode.get(fn)?.privateParams ?? [];
    if (params.length === 0) return "no private position";
    const kind = params[0].isProtected ? "protected" : "private";
    const last = first + params.length - 1;
    return first === last ? `${kind} position ${first}` : `${kind} positions ${first} to ${last}`;
  };
  return members.overrides().flatMap(({ member, mine, theirs }) => {
    if (describe(mine) === describe(theirs)) return [];
    const name = nameOfKey(keyOf(member)!);
    return diagnose(keyNodeOf(member)!, "OverrideMismatch", name, describe(mine), describe(theirs));
  });
}
