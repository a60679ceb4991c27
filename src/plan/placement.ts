import type * as t from "@babel/types";
import { declarationIn } from "../analysis/declarations";
import { dottedName, keyNodeOf } from "../analysis/keys";
import type { Scopes } from "../analysis/scopes";
import { isFunction, isInsideFunction, isMethod, statementsOf, withParentheses } from "../ast/nodes";
import { type Tree, walk } from "../ast/tree";
import { privateParamsOf } from "../syntax/names";

/** What is evaluated to define `fn`: the function itself, or a method's class or object literal. */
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
  const value = withParentheses(tree, holder);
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

/**
 * Where the helpers that `node` calls are declared. That is the program, but for two places:
 * - the factory of a `jest.mock`, which may use no variable from outside;
 * - in a script, a top statement that can go in a block with them, out of other scripts' sight.
 */
export function helperHomeOf({ tree, program, isScript }: Scopes, node: t.Node): t.Node {
  let factory: t.Node | undefined;
  const top = tree.climb(node, (ancestor, child) => {
    if (isInsideFunction(ancestor, child) && ancestor.body === child && isMockFactory(tree, ancestor))
      factory = ancestor;
    // The helpers are added last. By then the body of a function with private parameters may have moved, so it cannot
    // hold them.
    if (isFunction(ancestor) && privateParamsOf(ancestor).length > 0) factory = undefined;
    return ancestor === program && child;
  })!;
  const declaration = declarationIn(top);
  const fitsInBlock =
    declaration.type === "VariableDeclaration" ? declaration.kind === "var" : declaration.type.endsWith("Statement");
  return factory ?? (isScript && fitsInBlock ? top : program);
}

function isMockFactory(tree: Tree, fn: t.Function): boolean {
  const call = tree.parentOf(withParentheses(tree, fn));
  return call.type === "CallExpression" && dottedName(call.callee) === "jest.mock";
}

/** Whether evaluating `holder` may `await` or `yield`, so that it cannot move into a function. */
export function suspends(holder: t.Node): boolean {
  let found = false;
  walk(holder, (node) => {
    found ||= node.type === "AwaitExpression" || node.type === "YieldExpression";
    if (!isFunction(node)) return !found;
    found ||= [keyNodeOf(node), ...("decorators" in node ? (node.decorators ?? []) : [])].some(
      (part) => part && suspends(part),
    );
    return false;
  });
  return found;
}
