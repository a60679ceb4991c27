import type * as t from "@babel/types";
import type { FunctionContext } from "./context";
import { adapters, binder, hasBinder, hiddenParams } from "./entries";
import { buildLoop, type InnerParts } from "./loop";
import { resolver } from "./receivers";
import { redirectSuper } from "./variables";

/** The inner function, which has the written parameters and body, and the helpers around it. */
export function buildInner(context: FunctionContext, body: t.BlockStatement): t.Statement[] {
  const { plan, types, build, id } = context;
  const { node: fn, publicParams, privateParams, environment } = plan.owner;
  const superAccessor = redirectSuper(context);
  const params = [
    ...publicParams,
    ...privateParams.map((param) => (plan.wrapperDefaults.has(param) ? param.id : param.node)),
  ];

  const inner: InnerParts = plan.loop
    ? buildLoop(context, params, body)
    : { params: [...hiddenParams(context), ...params], statements: body.body };
  if (plan.passes.arguments && !plan.isStrict && environment.evals.length > 0) {
    // Evaluated code cannot be renamed, but sloppy code may assign to `arguments`.
    inner.statements.unshift(types.expressionStatement(build.assign(types.identifier("arguments"), id("arguments"))));
  }

  const block = types.blockStatement(inner.statements);
  block.innerComments = body.innerComments;
  const signature = inner.params as t.Identifier[];
  const definition = plan.isInnerArrow
    ? build.declare("const", id("inner"), types.arrowFunctionExpression(signature, block, !!fn.async))
    : types.functionDeclaration(id("inner"), signature, block, !!fn.generator, !!fn.async);
  const binding = hasBinder(context) ? [binder(context, [...hiddenParams(context), ...params])] : [];
  return [...superAccessor, definition, ...binding, ...adapters(context), ...resolver(context)];
}
