import type * as t from "@babel/types";
import { isCall, isMember, unwrap } from "../ast/nodes";
import { keyOf } from "./keys";

/** One reading of an expression as "this callee gets these arguments". `f.call(x)` has two. */
export interface CallShape {
  form: "direct" | "call" | "apply" | "bind" | "new" | "tag";
  callee: t.Node;
  /** The first argument of `call`, `apply` or `bind`. */
  thisArg?: t.Node;
  /** The arguments as written, spreads included. */
  written: t.Node[];
  /** Whether `written` gives each argument's position. */
  isExact: boolean;
}

const isSpread = (node: t.Node | undefined): boolean => node?.type === "SpreadElement";

function shape(form: CallShape["form"], callee: t.Node, written: t.Node[], thisArg?: t.Node): CallShape {
  return { form, callee: unwrap(callee), thisArg, written, isExact: !isSpread(thisArg) && !written.some(isSpread) };
}

function applyShape(callee: t.Node, [thisArg, list, ...surplus]: t.Node[]): CallShape {
  const array = list && unwrap(list);
  if (!array) return shape("apply", callee, [], thisArg);
  const isReadable = array.type === "ArrayExpression" && surplus.length === 0 && !array.elements.includes(null);
  if (isReadable) return shape("apply", callee, array.elements as t.Node[], thisArg);
  return { ...shape("apply", callee, [], thisArg), isExact: false };
}

export function callShapes(node: t.Node): CallShape[] {
  if (node.type === "NewExpression") return [shape("new", node.callee, node.arguments)];
  if (node.type === "TaggedTemplateExpression")
    return [shape("tag", node.tag, [node.quasi, ...node.quasi.expressions])];
  if (!isCall(node)) return [];

  const direct = shape("direct", node.callee, node.arguments);
  if (!isMember(direct.callee)) return [direct];
  const [thisArg, ...rest] = node.arguments;
  switch (keyOf(direct.callee)) {
    case ".call":
      return [shape("call", direct.callee.object, rest, thisArg), direct];
    case ".bind":
      return [shape("bind", direct.callee.object, rest, thisArg), direct];
    case ".apply":
      return [applyShape(direct.callee.object, node.arguments), direct];
    default:
      return [direct];
  }
}

/** An argument that is certain to lie beyond the first `count` positions. */
export function argumentBeyond({ written }: CallShape, count: number): t.Node | undefined {
  return written.filter((arg) => !isSpread(arg))[count];
}
