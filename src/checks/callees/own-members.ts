import type * as t from "@babel/types";
import { walkOwnCode } from "../../analysis/declarations";
import { isStaticMember, keyOf, mayHaveAnyKey } from "../../analysis/keys";
import { isClass, isField } from "../../ast/nodes";

/** What an object literal, a class or its instances hold, without what they inherit. */
export interface OwnMembers {
  /**
   * For each key, the member that defines it last. A key that a later spread or computed key may replace is left out.
   */
  members: Map<string | undefined, t.Node>;
  /** Whether a spread or a computed key may add any other key. */
  isOpen: boolean;
  fields: Set<string | undefined>;
  /** Whether the constructor returns a value, which then takes the place of the instance. */
  returnsOtherObject: boolean;
}

export function ownMembersOf(holder: t.Class | t.ObjectExpression, isStatic: boolean): OwnMembers {
  const all: t.Node[] = isClass(holder) ? holder.body.body : holder.properties;
  const own = all.filter((member) => isStaticMember(member) === isStatic && !isTypeOnly(member));
  const fields = own.filter(isField);
  // Fields are defined after all methods.
  const inOrder = [...own.filter((member) => !isField(member)), ...fields];
  const lastUnknown = inOrder.findLastIndex(mayHaveAnyKey);
  const sure = inOrder.filter((member, index) => index > lastUnknown || keyOf(member)?.startsWith("#"));
  return {
    members: new Map(sure.map((member) => [keyOf(member), member])),
    isOpen: lastUnknown >= 0,
    fields: new Set(fields.map(keyOf)),
    returnsOtherObject: own.some(returnsOtherObject),
  };
}

function isTypeOnly(member: t.Node): boolean {
  return member.type === "TSDeclareMethod" || ("declare" in member && member.declare === true);
}

function returnsOtherObject(member: t.Node): boolean {
  if (member.type !== "ClassMethod" || member.kind !== "constructor") return false;
  let returns = false;
  walkOwnCode(member.body, (node) => (returns ||= node.type === "ReturnStatement" && !!node.argument));
  return returns;
}
