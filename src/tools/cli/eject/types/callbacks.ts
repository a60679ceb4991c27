import type * as t from "@babel/types";
import { isCall, isFunction, isMember, patternNames } from "../../../../ast/nodes";
import { walk } from "../../../../ast/tree";
import { annotatedPartOf, type Ejected, holds } from "./ejected";

/**
 * A callback takes the types of its parameters from the function that it is passed to. Where that has become `any`,
 * they have to be written out. This follows `any` through an owner's variables by name, so it may annotate more than it
 * must.
 */
export function typeCallbacks(ejected: Ejected): void {
  for (const owner of ejected.owners.keys()) {
    const names = new Set<string>();
    const isLoose = (root: t.Node | null | undefined): boolean =>
      !!root &&
      holds(
        root,
        (node) =>
          ejected.loosened.has(node) ||
          (node.type === "Identifier" && names.has(node.name) && !isPropertyName(ejected, node)),
      );
    const loosen = (pattern: t.Node): void => patternNames(pattern).forEach(({ name }) => names.add(name));
    for (const node of ejected.loosened) {
      if (node.type === "Identifier" && (ejected.isAddedName(node) || ejected.tree.contains(owner, node)))
        names.add(node.name);
    }

    const losesContext = (fn: t.Node): boolean | undefined =>
      ejected.tree.climb(fn, (node, child) => {
        if (isCall(node) || node.type === "NewExpression")
          return node.callee === child
            ? "keeps"
            : ejected.loosened.has(node) || isLoose(node.callee)
              ? "loses"
              : "keeps";
        if (node.type === "AssignmentExpression") return isLoose(node.left) ? "loses" : "keeps";
        if (node.type === "TSAsExpression") return ejected.loosened.has(node) ? "loses" : "keeps";
        if (isFunction(node)) return annotatedResult(node) ?? (losesContext(node) ? "loses" : "keeps");
        return node.type === "VariableDeclarator" && "keeps";
      }) === "loses";
    const annotatedResult = ({ returnType }: t.Function): string | undefined =>
      returnType
        ? returnType.loc || !holds(returnType, ({ type }) => type === "TSAnyKeyword")
          ? "keeps"
          : "loses"
        : undefined;

    for (let size = -1; size !== names.size;) {
      size = names.size;
      walk(owner.body, (node) => {
        if (
          node.type === "VariableDeclarator" &&
          !(node.id as t.Identifier).typeAnnotation &&
          !isFunction(node.init) &&
          isLoose(node.init)
        )
          loosen(node.id);
        else if (node.type === "ForOfStatement" && node.left.type === "VariableDeclaration" && isLoose(node.right))
          loosen(node.left.declarations[0].id);
        else if (isFunction(node) && !ejected.isAdded(node) && losesContext(node)) {
          for (const param of node.params.filter((each) => !annotatedPartOf(each).typeAnnotation)) {
            annotatedPartOf(param).typeAnnotation = ejected.annotation(param.type === "RestElement" ? "any[]" : "any");
            loosen(param);
          }
        }
      });
    }
  }
}

function isPropertyName({ tree }: Ejected, node: t.Node): boolean {
  const parent = tree.parentOf(node);
  return isMember(parent) && parent.property === node && !parent.computed;
}
