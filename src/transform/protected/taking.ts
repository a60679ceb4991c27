import type * as t from "@babel/types";
import { protectedNamesOf } from "../../analysis/offers";
import { argumentList } from "../calls/argument-lists";
import type { FunctionContext } from "../context";
import { token } from "../definitions/records";
import { needsAdapter, outsideCall, ownThis } from "../shapes/entries";
import type { Incoming } from "../shapes/incoming";
import { hideFrom, take } from "./slot";

/* The callee's side of an offer. */

/**
 * Calls `target` with a value for each of the function's parameters, which for a protected one is `undefined` unless
 * an offer is taken. After those comes the token for a function that tests for the token, and the offer for any other.
 */
export function enter(context: FunctionContext, target: t.Expression, incoming: Incoming): t.CallExpression {
  const { plan, helpers, types, template, build } = context;
  const position = plan.owner.publicParams.length;
  const names = protectedNamesOf(plan.owner);
  const testsToken = plan.body.shape === "tokenTest";
  const isPadded = plan.owner.node.type === "ArrowFunctionExpression" && position > 1;
  const helper = helpers.function("enter", `${position} ${names} ${testsToken} ${isPadded}`, () => {
    const argument = (index: number): t.Expression => template.expression`args[${types.numericLiteral(index)}]`();
    const offered = names.map((name, index) => {
      const test =
        names.length === 1
          ? "offer"
          : template.expression`offer && offer.names.includes(${types.stringLiteral(name)})`();
      return template.expression`${test} ? ${argument(position + index)} : ${build.undefined()}`();
    });
    const padding = isPadded ? [template.expression`args.length === ${types.numericLiteral(position)}`()] : [];
    const last = testsToken ? token(context) : types.identifier("offer");
    const values = [...Array.from({ length: position }, (_, index) => argument(index)), ...offered, last];
    return template.expression`function (target, receiver, args) {
      const offer = ${take(context)}(${build.strings(names)}, args, ${padding});
      try {
        return ${build.global("Reflect")}.apply(target, receiver, ${types.arrayExpression(values)});
      } finally {
        if (offer) offer.isTaken = false;
      }
    }`();
  });
  return types.callExpression(helper, [
    target,
    ownThis(context) || build.undefined(),
    argumentList(context, incoming.all()),
  ]);
}

/** A wrapper's call of its inner function. */
export function enterInner(context: FunctionContext, incoming: Incoming): t.CallExpression {
  const { plan, types, id, localName } = context;
  if (!needsAdapter(context) && !plan.owner.node.generator) return enter(context, id("inner"), incoming);
  const values = localName("values");
  const callback = types.arrowFunctionExpression(
    [types.restElement(types.identifier(values))],
    callInner(context, values),
  );
  return enter(context, callback, incoming);
}

/** Takes the offer now, for a `callInner` that comes later. */
export function collectValues(context: FunctionContext, incoming: Incoming): t.CallExpression {
  return enter(context, context.template.expression`(...values) => values`(), incoming);
}

/** Calls the inner function with what `enter` passed, which the variable `values` holds. */
export function callInner(context: FunctionContext, values: string): t.Expression {
  const { plan, types, template, id } = context;
  const { node: fn, publicParams, privateParams } = plan.owner;
  const value = (index: number): t.Expression => template.expression`${values}[${types.numericLiteral(index)}]`();
  const args = [...publicParams, ...privateParams].map((_, index) => value(index));
  const offer = (): t.Expression => value(args.length);
  const call = outsideCall(context, args, () =>
    template.expression`${offer()} ? ${id("publicArguments")}(...arguments) : arguments`(),
  );
  return fn.generator ? types.callExpression(hideFrom(context), [offer(), call]) : call;
}
