import type * as t from "@babel/types";
import type { Owner, SelfCall } from "../analysis/model";
import type { Binding, Scopes } from "../analysis/scopes";
import { isFunction, isIdentifierNamed, unwrap } from "../ast/nodes";
import type { PrivateParam } from "../syntax/names";

const LITERALS = new Set([
  "NumericLiteral",
  "StringLiteral",
  "BooleanLiteral",
  "NullLiteral",
  "BigIntLiteral",
  "RegExpLiteral",
]);
const COLLECTIONS = ["Set", "Map", "WeakSet", "WeakMap"];

/** An expression that has no effect and depends on nothing, so it can be evaluated earlier or later. */
export function isConstant(scopes: Scopes, expression: t.Node | null): boolean {
  const node = expression && unwrap(expression);
  switch (node?.type) {
    case undefined:
      return true;
    case "Identifier":
      return ["undefined", "Infinity", "NaN"].some((name) => scopes.isGlobal(node, name));
    case "UnaryExpression":
      return (
        node.operator === "-" && (node.argument.type === "NumericLiteral" || scopes.isGlobal(node.argument, "Infinity"))
      );
    case "TemplateLiteral":
      return node.expressions.length === 0;
    case "ArrayExpression":
      return node.elements.every((element) => isConstant(scopes, element));
    case "ObjectExpression":
      return node.properties.every((p) => p.type === "ObjectProperty" && !p.computed && isConstant(scopes, p.value));
    case "NewExpression":
      return node.arguments.length === 0 && COLLECTIONS.some((name) => scopes.isGlobal(node.callee, name));
    default:
      return LITERALS.has(node!.type);
  }
}

/** The parameters that are bound on each call: all but the static ones. */
export function callParamsOf({ publicParams, privateParams }: Owner): t.Node[] {
  return [...publicParams, ...privateParams.map(({ node }) => node)];
}

/** Whether nobody could tell at what moment the parameters are bound. */
export function bindsUnobservably(scopes: Scopes, owner: Owner): boolean {
  const earlier: string[] = [];
  return callParamsOf(owner).every((param) => {
    const target =
      param.type === "AssignmentPattern" ? param.left : param.type === "RestElement" ? param.argument : param;
    if (target.type !== "Identifier") return false;
    const value = param.type === "AssignmentPattern" ? unwrap(param.right) : null;
    const isQuiet =
      isConstant(scopes, value) || isFunction(value) || earlier.some((name) => isIdentifierNamed(value, name));
    earlier.push(target.name);
    return isQuiet;
  });
}

/** The constant defaults that no self-call can leave to be used. */
export function findWrapperDefaults(scopes: Scopes, owner: Owner, calls: SelfCall[]): Set<PrivateParam> {
  const moved = new Set(
    owner.privateParams.filter(({ value }) => value && isConstant(scopes, value) && isDefined(value, () => false)),
  );
  const holdsValue = (id: t.Identifier): boolean => {
    const binding = id.name.startsWith("#") ? scopes.bindingOf(id) : undefined;
    return [...moved].some((param) => isUnchanged(scopes, param, binding));
  };
  for (let size = -1; size !== moved.size;) {
    size = moved.size;
    for (const param of moved) {
      const position = owner.publicParams.length + owner.privateParams.indexOf(param);
      if (!calls.every(({ args }) => args?.[position] && isDefined(args[position], holdsValue))) moved.delete(param);
    }
  }
  return moved;
}

function isUnchanged(scopes: Scopes, param: PrivateParam, binding: Binding | undefined): boolean {
  if (!binding || binding.declarations[0] !== param.id) return false;
  return scopes.assignmentsTo(binding).length === 0;
}

const ALWAYS_DEFINED = new Set([
  ...LITERALS,
  "UpdateExpression",
  "TemplateLiteral",
  "ArrayExpression",
  "ObjectExpression",
  "NewExpression",
  "FunctionExpression",
  "ArrowFunctionExpression",
]);

function isDefined(expression: t.Node, holdsValue: (id: t.Identifier) => boolean): boolean {
  const node = unwrap(expression);
  switch (node.type) {
    case "Identifier":
      return holdsValue(node);
    case "UnaryExpression":
      return node.operator !== "void";
    case "BinaryExpression":
      return node.operator !== "|>";
    case "ConditionalExpression":
      return isDefined(node.consequent, holdsValue) && isDefined(node.alternate, holdsValue);
    default:
      return ALWAYS_DEFINED.has(node.type);
  }
}
