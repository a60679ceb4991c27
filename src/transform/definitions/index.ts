import type * as t from "@babel/types";
import { mayRepeat, recordOf } from "../../plan/dispatch";
import { holderOf } from "../../plan/placement";
import type { FunctionContext } from "../context";
import { captureFunction } from "./capture";
import { declareInjected, registerForInject } from "./inject";
import { isRecordedPurely, record, recordVariable } from "./records";
import { bindAround, declareScratch } from "./scoping";
import { staticVariables } from "./statics";

/**
 * Adds what must happen each time that `functions` are defined: they are one function, or the methods of one class
 * or object literal. Their static values are computed before, and they are recorded after.
 */
export function define(functions: FunctionContext[]): void {
  const [first] = functions;
  const holder = holderOf(first.tree, first.plan.owner.node);
  const variables = staticVariables(
    first,
    holder,
    functions.map(({ plan }) => plan.owner),
  );
  for (const context of functions) {
    variables.push(...declareInjected(context));
    if (context.plan.directEntry?.by === "mark") variables.push({ id: context.id("own") });
  }
  if (variables.length > 0) bindAround(first, holder, variables);
  for (const context of functions) recordFunction(context, holder);
}

function recordFunction(context: FunctionContext, holder: t.Node): void {
  const { plan, tree, types, build, injected, id } = context;
  const { dispatch, capture, body } = plan;
  if (!capture) return;
  if (dispatch === "ownThenSet" && body.inner) {
    if (body.inner.hoistBefore) tree.insertBefore(body.inner.hoistBefore, [build.declare("let", id("own"))]);
    else declareScratch(context, holder, [id("own").name]);
  }

  const isDispatched = recordOf(plan) !== undefined;
  captureFunction(context, capture, {
    isNeeded: isDispatched,
    expression(fn) {
      const value = injected ? registerForInject(context, fn) : fn;
      return isDispatched ? record(context, value) : value;
    },
    value(fn) {
      // In a function, the record goes or stays with the function. A computed key may have effects of its own.
      const isDroppable = !injected && !mayRepeat(tree, holder) && plan.owner.identity.computedKeys.length === 0;
      return isDroppable ? build.pure(this.expression(fn)) : this.expression(fn);
    },
    statement(fn) {
      if (!isRecordedPurely(context)) return types.expressionStatement(this.expression(fn));
      const value = injected ? registerForInject(context, fn) : build.pure(fn);
      return build.declare("var", recordVariable(context), value);
    },
  });
}
