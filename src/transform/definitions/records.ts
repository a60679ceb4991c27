import type * as t from "@babel/types";
import { usesSet } from "../../plan/dispatch";
import type { FunctionContext } from "../context";
import { marked } from "../protected/token";

/*
 * A call must often find out whether it has reached a certain function. So the function is recorded when it is
 * defined: in a variable, to compare a callee with, and in a set of all the functions made from the same source.
 */

/**
 * Whether the record can be a `var` declaration at the top of a module. That has no side effect, so a bundler can drop
 * it.
 */
export function isRecordedPurely({ plan, tree, program, isScript }: FunctionContext): boolean {
  const { ownFunction, dispatch, capture } = plan;
  if (ownFunction?.in !== "fileVariable" || usesSet(dispatch) || capture?.from !== "statement") return false;
  return !isScript && tree.parentOf(capture.statement) === program;
}

/** The variable that holds the function object that is running. */
export function ownFunction(context: FunctionContext): t.Identifier {
  const { plan, types, helpers, baseName, id } = context;
  const own = plan.ownFunction!;
  if (own.in === "name") return types.identifier(own.name);
  if (own.in === "evaluationVariable") return id("own");
  return helpers[isRecordedPurely(context) ? "name" : "variable"](`${baseName}Method`, plan);
}

/** The variable that holds the set of all the functions made from this source. */
export function functionSet({ plan, helpers, baseName }: FunctionContext): t.Identifier {
  return helpers.variable(`${baseName}Methods`, plan);
}

/** Whether calls need the function to be recorded when it is defined. */
export function needsRecord({ plan }: FunctionContext): boolean {
  return usesSet(plan.dispatch) || (!!plan.ownFunction && plan.ownFunction.in !== "name");
}

/** Records `fn`, and evaluates to it. */
export function record(context: FunctionContext, fn: t.Expression): t.Expression {
  const { plan, types, template, build, helpers, baseName } = context;
  let value = plan.isMarkedOnDefinition ? marked(context, fn) : fn;
  if (usesSet(plan.dispatch)) {
    const register = helpers.function(`${baseName}Register`, plan, () =>
      template.expression`function (method) {
        (${functionSet(context)} || (${functionSet(context)} = new ${build.global("WeakSet")}())).add(method);
        return method;
      }`(),
    );
    value = types.callExpression(register, [value]);
  }
  return plan.ownFunction ? build.assign(ownFunction(context), build.unnamed(value)) : value;
}
