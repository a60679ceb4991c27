import type * as t from "@babel/types";
import { isCall, isMember, unwrap } from "../ast/nodes";

/** The key expression of a member expression, property, method or field. */
export function keyNodeOf(node: t.Node): t.Node | undefined {
  if (isMember(node)) return node.property;
  return "key" in node && node.key ? node.key : undefined;
}

/**
 * The key of a member expression, property, method or field: ".m" for the public key `m`, and "#m" for the private one.
 * It is `undefined` for a computed key whose value only run time knows.
 */
export function keyOf(node: t.Node): string | undefined {
  const written = keyNodeOf(node);
  const key = written && unwrap(written);
  switch (key?.type) {
    case "PrivateName":
      return `#${key.id.name}`;
    case "Identifier":
      return "computed" in node && node.computed ? undefined : `.${key.name}`;
    case "StringLiteral":
    case "NumericLiteral":
      return `.${key.value}`;
    case "BigIntLiteral":
      return `.${BigInt(key.value)}`;
    case "TemplateLiteral":
      return key.expressions.length === 0 ? `.${key.quasis[0].value.cooked}` : undefined;
    default:
      return undefined;
  }
}

/** The `name` that a function gets from the key. */
export function nameOfKey(key: string): string {
  return key.startsWith(".") ? key.slice(1) : key;
}

/** "a.b.c" for a chain of names, so that two can be compared. */
export function dottedName(expression: t.Node): string | undefined {
  const node = unwrap(expression);
  if (node.type === "Identifier") return node.name;
  const [object, key] = isMember(node) ? [dottedName(node.object), keyOf(node)] : [];
  return object && key && object + key;
}

/** A callee as an engine would name it in an error, such as "this.kids[i].walk". A long chain is cut at the front. */
export function describeCallee(expression: t.Node, links = 4): string {
  const node = unwrap(expression);
  if (node.type === "Identifier") return node.name;
  if (node.type === "ThisExpression") return "this";
  if (node.type === "Super") return "super";
  if (links > 0 && isCall(node)) return `${describeCallee(node.callee, links - 1)}(...)`;
  if (links === 0 || !isMember(node)) return "(intermediate value)";
  const key = keyOf(node);
  const property = key ? `.${nameOfKey(key)}` : `[${describeCallee(node.property, links - 1)}]`;
  return describeCallee(node.object, links - 1) + property;
}

/** Whether a member of a class or object literal is a spread, or has a computed key that may be any string. */
export function mayHaveAnyKey(member: t.Node): boolean {
  const key = keyNodeOf(member);
  if (!key) return member.type === "SpreadElement";
  return keyOf(member) === undefined && !dottedName(key)?.startsWith("Symbol.");
}

export function isStaticMember(member: t.Node): boolean {
  return "static" in member && member.static === true;
}
