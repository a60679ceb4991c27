import type * as t from "@babel/types";
import type { FunctionContext } from "../context";

/** Reads what a function was called with, past its public parameters too. */
export interface Incoming {
  at(index: number): t.Expression;
  all(): (t.Expression | t.SpreadElement)[];
  /** An array-like that holds the first private position at `offset`. */
  list(): t.Identifier;
  offset: number;
}

/** An arrow has no `arguments`, so this adds a rest parameter to `params`, which must be plain names. */
export function readIncoming({ plan, types, localName }: FunctionContext, params: t.Node[]): Incoming {
  const isArrow = plan.owner.node.type === "ArrowFunctionExpression";
  const named = isArrow ? params.map(nameOf) : [];
  const name = isArrow ? localName("rest") : "arguments";
  const list = (): t.Identifier => types.identifier(name);
  if (isArrow) params.push(types.restElement(list()));
  return {
    at: (index) =>
      index < named.length
        ? types.identifier(named[index])
        : types.memberExpression(list(), types.numericLiteral(index - named.length), true),
    all: () => [...named.map((each) => types.identifier(each)), types.spreadElement(list())],
    list,
    offset: plan.owner.publicParams.length - named.length,
  };
}

export function nameOf(param: t.Node): string {
  if (param.type === "AssignmentPattern") return nameOf(param.left);
  return param.type === "RestElement" ? nameOf(param.argument) : (param as t.Identifier).name;
}
