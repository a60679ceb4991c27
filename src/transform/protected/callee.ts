import type * as t from "@babel/types";
import { protectedNamesOf } from "../../analysis/offers";
import { sortedNamesOf } from "../../plan/offering";
import { argumentList } from "../calls/argument-lists";
import type { FunctionContext } from "../context";
import { ownFunction } from "../definitions/records";
import { checkArguments } from "../shapes/call-check";
import { needsAdapter, outsideCall, ownThis } from "../shapes/entries";
import type { Incoming } from "../shapes/incoming";
import { hideFrom, take } from "./slot";
import { fetchToken, sharedToken } from "./token";

/* The callee's side of an offer. */

/** Whether the token is sure to have been fetched before any call, as the function was marked when it was defined. */
function isMarkedBeforeEntry({ plan }: FunctionContext): boolean {
  return !plan.body.inner && plan.isMarkedOnDefinition;
}

/** Tests whether the call is anything but a direct offer that fills each of the function's parameters. */
function lacksToken(context: FunctionContext, incoming: Incoming): t.Expression {
  const { plan, types, build } = context;
  const { publicParams, positionalParams } = plan.owner;
  const token = (): t.Identifier => sharedToken(context, sortedNamesOf(plan.owner));
  const differs = types.binaryExpression("!==", incoming.at(publicParams.length + positionalParams.length), token());
  // Until the token has been fetched, a missing argument would pass for it.
  return isMarkedBeforeEntry(context) ? differs : types.logicalExpression("||", build.isUndefined(token()), differs);
}

/**
 * The first statement of a body that stays in place. If the token is missing, `_enter` finds the values and calls the
 * function again with it.
 */
export function tokenTest(context: FunctionContext, incoming: Incoming): t.Statement {
  const { types, build } = context;
  const again = types.returnStatement(enter(context, ownFunction(context), incoming));
  return build.uncounted(types.ifStatement(lacksToken(context, incoming), again));
}

/** A wrapper's call of its inner function. */
export function enterInner(context: FunctionContext, incoming: Incoming): t.Expression {
  const { plan, types, id, localName } = context;
  const { node: fn, publicParams, positionalParams } = plan.owner;
  let target: t.Expression = id("inner");
  if (needsAdapter(context) || fn.generator) {
    const values = localName("values");
    target = types.arrowFunctionExpression([types.restElement(types.identifier(values))], callInner(context, values));
  }
  const entered = enter(context, target, incoming);
  if (!plan.takesDirectOffers) return entered;
  const direct = outsideCall(
    context,
    [...publicParams, ...positionalParams].map((_, index) => incoming.at(index)),
  );
  return types.conditionalExpression(lacksToken(context, incoming), entered, direct);
}

/**
 * Calls `target` with a value for each of the function's parameters, which for a protected one is `undefined` unless
 * an offer is taken. After those comes the token if `target` is the function itself, and otherwise the offer.
 */
function enter(context: FunctionContext, target: t.Expression, incoming: Incoming): t.CallExpression {
  const { plan, helpers, types, build } = context;
  const { node: fn, publicParams } = plan.owner;
  const way: WayIn = {
    position: publicParams.length,
    names: protectedNamesOf(plan.owner),
    isPadded: fn.type === "ArrowFunctionExpression" && publicParams.length > 1,
    takesDirectOffers: plan.takesDirectOffers,
    reenters: !plan.body.inner,
    marks: plan.takesDirectOffers && !!plan.ownFunction && !isMarkedBeforeEntry(context),
  };
  // With `checkCalls` the helper names the function, so none is shared.
  const helper = helpers.function("enter", plan.entry.check ? plan : JSON.stringify(way), () =>
    enterHelper(context, way),
  );
  // In an async wrapper or an arrow, Babel may rename `arguments` before it lowers the spread: see `argumentList`.
  const args = way.reenters ? incoming.all() : [argumentList(context, incoming.all())];
  const own = way.marks && !way.reenters ? [ownFunction(context)] : [];
  return types.callExpression(helper, [target, ownThis(context) || build.undefined(), ...args, ...own]);
}

/** All that the helper `_enter` depends on. Functions for which it is the same share one. */
interface WayIn {
  /** The index of the first protected parameter. */
  position: number;
  names: string[];
  isPadded: boolean;
  takesDirectOffers: boolean;
  /** Whether `target` is the function itself, and not its inner function. */
  reenters: boolean;
  /** Whether to mark the function for direct offers once it has taken one through the slot. */
  marks: boolean;
}

function enterHelper(context: FunctionContext, way: WayIn): t.Expression {
  const { plan, types, template, build } = context;
  const { position, names, reenters, marks } = way;
  const argument = (index: number): t.Expression => template.expression`args[${types.numericLiteral(index)}]`();
  const offered = names.map((name, index) => {
    const test =
      names.length === 1 ? "offer" : template.expression`offer && offer.names.includes(${types.stringLiteral(name)})`();
    return template.expression`${test} ? ${argument(position + index)} : ${build.undefined()}`();
  });
  const last = types.identifier(reenters ? "token" : "offer");
  const values = [...Array.from({ length: position }, (_, index) => argument(index)), ...offered, last];

  const token = isMarkedBeforeEntry(context) ? sharedToken(context, sortedNamesOf(plan.owner)) : fetchToken(context);
  const taken = template.expression`${take(context, way.isPadded ? position : undefined)}(names, args)`();
  // A direct offer with too few or too many arguments has the token in another position. It has no entry in the slot,
  // so `{ names }` takes the place of one.
  const findOffer = way.takesDirectOffers
    ? template.statements`
        const token = ${token}, names = ${build.strings(names)}, end = args.indexOf(token);
        if (end >= 0) args.length = end;
        const offer = end >= 0 ? { names } : ${taken};
      `()
    : template.statements`${token}; const names = ${build.strings(names)}, offer = ${taken};`();
  const beforeCall: t.Statement[] = [];
  if (marks && reenters) beforeCall.push(template.statement`if (offer) token.add(target);`());
  if (marks && !reenters) beforeCall.push(template.statement`if (offer && own) token.add(own);`());
  if (plan.entry.check) {
    const shared = template.expression`offer ? offer.names : []`();
    beforeCall.push(types.expressionStatement(checkArguments(context, types.identifier("args"), shared)));
  }

  const list = types.identifier("args");
  const params = reenters ? [types.restElement(list)] : marks ? [list, types.identifier("own")] : [list];
  return template.expression`function (target, receiver, ${params}) {
    ${findOffer}
    try {
      ${beforeCall}
      return ${build.global("Reflect")}.apply(target, receiver, ${types.arrayExpression(values)});
    } finally {
      if (offer) offer.isTaken = false;
    }
  }`();
}

/** Takes the offer now, for a `callInner` that comes later. */
export function collectValues(context: FunctionContext, incoming: Incoming): t.CallExpression {
  return enter(context, context.template.expression`(...values) => values`(), incoming);
}

/** Calls the inner function with what `enter` passed, which the variable `values` holds. */
export function callInner(context: FunctionContext, values: string): t.Expression {
  const { plan, types, template, id } = context;
  const { node: fn, publicParams, positionalParams } = plan.owner;
  const value = (index: number): t.Expression => template.expression`${values}[${types.numericLiteral(index)}]`();
  const args = [...publicParams, ...positionalParams].map((_, index) => value(index));
  const offer = (): t.Expression => value(args.length);
  const call = outsideCall(context, args, () =>
    template.expression`${offer()} ? ${id("publicArguments")}(...arguments) : arguments`(),
  );
  return fn.generator ? types.callExpression(hideFrom(context), [offer(), call]) : call;
}
