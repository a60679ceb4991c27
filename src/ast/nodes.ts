import type * as t from "@babel/types";
import { type Tree, walk } from "./tree";

export type Call = t.CallExpression | t.OptionalCallExpression;
export type Member = t.MemberExpression | t.OptionalMemberExpression;
export type Field = t.ClassProperty | t.ClassPrivateProperty | t.ClassAccessorProperty;
export type Method = t.ObjectMethod | t.ClassMethod | t.ClassPrivateMethod;
export type Param = t.Function["params"][number];
type MaybeNode = t.Node | null | undefined;

function isOneOf<T extends t.Node>(...types: T["type"][]): (node: MaybeNode) => node is T {
  const set = new Set<string | undefined>(types);
  return (node): node is T => set.has(node?.type);
}

export const isMethod = isOneOf<Method>("ObjectMethod", "ClassMethod", "ClassPrivateMethod");
export const isFunction = isOneOf<t.Function>(
  "FunctionDeclaration",
  "FunctionExpression",
  "ArrowFunctionExpression",
  "ObjectMethod",
  "ClassMethod",
  "ClassPrivateMethod",
);
export const isClass = isOneOf<t.Class>("ClassDeclaration", "ClassExpression");
export const isField = isOneOf<Field>("ClassProperty", "ClassPrivateProperty", "ClassAccessorProperty");
export const isCall = isOneOf<Call>("CallExpression", "OptionalCallExpression");
export const isMember = isOneOf<Member>("MemberExpression", "OptionalMemberExpression");
export const isWith = isOneOf<t.WithStatement>("WithStatement");
export const isLoop = isOneOf<t.Loop>(
  "ForStatement",
  "ForInStatement",
  "ForOfStatement",
  "WhileStatement",
  "DoWhileStatement",
);

/** Whether a node is only parentheses or type syntax around an expression, and so does nothing at run time. */
export const isTransparent = isOneOf<
  | t.ParenthesizedExpression
  | t.TSAsExpression
  | t.TSSatisfiesExpression
  | t.TSNonNullExpression
  | t.TSTypeAssertion
  | t.TSInstantiationExpression
  | t.TypeCastExpression
>(
  "ParenthesizedExpression",
  "TSAsExpression",
  "TSSatisfiesExpression",
  "TSNonNullExpression",
  "TSTypeAssertion",
  "TSInstantiationExpression",
  "TypeCastExpression",
);

/** The expression inside any parentheses and type syntax. */
export function unwrap(node: t.Node): t.Node {
  while (isTransparent(node)) node = node.expression;
  return node;
}

/** `node` together with the parentheses and type syntax around it. */
export function withParentheses(tree: Tree, node: t.Node): t.Node {
  for (let parent; isTransparent((parent = tree.parentOf(node))) && parent.expression === node;) node = parent;
  return node;
}

export function isIdentifierNamed(node: MaybeNode, name: string): node is t.Identifier {
  return node?.type === "Identifier" && node.name === name;
}

/**
 * Whether `ancestor` is a function and `child` is inside it. A method's key and decorators are children of its node
 * too, but they are evaluated in the code around it.
 */
export function isInsideFunction(ancestor: t.Node, child: t.Node): ancestor is t.Function {
  return isFunction(ancestor) && child.type !== "Decorator" && !(isMethod(ancestor) && ancestor.key === child);
}

/** Whether `child` runs later than the code around `ancestor`, in a call or a field initialiser. */
export function isDeferred(ancestor: t.Node, child: t.Node): boolean {
  return isInsideFunction(ancestor, child) || (isField(ancestor) && ancestor.value === child);
}

/** A function or class that takes its `name` from what it is assigned to. */
export function isAnonymous(expression: t.Node): boolean {
  const node = unwrap(expression);
  if (node.type === "ArrowFunctionExpression") return true;
  return (node.type === "FunctionExpression" || node.type === "ClassExpression") && !node.id;
}

/** The identifiers that a pattern declares or assigns. */
export function patternNames(pattern: MaybeNode): t.Identifier[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern];
    case "AssignmentPattern":
      return patternNames(pattern.left);
    case "RestElement":
      return patternNames(pattern.argument);
    case "ArrayPattern":
      return pattern.elements.flatMap(patternNames);
    case "ObjectPattern":
      return pattern.properties.flatMap(patternNames);
    case "ObjectProperty":
      return patternNames(pattern.value);
    case "TSParameterProperty":
      return patternNames(pattern.parameter);
    default:
      return [];
  }
}

/** The outermost destructuring pattern that binds or assigns `node`, or `node` itself if there is none. */
export function enclosingPattern(tree: Tree, node: t.Node): t.Node {
  const parent = tree.parentOf(node);
  const isTarget =
    parent.type === "ArrayPattern" ||
    parent.type === "ObjectPattern" ||
    parent.type === "TSParameterProperty" ||
    (parent.type === "RestElement" && parent.argument === node) ||
    (parent.type === "AssignmentPattern" && parent.left === node) ||
    (parent.type === "ObjectProperty" && parent.value === node && tree.parentOf(parent).type === "ObjectPattern") ||
    (isTransparent(parent) && parent.expression === node);
  return isTarget ? enclosingPattern(tree, parent) : node;
}

/** Whether an assignment, an update or a `for` head writes to `node`. */
export function isAssigned(tree: Tree, node: t.Node): boolean {
  const pattern = enclosingPattern(tree, node);
  const parent = tree.parentOf(pattern);
  if (parent.type === "UpdateExpression") return true;
  const assigns =
    parent.type === "AssignmentExpression" || parent.type === "ForInStatement" || parent.type === "ForOfStatement";
  return assigns && parent.left === pattern;
}

const TYPE = /^(TS\w*Type|TSType(?!Assertion)\w+|\w*TypeAnnotation|TypeParameter\w+)$/;

/** Visits `root` and all below it, except type annotations. */
export function walkValues(root: t.Node, visit: (node: t.Node) => void): void {
  walk(root, (node) => !TYPE.test(node.type) && visit(node));
}

/** The list of statements in a block, a `case` or the like. `undefined` for any other node. */
export function statementsOf(node: t.Node): t.Statement[] | undefined {
  switch (node.type) {
    case "Program":
    case "BlockStatement":
    case "StaticBlock":
    case "TSModuleBlock":
      return node.body;
    case "SwitchCase":
      return node.consequent;
    default:
      return undefined;
  }
}

export function hasDecorators(node: t.Node): boolean {
  return "decorators" in node && !!node.decorators?.length;
}

export function hasParameterDecorators(member: t.Node): boolean {
  const isDecorated = (param: Param): boolean => hasDecorators(param) || ("left" in param && hasDecorators(param.left));
  return isMethod(member) && member.params.some(isDecorated);
}

export function isDecoratedClass(node: t.Class): boolean {
  return [node, ...node.body.body].some(hasDecorators);
}

export function isUseStrict(directive: t.Directive): boolean {
  return directive.value.value === "use strict";
}
