import type * as t from "@babel/types";
import { moveComments } from "./comments";
import type { FunctionContext } from "./context";
import { adapters, binder, hasBinder, hiddenParams } from "./entries";
import { buildLoop, type InnerParts } from "./loop";
import { resolver } from "./receivers";
import { redirectSuper } from "./variables";

/** The inner function, which has the written parameters and body, and the helpers around it. */
export function buildInner(context: FunctionContext, body: t.BlockStatement): t.Statement[] {
  const { plan, types, build, id } = context;
  const { publicParams, privateParams, environment } = plan.owner;
  const superAccessor = redirectSuper(context);
  for (const param of plan.wrapperDefaults) moveComments(param.node, param.id);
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
  const definition = defineInner(context, inner.params as t.Identifier[], block);
  const binding = hasBinder(context) ? [binder(context, [...hiddenParams(context), ...params])] : [];
  return [...superAccessor, definition, ...binding, ...adapters(context), ...resolver(context)];
}

function defineInner(context: FunctionContext, params: t.Identifier[], body: t.BlockStatement): t.Statement {
  const { plan, types, build, id } = context;
  const { async, generator } = plan.owner.node;
  if (plan.isInnerArrow)
    return build.declare("const", id("inner"), types.arrowFunctionExpression(params, body, !!async));
  if (plan.hoistBefore || plan.calls.length === 0)
    return types.functionDeclaration(id("inner"), params, body, !!generator, !!async);
  // An expression finds itself by its own name, so the wrapper need not allocate a scope for it on each call.
  return build.declare("const", id("inner"), types.functionExpression(id("inner"), params, body, !!generator, !!async));
}
