import type * as t from "@babel/types";
import type { FunctionContext } from "../context";

/*
 * A call on another object must find out whether it has reached a function made from some source text. So each such
 * function is recorded when it is defined: in a variable if there is only one, and otherwise in a set.
 */

/** An argument that only this file's code can pass. It marks a call that may set private parameters. */
export function token({ helpers, template }: FunctionContext): t.Identifier {
  return helpers.function("token", undefined, () => template.expression`function () {}`());
}

/** Whether the statement that records the function can declare the variable too, and so have no effect. */
export function isRecordedPurely({ plan: { dispatch, capture }, tree, program, isScript }: FunctionContext): boolean {
  if (dispatch?.recognises !== "single" || capture?.from !== "statement") return false;
  return !isScript && tree.parentOf(capture.statement) === program;
}

export function registry(context: FunctionContext): t.Identifier {
  const { plan, helpers, baseName } = context;
  if (plan.dispatch!.recognises === "set") return helpers.variable(`${baseName}Methods`, plan);
  return helpers[isRecordedPurely(context) ? "name" : "variable"](`${baseName}Method`, plan);
}

/** Tests whether the variable `candidate` holds this function. */
export function isRecorded(context: FunctionContext, candidate: string): t.Expression {
  const { plan, template } = context;
  if (plan.dispatch!.recognises !== "set") return template.expression`${candidate} === ${registry(context)}`();
  const has = template.expression`${registry(context)}.has(${candidate})`();
  // Another function may ask before this one has ever been defined.
  return plan.body.shape === "guarded" ? template.expression`${registry(context)} && ${has}`() : has;
}

/** The function object that is running. */
export function ownFunction(context: FunctionContext): t.Identifier {
  const dispatch = context.plan.dispatch!;
  if (dispatch.recognises === "name") return context.types.identifier(dispatch.name);
  return dispatch.remembersOwn ? context.id("own") : registry(context);
}

/** Records `fn`, and evaluates to it. */
export function record(context: FunctionContext, fn: t.Expression): t.Expression {
  const { plan, types, build, helpers, baseName, id } = context;
  const { recognises, remembersOwn } = plan.dispatch!;
  if (recognises === "single") return build.assign(registry(context), build.unnamed(fn));
  const define = plan.body.shape === "guarded" ? addWithField : addToWeakSet;
  const added = types.callExpression(
    helpers.function(`${baseName}Register`, plan, () => define(context)),
    [fn],
  );
  return remembersOwn ? build.assign(id("own"), added) : added;
}

function addToWeakSet(context: FunctionContext): t.Expression {
  return context.template.expression`function (method) {
    (${registry(context)} || (${registry(context)} = new ${context.build.global("WeakSet")}())).add(method);
    return method;
  }`();
}

/** A private field on the function is as invisible as a WeakSet, and much faster to test. It needs newer syntax. */
function addWithField(context: FunctionContext): t.Expression {
  return context.template.expression`function (method) {
    ${registry(context)} = ${registry(context)} || class extends function (target) { return target; } {
      #recorded = true;
      static has(value) { return typeof value === "function" && #recorded in value; }
    };
    return new ${registry(context)}(method);
  }`();
}
