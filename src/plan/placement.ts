import type * as t from "@babel/types";
import { isMethod, statementsOf, withWrappers } from "../ast/nodes";
import type { Tree } from "../ast/tree";

/** What a function's static values are computed just before: the function, or a method's class or object. */
export function holderOf(tree: Tree, fn: t.Function): t.Node {
  if (!isMethod(fn)) return fn;
  const container = tree.parentOf(fn);
  return container.type === "ClassBody" ? tree.parentOf(container) : container;
}

export function isDeclaration(node: t.Node): boolean {
  return node.type === "FunctionDeclaration" || node.type === "ClassDeclaration";
}

/** The statement that starts by evaluating `holder`, if there is one: code put before it runs just before `holder`. */
export function statementStartingWith(tree: Tree, holder: t.Node): t.Node | undefined {
  const value = withWrappers(tree, holder);
  const parent = tree.parentOf(value);
  let statement: t.Node | undefined;
  if (isDeclaration(holder)) statement = holder;
  else if (parent.type === "ReturnStatement" || parent.type === "ExportDefaultDeclaration") statement = parent;
  else if (parent.type === "VariableDeclarator" && parent.init === value) {
    const declaration = tree.parentOf(parent) as t.VariableDeclaration;
    const container = tree.parentOf(declaration);
    const isStatement = statementsOf(container) || container.type === "ExportNamedDeclaration";
    if (declaration.declarations[0] === parent && isStatement) statement = declaration;
  }
  return statement && withExportAndLabels(tree, statement);
}

export function withExportAndLabels(tree: Tree, statement: t.Node): t.Node {
  const parent = tree.parentOf(statement);
  return /^(Export\w+Declaration|LabeledStatement)$/.test(parent.type) ? withExportAndLabels(tree, parent) : statement;
}
