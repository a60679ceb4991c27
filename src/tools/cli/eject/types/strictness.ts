// What the stricter compiler options would find fault with in the compiler's code.
import type { NodePath } from "@babel/core";
import type * as t from "@babel/types";
import { isFunction, isIdentifierNamed, statementsOf } from "../../../../ast/nodes";
import { walk } from "../../../../ast/tree";
import { annotatedType, type Ejected, holds } from "./ejected";

type Binding = NonNullable<ReturnType<NodePath["scope"]["getBinding"]>>;

/** To TypeScript, the statement `count++` reads nothing. */
function isRead({ referencePaths, constantViolations }: Binding): boolean {
  const isUsedValue = (path: NodePath): boolean => !path.parentPath!.isExpressionStatement();
  return (
    referencePaths.some((path) => !path.parentPath!.isUpdateExpression() || isUsedValue(path.parentPath)) ||
    constantViolations.some((path) => path.isAssignmentExpression() && path.node.operator !== "=" && isUsedValue(path))
  );
}

/** For `noUnusedLocals` and `noUnusedParameters`. A wrapper, for one, may pass on `arguments` and name no parameter. */
export function useUnusedNames(ejected: Ejected): void {
  const { core, file, tree, types } = ejected;
  const unread = new Set<Binding>();
  core.traverse(file, {
    Scopable({ scope }) {
      for (const binding of Object.values(scope.bindings)) if (!isRead(binding)) unread.add(binding);
    },
  });
  for (const { identifier: id, kind } of unread) {
    const written = ejected.writtenAt(id);
    const use = types.expressionStatement(types.unaryExpression("void", types.identifier(id.name)));
    if (kind !== "param") {
      const statement = tree.climb(id, (parent, child) => statementsOf(parent) && child)!;
      const isOurs = ejected.isAdded(statement) && statement.type === "VariableDeclaration";
      if (isOurs && (ejected.isAddedName(id) || (written && wasRead(ejected, id, written.owner))))
        tree.insertAfter(statement, use);
    } else if (id.name.startsWith("_")) continue;
    else if (!id.loc) id.name = `_${id.name}`;
    else {
      const fn = tree.climb(id, (node) => isFunction(node) && node)!;
      const owner = ejected.owners.has(fn) ? fn : ejected.inners.get(fn);
      if (owner && wasRead(ejected, id, owner)) tree.blockBodyOf(fn).body.unshift(use);
    }
  }
}

function wasRead({ owners }: Ejected, id: t.Identifier, owner: t.Function): boolean {
  return holds(owners.get(owner)!, (node) => isIdentifierNamed(node, id.name) && node.loc !== id.loc);
}

/** For `noImplicitReturns` and `allowUnreachableCode`, and for the few lines that no type can make right. */
export function quietAddedStatements(ejected: Ejected): void {
  const { tree } = ejected;
  for (const node of tree.nodes) {
    if (!ejected.isAdded(node)) continue;
    const parent = tree.parentOf(node);
    if (parent.type === "ClassProperty" && parent.key === node)
      ejected.ignoreErrors(parent, "The key is saved for later.");
    if (node.type === "UnaryExpression" && node.operator === "typeof" && isIdentifierNamed(node.argument, "self")) {
      ejected.ignoreErrors(
        tree.climb(node, (list, child) => statementsOf(list) && child)!,
        "Not every host has `self`.",
      );
    }
    if (node.type === "ClassPrivateProperty" && node.value?.type !== "BooleanLiteral")
      ejected.ignoreErrors(node, "Only its effect is needed.");
    if (node.type !== "ReturnStatement" || node.argument) continue;
    if (returnsValues(tree.climb(node, (ancestor) => isFunction(ancestor) && ancestor)!))
      node.argument = ejected.nothing();
    const siblings = statementsOf(tree.parentOf(node)) ?? [];
    if (mayNotEnd(siblings[siblings.indexOf(node) - 1])) ejected.ignoreErrors(node, "The types may rule this out.");
  }
}

function returnsValues(fn: t.Function): boolean {
  const type = annotatedType(fn.returnType);
  let found =
    !!type &&
    !holds(type, (node) => node.type === "TSVoidKeyword" || (node.type === "TSTypePredicate" && !!node.asserts));
  walk(fn.body, (node) => !(found ||= node.type === "ReturnStatement" && !!node.argument) && !isFunction(node));
  return found;
}

/** Whether TypeScript may find that nothing runs after a statement. */
function mayNotEnd(node: t.Node | null | undefined): boolean {
  if (node?.type === "IfStatement") return mayNotEnd(node.consequent) && mayNotEnd(node.alternate);
  if (node?.type === "BlockStatement") return mayNotEnd(node.body.at(-1));
  return /^(?:Return|Throw|Continue|Switch|Try|While|DoWhile|For|Labeled)Statement$/.test(node?.type ?? "");
}
