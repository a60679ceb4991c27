import type * as t from "@babel/types";
import { hasDecorators, hasParameterDecorators } from "../../ast/nodes";
import type { FileContext } from "../context";

/**
 * The class, as its static members see it. Where TypeScript lowers the static fields of a class with a legacy decorator
 * on it or on its constructor's parameters, their `this` is `undefined`.
 */
export function classItself({ types }: FileContext, holder: t.Class): t.Expression {
  const mayLackThis = hasDecorators(holder) || holder.body.body.some(hasParameterDecorators);
  return mayLackThis && holder.id ? types.identifier(holder.id.name) : types.thisExpression();
}

/**
 * Evaluates `expression` before the class's static members, with the class as `this`, or before an instance's fields. A
 * private field does it unless the class has a static block already: many configurations transform fields but reject
 * static blocks.
 */
export function runFirstInClass(
  { tree, types, names }: FileContext,
  body: t.ClassBody,
  expression: t.Expression,
  isForInstance = false,
): void {
  if (!isForInstance && body.body.some(({ type }) => type === "StaticBlock")) {
    body.body.unshift(types.staticBlock([types.expressionStatement(expression)]));
  } else {
    const key = types.privateName(types.identifier(names.inFile("setUp")));
    body.body.unshift(types.classPrivateProperty(key, expression, null, !isForInstance));
  }
  tree.adopt(body);
}
