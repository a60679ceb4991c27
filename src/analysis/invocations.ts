import type * as t from "@babel/types";
import { isCall, isMember, unwrap } from "../ast/nodes";
import { keyOf } from "./keys";

/**
 * One way to read a call as "this callee gets these arguments". `f.call(x)` can be read in two ways: as a call of `f`,
 * and as a call of a method named `call`.
 */
export interface Invocation {
  form: "direct" | "call" | "apply" | "bind" | "new" | "tag";
  callee: t.Node;
  /** The first argument of `call`, `apply` or `bind`. */
  thisArg?: t.Node;
  /** The arguments as written, spreads included. */
  written: t.Node[];
  /**
   * Whether every argument is in `written` at its true position. A spread, or a list for `apply` that is no array
   * literal, hides the positions.
   */
  isExact: boolean;
}

const isSpread = (node: t.Node | undefined): boolean => node?.type === "SpreadElement";

function invocation(form: Invocation["form"], callee: t.Node, written: t.Node[], thisArg?: t.Node): Invocation {
  return { form, callee: unwrap(callee), thisArg, written, isExact: !isSpread(thisArg) && !written.some(isSpread) };
}

function applyInvocation(callee: t.Node, [thisArg, list, ...surplus]: t.Node[]): Invocation {
  const array = list && unwrap(list);
  if (!array) return invocation("apply", callee, [], thisArg);
  const isReadable = array.type === "ArrayExpression" && surplus.length === 0 && !array.elements.includes(null);
  if (isReadable) return invocation("apply", callee, array.elements as t.Node[], thisArg);
  return { ...invocation("apply", callee, [], thisArg), isExact: false };
}

/** The readings of a call, a `new` expression or a tagged template, the likeliest first. Any other node has none. */
export function invocationsOf(node: t.Node): Invocation[] {
  if (node.type === "NewExpression") return [invocation("new", node.callee, node.arguments)];
  if (node.type === "TaggedTemplateExpression")
    return [invocation("tag", node.tag, [node.quasi, ...node.quasi.expressions])];
  if (!isCall(node)) return [];

  const direct = invocation("direct", node.callee, node.arguments);
  if (!isMember(direct.callee)) return [direct];
  const [thisArg, ...rest] = node.arguments;
  switch (keyOf(direct.callee)) {
    case ".call":
      return [invocation("call", direct.callee.object, rest, thisArg), direct];
    case ".bind":
      return [invocation("bind", direct.callee.object, rest, thisArg), direct];
    case ".apply":
      return [applyInvocation(direct.callee.object, node.arguments), direct];
    default:
      return [direct];
  }
}

/** An argument that is certain to lie beyond the first `count` positions, even if every spread is empty. */
export function argumentBeyond({ written }: Invocation, count: number): t.Node | undefined {
  return written.filter((arg) => !isSpread(arg))[count];
}
