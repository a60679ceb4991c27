import type * as t from "@babel/types";
import type { Owner, SelfCall } from "../analysis/model";
import { isProtected } from "../analysis/offers";
import type { Scopes } from "../analysis/scopes";
import { isFunction, unwrap } from "../ast/nodes";
import { type PrivateParam, privateNameOf } from "../syntax/names";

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
export function callParamsOf({ publicParams, positionalParams }: Owner): t.Node[] {
  return [...publicParams, ...positionalParams.map(({ node }) => node)];
}

/** Whether binding the parameters has no effect and reads nothing that changes, so that it can be put off. */
export function bindsUnobservably(scopes: Scopes, owner: Owner): boolean {
  const earlier = new Set<string>();
  return callParamsOf(owner).every((param) => {
    const target =
      param.type === "AssignmentPattern" ? param.left : param.type === "RestElement" ? param.argument : param;
    if (target.type !== "Identifier") return false;
    const value = param.type === "AssignmentPattern" ? unwrap(param.right) : null;
    const isQuiet =
      isConstant(scopes, value) || isFunction(value) || (value?.type === "Identifier" && earlier.has(value.name));
    earlier.add(privateNameOf(target) ?? target.name);
    return isQuiet;
  });
}

/**
 * The parameters with a constant default for which every self-call surely passes a value other than `undefined`. A
 * protected parameter is never one, as an offer may leave it out.
 */
export function findEntryDefaults(scopes: Scopes, owner: Owner, calls: Pick<SelfCall, "args">[]): Set<PrivateParam> {
  const { publicParams, positionalParams } = owner;
  const isCandidate = ({ value }: PrivateParam): boolean =>
    !isProtected(owner) && !!value && isConstant(scopes, value) && isDefined(value, () => false);
  const moved = new Set(positionalParams.filter(isCandidate));
  const byId = new Map<t.Node | undefined, PrivateParam>(positionalParams.map((param) => [param.id, param]));
  const holdsValue = (id: t.Identifier): boolean => {
    const binding = id.name.startsWith("#") ? scopes.bindingOf(id) : undefined;
    const param = byId.get(binding?.declarations[0]);
    return !!param && moved.has(param) && scopes.assignmentsTo(binding!).length === 0;
  };
  for (let size = -1; size !== moved.size;) {
    size = moved.size;
    positionalParams.forEach((param, index) => {
      const position = publicParams.length + index;
      const isPassed = ({ args }: Pick<SelfCall, "args">): boolean =>
        !!args?.[position] && isDefined(args[position], holdsValue);
      if (moved.has(param) && !calls.every(isPassed)) moved.delete(param);
    });
  }
  return moved;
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
