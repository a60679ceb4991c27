import type * as t from "@babel/types";
import type { Scopes } from "../analysis/scopes";
import { unwrap } from "../ast/nodes";

/** `undefined` or `void 0`: as an argument, the same as none. */
export function isUndefined(scopes: Scopes, expression: t.Node): boolean {
  const node = unwrap(expression);
  return scopes.isGlobal(node, "undefined") || (node.type === "UnaryExpression" && node.operator === "void");
}
