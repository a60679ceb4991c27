import type * as t from "@babel/types";
import { readsArguments } from "../analysis/environment";
import type { Analysis } from "../analysis/index";
import { argumentBeyond, invocationsOf } from "../analysis/invocations";
import { keyNodeOf, keyOf, nameOfKey } from "../analysis/keys";
import type { Owner } from "../analysis/model";
import { protectedNamesOf } from "../analysis/offers";
import { isWith } from "../ast/nodes";
import { type Diagnostic, diagnose } from "../messages/errors";
import { publicParamsOf } from "../syntax/names";
import { Callees } from "./callees";

/** The checks of the `strict` option. */
export function checkStrict(analysis: Analysis): Diagnostic[] {
  const callees = new Callees(analysis);
  return [...analysis.owners.flatMap(missingDefaults), ...outsideArguments(callees), ...overrideMismatches(callees)];
}

function missingDefaults({ positionalParams }: Owner): Diagnostic[] {
  return positionalParams.filter(({ value }) => !value).map(({ node, name }) => diagnose(node, "MissingDefault", name));
}

function outsideArguments(callees: Callees): Diagnostic[] {
  const { tree } = callees.scopes;
  return tree.nodes.flatMap((node) =>
    invocationsOf(node).flatMap((invocation) => {
      const owner = callees.ownerOf(callees.members.valueOf(invocation.callee));
      if (!owner?.positionalParams.length || tree.contains(owner.node, node) || readsArguments(owner)) return [];
      if (callees.takenBy(owner, node, invocation).length > 0) return [];
      if (callees.mayBeOtherMethod(invocation) || tree.climb(node, isWith)) return [];
      if (isInlineCallOfSharer(callees, owner, invocation.callee)) return [];
      const argument = argumentBeyond(invocation, owner.publicParams.length);
      if (!argument) return [];
      const { identity, positionalParams } = owner;
      return diagnose(
        argument,
        "PrivateArgumentFromOutside",
        positionalParams[0].name,
        identity.name ?? "the function",
      );
    }),
  );
}

/**
 * Whether the callee is written in place, inside a function that shares a protected name with it. Such a call is no
 * mistake about what is private. If it makes no offer, that is left to a warning.
 */
function isInlineCallOfSharer(callees: Callees, owner: Owner, callee: t.Node): boolean {
  const names = protectedNamesOf(owner);
  const shares = (fn: t.Node): boolean => {
    const outer = callees.ownerOf(fn);
    return !!outer && protectedNamesOf(outer).some((name) => names.includes(name));
  };
  return callee === owner.node && callees.scopes.tree.climb(callee, shares) === true;
}

function overrideMismatches(callees: Callees): Diagnostic[] {
  const describe = (fn: t.Function): string => {
    const first = publicParamsOf(fn).length + 1;
    const params = callees.ownerOf(fn)?.positionalParams ?? [];
    if (params.length === 0) return "no private position";
    const kind = params[0].isProtected ? "protected" : "private";
    const last = first + params.length - 1;
    return first === last ? `${kind} position ${first}` : `${kind} positions ${first} to ${last}`;
  };
  return callees.members.overrides().flatMap(({ member, mine, theirs }) => {
    if (describe(mine) === describe(theirs)) return [];
    const name = nameOfKey(keyOf(member)!);
    return diagnose(keyNodeOf(member)!, "OverrideMismatch", name, describe(mine), describe(theirs));
  });
}
