import type * as t from "@babel/types";
import { recordOf } from "../../plan/dispatch";
import type { FunctionContext } from "../context";

/*
 * A call on another object must find out whether it has reached a function made from some source text. So each such
 * function is recorded when it is defined: in a variable if there is only one, and otherwise in a set.
 */

/** An argument that only this file's code can pass. It marks a call that may set private parameters. */
export function token({ helpers, template }: FunctionContext): t.Identifier {
  return helpers.function("token", undefined, () => template.expression`function () {}`());
}

/**
 * Whether the record can be a `var` declaration at the top of a module. That has no side effect, so a bundler can drop
 * it.
 */
export function isRecordedPurely({ plan, tree, program, isScript }: FunctionContext): boolean {
  const { capture } = plan;
  if (recordOf(plan) !== "variable" || capture?.from !== "statement") return false;
  return !isScript && tree.parentOf(capture.statement) === program;
}

export function recordVariable(context: FunctionContext): t.Identifier {
  const { plan, helpers, baseName } = context;
  if (recordOf(plan) === "set") return helpers.variable(`${baseName}Methods`, plan);
  return helpers[isRecordedPurely(context) ? "name" : "variable"](`${baseName}Method`, plan);
}

/** Tests whether the variable `candidate` holds this function. */
export function isRecorded(context: FunctionContext, candidate: string): t.Expression {
  const { plan, template } = context;
  if (recordOf(plan) !== "set") return template.expression`${candidate} === ${recordVariable(context)}`();
  const has = template.expression`${recordVariable(context)}.has(${candidate})`();
  // Another function may ask before this one has ever been defined.
  return plan.directEntry ? template.expression`${recordVariable(context)} && ${has}`() : has;
}

/** The function object that is running. */
export function ownFunction(context: FunctionContext): t.Identifier {
  const entry = context.plan.directEntry!;
  if (entry.by === "name") return context.types.identifier(entry.name);
  return entry.by === "mark" ? context.id("own") : recordVariable(context);
}

/** Records `fn`, and evaluates to it. */
export function record(context: FunctionContext, fn: t.Expression): t.Expression {
  const { plan, types, build, helpers, baseName, id } = context;
  if (recordOf(plan) === "variable") return build.assign(recordVariable(context), build.unnamed(fn));
  const define = plan.directEntry ? addWithField : addToWeakSet;
  const added = types.callExpression(
    helpers.function(`${baseName}Register`, plan, () => define(context)),
    [fn],
  );
  return plan.dispatch === "ownThenSet" || plan.directEntry ? build.assign(id("own"), added) : added;
}

function addToWeakSet(context: FunctionContext): t.Expression {
  return context.template.expression`function (method) {
    (${recordVariable(context)} || (${recordVariable(context)} = new ${context.build.global("WeakSet")}())).add(method);
    return method;
  }`();
}

/** A private field on the function is as invisible as a WeakSet, and much faster to test. It needs newer syntax. */
function addWithField(context: FunctionContext): t.Expression {
  return context.template.expression`function (method) {
    ${recordVariable(context)} = ${recordVariable(context)} || class extends function (target) { return target; } {
      #recorded = true;
      static has(value) { return typeof value === "function" && #recorded in value; }
    };
    return new ${recordVariable(context)}(method);
  }`();
}
