import type * as t from "@babel/types";
import { isStaticMember, keyOf } from "../../../analysis/keys";
import type { Owner } from "../../../analysis/model";
import { statementsOf } from "../../../ast/nodes";
import type { Tree } from "../../../ast/tree";

/** The signatures without a body that a function implements. */
export function overloadsOf(tree: Pick<Tree, "parentOf">, { node }: Owner): t.Node[] {
  const parent = tree.parentOf(node);
  if (parent.type === "ClassBody") {
    return parent.body.filter(
      (member) =>
        member.type === "TSDeclareMethod" &&
        keyOf(member) === keyOf(node) &&
        isStaticMember(member) === isStaticMember(node),
    );
  }
  if (node.type !== "FunctionDeclaration") return [];
  const siblings = statementsOf(parent) ?? statementsOf(tree.parentOf(parent)) ?? [];
  return siblings
    .map((statement): t.Node => ("declaration" in statement && statement.declaration) || statement)
    .filter((sibling) => sibling.type === "TSDeclareFunction" && sibling.id?.name === node.id?.name);
}
