import type * as t from "@babel/types";
import type { FileContext } from "./context";

/**
 * Evaluates `expression` before the class's static members, with the class as `this`. A private field does it
 * unless the class has a static block already: many configurations transform fields but reject static blocks.
 */
export function runFirstInClass(
  { tree, types, names }: FileContext,
  body: t.ClassBody,
  expression: t.Expression,
): void {
  if (body.body.some(({ type }) => type === "StaticBlock")) {
    body.body.unshift(types.staticBlock([types.expressionStatement(expression)]));
  } else {
    const key = types.privateName(types.identifier(names.inFile("setUp")));
    body.body.unshift(types.classPrivateProperty(key, expression, null, true));
  }
  tree.adopt(body);
}
