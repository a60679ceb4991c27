import type * as t from "@babel/types";
import type { FunctionContext } from "../context";
import { buildLoop, type InnerParts } from "../loop";
import { adapters, binder, callParams, hasBinder, hiddenParams } from "./entries";
import { redirectSuper } from "./super";

/** The inner function, which has the written parameters and body, and the helpers around it. */
export function buildInner(context: FunctionContext, body: t.BlockStatement): t.Statement[] {
  const { plan, types, build, id } = context;
  const { environment } = plan.owner;
  const superAccessor = redirectSuper(context);
  const params = callParams(context);

  const inner: InnerParts = plan.loop
    ? buildLoop(context, params, body)
    : { params: [...hiddenParams(context), ...params], statements: body.body };
  if (plan.entry.passes.arguments && !plan.body.isStrict && environment.evals.length > 0) {
    // Evaluated code cannot be renamed, but sloppy code may assign to `arguments`.
    inner.statements.unshift(types.expressionStatement(build.assign(types.identifier("arguments"), id("arguments"))));
  }

  const block = types.blockStatement(inner.statements);
  block.innerComments = body.innerComments;
  const definition = defineInner(context, inner.params as t.Identifier[], block);
  const binding = hasBinder(context) ? [binder(context, [...hiddenParams(context), ...params])] : [];
  return [...superAccessor, definition, ...binding, ...adapters(context)];
}

function defineInner(context: FunctionContext, params: t.Identifier[], body: t.BlockStatement): t.Statement {
  const { plan, types, build, id } = context;
  const { async, generator } = plan.owner.node;
  const { form } = plan.body.inner!;
  if (form === "arrow")
    return build.declare("const", id("inner"), types.arrowFunctionExpression(params, body, !!async));
  if (form === "declaration") return types.functionDeclaration(id("inner"), params, body, !!generator, !!async);
  return build.declare("const", id("inner"), types.functionExpression(id("inner"), params, body, !!generator, !!async));
}
