import type * as t from "@babel/types";
import { keyNodeOf } from "../../../../analysis/keys";
import { Scopes } from "../../../../analysis/scopes";
import { isMember, statementsOf } from "../../../../ast/nodes";
import { copyTree } from "../../../../ast/tree";
import { EditableTree } from "../../../../transform/emit/editable-tree";
import type { Snapshot } from "../../../shared/print";

/**
 * To find a method again, the compiler saves its computed key: `[_key = …](…) {}`. TypeScript then no longer knows the
 * method's name. It knew it only if the key was a constant, and a constant can as well be read twice.
 */
export function restoreConstantKeys(file: t.File, snapshot: Snapshot): void {
  const tree = new EditableTree(file);
  const scopes = new Scopes(tree, file.program);
  for (const member of tree.nodes) {
    const saving = keyNodeOf(member);
    if (saving?.type !== "AssignmentExpression" || snapshot.originalOf(saving)) continue;
    const key = tree.nodes.find((node) => snapshot.originalOf(node) && tree.contains(saving, node));
    const { declarations, references } = scopes.bindingOf(saving.left)!;
    const uses = references.filter((use) => use !== saving.left);
    // Keys that are compared have to be converted first, as `1` and `"1"` are the same key.
    const isCompared = uses.some((use) => tree.parentOf(use).type === "BinaryExpression");
    if (!key || !isConstant(scopes, key) || isCompared) continue;
    tree.replace(saving, key);
    for (const use of uses) tree.replace(use, copyTree(key));
    const declaration = tree.parentOf(tree.parentOf(declarations[0])) as t.VariableDeclaration;
    if (statementsOf(tree.parentOf(declaration)) && declaration.declarations.length === 1)
      tree.replaceStatement(declaration, []);
  }
}

/** A `const`, an import, or a well-known symbol. */
function isConstant(scopes: Scopes, key: t.Node): boolean {
  if (isMember(key)) return !key.computed && scopes.isGlobal(key.object, "Symbol");
  const [id] = scopes.bindingOf(key)?.declarations ?? [];
  const declaration = id && scopes.tree.parentOf(scopes.tree.parentOf(id));
  return declaration?.type === "VariableDeclaration"
    ? declaration.kind === "const"
    : declaration?.type === "ImportDeclaration";
}
