import type * as t from "@babel/types";
import { isProtected } from "../../analysis/offers";
import { isUseStrict } from "../../ast/nodes";
import { diagnose } from "../../messages/errors";
import { acceptsToken } from "../../plan/dispatch";
import { callByToken } from "../calls/receivers";
import type { FunctionContext } from "../context";
import { at } from "../emit/builder";
import { partCommentsAfterDirectives } from "../emit/comments";
import { callInner, collectValues, enterInner } from "../protected/callee";
import { checkOnEntry, checkOutsideCall } from "./call-check";
import { outsideCall } from "./entries";
import { evaluateAtCall } from "./generator-start";
import { nameOf, readIncoming } from "./incoming";
import { buildInner } from "./inner";
import { outsideValues, publicSignature, setSignature, type WrapperParam } from "./signature";

/**
 * Moves the body to an inner function, and makes the function call that. It keeps its name, kind, `length`, types and
 * comments.
 */
export function wrapFunction(context: FunctionContext): void {
  const { plan, tree, types, build } = context;
  const { node: fn } = plan.owner;
  const { startsIn, bindsEagerly, passes } = plan.entry;
  const body = tree.blockBodyOf(fn);
  partCommentsAfterDirectives(body);
  const params = publicSignature(context);

  const { check, call } = startOf(context, params);
  let start = call;
  let definitions = buildInner(context, body);
  const { hoistBefore, callsHooks } = plan.body.inner!;
  if (hoistBefore) tree.insertBefore(hoistBefore, definitions.splice(0));
  if (callsHooks && isProtected(plan.owner)) definitions.push(...nameAsHook(context, start));
  definitions.push(...check);

  // "use strict" is not allowed beside the parameters that are added here, so it moves inside with the code.
  let { directives } = body;
  const startsInDefault = startsIn === "default" && bindsEagerly;
  const isSimple = startsIn !== "default" && params.every(({ type }) => type === "Identifier");
  if (startsInDefault || (!isSimple && directives.some(isUseStrict))) {
    const strictness = plan.body.isInStrictCode ? [] : directives.filter(isUseStrict);
    if (strictness.length > 0 && passes.this)
      context.fail(diagnose(strictness[0], "UnsupportedPrivateParam", "strictGenerator"));
    if (definitions.length > 0) start = build.run([...definitions, types.returnStatement(start)], strictness);
    directives = directives.filter((directive) => !isUseStrict(directive));
    definitions = [];
  }
  if (startsInDefault) start = types.identifier(evaluateAtCall(context, params, start, context.localName("generator")));
  else if (startsIn === "plainFunction") fn.generator = fn.async = false;

  if (fn.generator) start = types.yieldExpression(start, true);
  // `await` hands on the result two microtask turns sooner than returning the promise.
  else if (fn.async) start = types.awaitExpression(start);
  setSignature(context, params);
  const result = types.returnStatement(start);
  // The user did not write the test for the token, so coverage must not count it as a branch.
  if (acceptsToken(plan.dispatch) || plan.takesDirectOffers) build.uncounted(result);
  const block = types.blockStatement([...definitions, result], directives);
  const isOneExpression =
    fn.type === "ArrowFunctionExpression" && definitions.length + directives.length === 0 && !result.leadingComments;
  fn.body = at(body, isOneExpression ? start : block);
  tree.adopt(fn);
}

/**
 * The wrapper's call of the inner function, and the statements of `checkCalls` that precede it. May add to `params`.
 */
function startOf(context: FunctionContext, params: WrapperParam[]): { check: t.Statement[]; call: t.Expression } {
  const { plan, types } = context;
  const { owner, dispatch, entry } = plan;
  if (isProtected(owner)) return { check: [], call: takeOffer(context, params) };
  const outside = outsideCall(context, [...forwardedArguments(context, params), ...outsideValues(context)]);
  if (!acceptsToken(dispatch) && !entry.check) return { check: [], call: outside };

  const incoming = readIncoming(context, params);
  const call = acceptsToken(dispatch) ? callByToken(context, incoming, outside) : outside;
  if (!entry.check) return { check: [], call };
  if (entry.startsIn === "body") return { check: checkOnEntry(context, params, incoming), call };
  return { check: [], call: types.sequenceExpression([checkOutsideCall(context, incoming), call]) };
}

function takeOffer(context: FunctionContext, params: WrapperParam[]): t.Expression {
  const { plan, localName } = context;
  const incoming = readIncoming(context, params);
  if (plan.entry.startsIn !== "default" || plan.entry.bindsEagerly) return enterInner(context, incoming);
  // A generator must take its offer when it is called. Its body can start later, so the inner function stays there.
  return callInner(context, evaluateAtCall(context, params, collectValues(context, incoming), localName("values")));
}

function forwardedArguments(
  { plan, types, template }: FunctionContext,
  params: WrapperParam[],
): (t.Expression | t.SpreadElement)[] {
  return params.map((param, index) => {
    const value = types.identifier(nameOf(param));
    if (param.type !== "RestElement") return value;
    // `evaluateAtCall` replaces the rest parameter with one of its own, so the values are read from `arguments`.
    const isTaken = plan.entry.startsIn === "default";
    return types.spreadElement(
      isTaken ? template.expression`[].slice.call(arguments, ${types.numericLiteral(index)})`() : value,
    );
  });
}

/**
 * Fast Refresh cannot see the hooks behind `_enter`, and would keep state that no longer fits them. Calling `_enter` by
 * the name of a local hook makes it remount the component instead.
 */
function nameAsHook({ types, build, localName }: FunctionContext, start: t.Expression): t.Statement[] {
  if (start.type !== "CallExpression") return [];
  const name = localName("Offer", "use");
  const declaration = build.declare("const", types.identifier(name), start.callee as t.Expression);
  start.callee = types.identifier(name);
  return [declaration];
}
