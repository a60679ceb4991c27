import type * as t from "@babel/types";
import { isIdentifierNamed } from "../../ast/nodes";
import { copyTree } from "../../ast/tree";
import type { FunctionContext } from "../context";
import { at } from "../emit/builder";

export type WrapperParam = t.Identifier | t.AssignmentPattern | t.RestElement;

/**
 * The wrapper's parameters: plain names that give the function the same `length`. The real defaults and patterns run
 * once, later.
 */
export function publicSignature({ plan, types, build, localName }: FunctionContext): WrapperParam[] {
  let isPastLength = false;
  return plan.owner.publicParams.map((param) => {
    const target =
      param.type === "AssignmentPattern" ? param.left : param.type === "RestElement" ? param.argument : param;
    const keepsName = target.type === "Identifier" && target.name !== "arguments";
    const id = at(target, types.identifier(keepsName ? target.name : localName("param")));
    let result: WrapperParam = id;
    if (param.type === "RestElement") result = types.restElement(id);
    else if (param.type === "AssignmentPattern" && !isPastLength)
      result = types.assignmentPattern(id, build.undefined());
    isPastLength ||= result !== id;

    const typed = (param.type === "RestElement" ? param : target) as t.Identifier;
    if (typed.typeAnnotation)
      (result.type === "RestElement" ? result : id).typeAnnotation = copyTree(typed.typeAnnotation);
    if (typed.optional) id.optional = true;
    for (const [from, to] of [
      [param, result],
      [target, id],
    ] as t.Identifier[][]) {
      if (from.decorators?.length) [to.decorators, from.decorators] = [from.decorators, null];
    }
    return result;
  });
}

/** Replaces the function's parameters, but for the `this` of TypeScript and Flow. */
export function setSignature({ plan: { owner }, tree }: FunctionContext, params: t.Function["params"]): void {
  owner.node.params = [...owner.node.params.filter((param) => isIdentifierNamed(param, "this")), ...params];
  tree.adopt(owner.node);
}

export function defaultOf(param: t.Node): t.Expression | undefined {
  return param.type === "AssignmentPattern" ? param.right : undefined;
}

/**
 * The arguments that the wrapper passes for the private parameters: the defaults in `entry.defaults`, and `undefined`
 * between them.
 */
export function outsideValues({ plan: { owner, entry }, build }: FunctionContext): t.Expression[] {
  const count = owner.positionalParams.findLastIndex((param) => entry.defaults.has(param)) + 1;
  return owner.positionalParams
    .slice(0, count)
    .map((param) => (entry.defaults.has(param) ? defaultOf(param.node)! : build.undefined()));
}
