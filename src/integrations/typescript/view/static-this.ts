import type * as t from "@babel/types";
import type { Owner } from "../../../analysis/model";
import { isField, isFunction } from "../../../ast/nodes";
import { walk } from "../../../ast/tree";
import type { Context } from "./context";
import { alias, copy, rangeOf } from "./rewriter";

/** A static value moves into the function's body, but must keep the `this` of the code around the function. */
export function keepOuterThis(context: Context, owners: Owner[]): void {
  const { scopes } = context.analysis;
  const uses = new Map<t.Node, t.Node>();
  for (const { node: fn, staticParams } of owners) {
    if (fn.type === "ArrowFunctionExpression") continue;
    const holder = scopes.thisOwner(fn);
    for (const param of staticParams) {
      walk(param.node, (node) => {
        if (node.type === "ThisExpression" && scopes.thisOwner(node) === holder) uses.set(node, holder);
      });
    }
  }

  const captured = new Map<t.Node, string>();
  for (const [use, holder] of uses) {
    if (!captured.has(holder))
      captured.set(holder, capture(context, holder, context.names.helper("this", captured.size)));
    context.rewriter.replace(rangeOf(use), alias(captured.get(holder)!, rangeOf(use)));
  }
}

/** Returns an expression for the `this` of `holder`. */
function capture(context: Context, holder: t.Node, name: string): string {
  if (holder.type === "Program") return holder.sourceType === "module" ? "undefined" : "globalThis";
  if (isField(holder)) {
    const { start, end } = rangeOf(holder.value!);
    context.rewriter.replace({ start, end }, `((${name}) => `, copy(start, end), ")(this)");
  } else {
    const start = context.find("{", isFunction(holder) ? holder.body.start! : holder.start!);
    context.rewriter.replace({ start, end: start + 1 }, copy(start, start + 1), `const ${name} = this;`);
  }
  return name;
}
