import type * as t from "@babel/types";
import { mayEvaluate } from "../analysis/evals";
import type { Owner } from "../analysis/model";
import { isVariable, type Scopes } from "../analysis/scopes";
import { walk } from "../ast/tree";

/** Whether the body declares a name that these parameters declare or use, so the two cannot share a scope. */
export function clashesWithBody(scopes: Scopes, { node: fn }: Owner, params: t.Node[]): boolean {
  if (fn.body.type !== "BlockStatement") return false;
  const declared = scopes.declarationsOf(fn.body);
  if (declared.size === 0) return false;
  let clashes = false;
  for (const param of params) {
    clashes ||= mayEvaluate(scopes, param, "");
    walk(param, (node) => {
      // JSX calls a factory whose name is not written.
      if (node.type === "JSXElement" || node.type === "JSXFragment") clashes = true;
      if (node.type === "Identifier" && declared.has(node.name) && isVariable(scopes.tree, node)) clashes = true;
    });
  }
  return clashes;
}
