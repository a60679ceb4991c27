import type * as t from "@babel/types";
import { copyTree } from "../../ast/tree";
import type { FunctionContext } from "../context";
import type { WrapperParam } from "./signature";

/** The first position that `map` and `reduce` leave empty when they call a callback. */
const FIRST_UNUSED_POSITION = 4;

/**
 * Adds parameters that leave the value of `start` in the variable `name` as soon as a generator is called, when
 * nothing but its parameters runs. Returns the name.
 *
 * The default in `...{ "#start": name = start }` is one that no caller can fill, as the rest array lacks that key.
 * But Babel lowers a rest pattern into the body, where it runs too late. So an ordinary default, in a position that
 * callers hardly ever reach, does the work, and the pattern stands by for the call that does reach it.
 */
export function evaluateAtCall(
  context: FunctionContext,
  params: WrapperParam[],
  start: t.Expression,
  name: string,
): string {
  const { plan, types, template, build, localName } = context;
  const { publicParams, positionalParams } = plan.owner;
  if (params.at(-1)?.type === "RestElement") params.pop();
  const position = Math.max(FIRST_UNUSED_POSITION, publicParams.length + positionalParams.length + 1);
  while (params.length < position) {
    const unused = types.identifier(localName(""));
    const keepsLength = params.some(({ type }) => type === "AssignmentPattern");
    params.push(keepsLength ? unused : types.assignmentPattern(unused, build.undefined()));
  }

  const early = localName("early");
  const isUnfilled = build.isUndefined(template.expression`arguments[${types.numericLiteral(position)}]`());
  const value = types.conditionalExpression(isUnfilled, types.identifier(early), build.uncounted(copyTree(start)));
  const property = types.objectProperty(
    types.stringLiteral("#start"),
    types.assignmentPattern(types.identifier(name), value),
  );
  params.push(
    types.assignmentPattern(types.identifier(early), start),
    types.restElement(types.objectPattern([property])),
  );
  return name;
}
