import type * as t from "@babel/types";
import { isUndefined } from "../../../analysis/built-ins";
import { dottedName } from "../../../analysis/keys";
import type { Binding, Scopes } from "../../../analysis/scopes";
import { isCall, unwrap, withParentheses } from "../../../ast/nodes";
import type { StartValue } from "./model";

/** Finds the code that stands in for a default: `seen = seen || new Set()`, `if (!seen) seen = []` and the like. */
export function findStartValue(scopes: Scopes, binding: Binding): StartValue | undefined {
  const { tree } = scopes;
  const parentOf = (node: t.Node): t.Node => tree.parentOf(withParentheses(tree, node));
  const isParam = (node: t.Node): boolean => scopes.bindingOf(unwrap(node)) === binding;
  const statementOf = (node: t.Node): t.Node | undefined =>
    parentOf(node).type === "ExpressionStatement" ? parentOf(node) : undefined;

  /** The start value for an `expression` that evaluates to the parameter if it was passed, and otherwise to `value`. */
  const chosen = (expression: t.Node, value: t.Node): StartValue => {
    const user = parentOf(expression);
    if (user.type === "AssignmentExpression" && user.operator === "=" && isParam(user.left))
      return { value: unwrap(value), write: user.left, statement: statementOf(user) };
    return { value: unwrap(value), copy: user.type === "VariableDeclarator" ? scopes.bindingOf(user.id) : undefined };
  };
  const assigned = (code: t.Node, statement: t.Node | undefined): StartValue | undefined => {
    const parts = code.type === "BlockStatement" ? code.body : [code];
    for (const part of parts) {
      const node = unwrap(part.type === "ExpressionStatement" ? part.expression : part);
      if (node.type === "AssignmentExpression" && node.operator === "=" && isParam(node.left))
        return { value: unwrap(node.right), write: node.left, statement: parts.length === 1 ? statement : undefined };
    }
    return undefined;
  };

  const startAt = (use: t.Node): StartValue | undefined => {
    const parent = parentOf(use);
    const isLeft = "left" in parent && unwrap(parent.left) === use;
    if (parent.type === "AssignmentExpression" && isLeft && ["||=", "??="].includes(parent.operator))
      return { value: unwrap(parent.right), write: use, statement: statementOf(parent) };
    if (parent.type === "LogicalExpression" && isLeft && parent.operator !== "&&")
      return assigned(parent.right, statementOf(parent)) ?? chosen(parent, parent.right);

    const { test, isAbsent } = presenceTest(scopes, use);
    const choice = parentOf(test);
    if (!("test" in choice) || !choice.test || unwrap(choice.test) !== test) return undefined;
    if (choice.type === "IfStatement")
      return isAbsent ? assigned(choice.consequent, choice.alternate ? undefined : choice) : undefined;
    if (choice.type !== "ConditionalExpression") return undefined;
    const [value, given] = isAbsent ? [choice.consequent, choice.alternate] : [choice.alternate, choice.consequent];
    return isParam(given) ? chosen(choice, value) : undefined;
  };

  for (const use of binding.references) {
    const start = startAt(use);
    if (start) return start;
  }
  return undefined;
}

/** The test of whether `use` was passed: itself, `!use`, `use === undefined` or `typeof use === "undefined"`. */
function presenceTest(scopes: Scopes, use: t.Node): { test: t.Node; isAbsent: boolean } {
  const parentOf = (node: t.Node): t.Node => scopes.tree.parentOf(withParentheses(scopes.tree, node));
  const parent = parentOf(use);
  if (parent.type === "UnaryExpression" && parent.operator === "!") return { test: parent, isAbsent: true };
  const operand = parent.type === "UnaryExpression" && parent.operator === "typeof" ? parent : use;
  const test = parentOf(operand);
  if (test.type === "BinaryExpression" && /^[=!]==?$/.test(test.operator)) {
    const other = unwrap(unwrap(test.left) === operand ? test.right : test.left);
    const isNothing =
      operand === use
        ? other.type === "NullLiteral" || isUndefined(scopes, other)
        : other.type === "StringLiteral" && other.value === "undefined";
    if (isNothing) return { test, isAbsent: test.operator.startsWith("=") };
  }
  return { test: use, isAbsent: false };
}

/** `[]`, `{}`, `new Set()` or `Object.create(null)`. */
export function isEmptyCollection(node: t.Node): boolean {
  if (node.type === "ArrayExpression") return node.elements.length === 0;
  if (node.type === "ObjectExpression") return node.properties.length === 0;
  if (isCall(node)) return dottedName(node.callee) === "Object.create" && node.arguments[0]?.type === "NullLiteral";
  return isEmptySetOrMap(node);
}

export function isEmptySetOrMap(node: t.Node): boolean {
  if (node.type !== "NewExpression") return false;
  return node.arguments.length === 0 && /^(Weak)?(Set|Map)$/.test(dottedName(node.callee) ?? "");
}

/** What a count, a text or a collection is before anything has been added to it. */
export function isBlank(node: t.Node): boolean {
  if (node.type === "NumericLiteral") return node.value === 0 || node.value === 1;
  if (node.type === "TemplateLiteral") return node.expressions.length === 0 && node.quasis[0].value.raw === "";
  return node.type === "StringLiteral" ? node.value === "" : isEmptyCollection(node);
}
