import type * as t from "@babel/types";
import { isIdentifierNamed, type Param } from "../ast/nodes";

/**
 * In the AST, a private parameter is an ordinary `Identifier` whose name is "#acc". Where it is declared, the name
 * includes any modifier: "static #memo", "protected #depth". A name survives cloning, as an extra field might not, and
 * any generator prints it as it was written.
 */
const STATIC_PREFIX = "static ";
const PROTECTED_PREFIX = "protected ";

/** The "#name" that an identifier declares or uses, if it is private. */
export function privateNameOf(node: t.Node): string | undefined {
  if (node.type !== "Identifier" && node.type !== "JSXIdentifier") return undefined;
  if (node.name.startsWith("#")) return node.name;
  const hash = node.name.indexOf(" #");
  return hash < 0 ? undefined : node.name.slice(hash + 1);
}

export interface PrivateParam {
  name: string;
  isStatic: boolean;
  isProtected: boolean;
  node: Param;
  id: t.Identifier;
  /** The default, or a static parameter's value. */
  value: t.Expression | undefined;
}

export function readPrivateParam(node: t.Node): PrivateParam | undefined {
  const id = node.type === "AssignmentPattern" ? node.left : node;
  const name = privateNameOf(id);
  if (id.type !== "Identifier" || name === undefined) return undefined;
  const value = node.type === "AssignmentPattern" ? node.right : undefined;
  return {
    name,
    isStatic: id.name.includes(STATIC_PREFIX),
    isProtected: id.name.includes(PROTECTED_PREFIX),
    node: node as Param,
    id,
    value,
  };
}

export function privateParamsOf(fn: t.Function): PrivateParam[] {
  return fn.params.flatMap((param) => readPrivateParam(param) ?? []);
}

/** The parameters that callers fill. The `this` parameter of TypeScript and Flow is not one. */
export function publicParamsOf(fn: t.Function): Param[] {
  return fn.params.filter((param) => !readPrivateParam(param) && !isIdentifierNamed(param, "this"));
}

/** The private name that a class member declares, with its `#`. */
export function memberPrivateName(member: t.Node): string | undefined {
  if (!("key" in member) || !member.key || ("computed" in member && member.computed)) return undefined;
  // Until the sites have been confirmed, a member's key may have been masked, and so parsed as an identifier.
  return member.key.type === "PrivateName" ? `#${member.key.id.name}` : privateNameOf(member.key);
}
