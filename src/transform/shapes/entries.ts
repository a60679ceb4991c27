import type * as t from "@babel/types";
import type { SelfCall } from "../../analysis/model";
import { isProtected } from "../../analysis/offers";
import { patternNames } from "../../ast/nodes";
import type { FunctionContext } from "../context";
import { moveComments } from "../emit/comments";

/*
 * The ways into the inner function. Where it takes just the written parameters, everything calls it directly.
 * Otherwise it takes `arguments` and `new.target` first, and small functions stand in front of it.
 */

type Argument = t.Expression | t.SpreadElement;

/** An eager generator's loop is too late to bind its parameters, so `_bind` does, and hands over the values. */
export function hasBinder({ plan }: FunctionContext): boolean {
  return plan.entry.bindsEagerly && plan.loop !== undefined;
}

export function needsAdapter(context: FunctionContext): boolean {
  return context.plan.entry.passes.arguments || context.plan.entry.passes.newTarget || hasBinder(context);
}

/** Whether an array of the jump's arguments would not be all that the next round needs. */
export function isPackedByCall(context: FunctionContext, { form }: SelfCall): boolean {
  return form !== "direct" || needsAdapter(context) || context.plan.loop!.changesThis;
}

/** The function that takes a self-call's arguments as written. */
export function selfEntry(context: FunctionContext): t.Identifier {
  return context.id(needsAdapter(context) ? "self" : "inner");
}

export function hiddenParams({ plan, id }: FunctionContext): t.Identifier[] {
  return (["arguments", "newTarget"] as const).filter((role) => plan.entry.passes[role]).map(id);
}

/** The written parameters that each call binds, without the defaults that an outside call passes. */
export function callParams({ plan: { owner, entry } }: FunctionContext): t.Node[] {
  for (const param of entry.defaults) moveComments(param.node, param.id);
  return [
    ...owner.publicParams,
    ...owner.privateParams.map((param) => (entry.defaults.has(param) ? param.id : param.node)),
  ];
}

export function ownThis({ plan, types }: FunctionContext): t.ThisExpression | false {
  return plan.entry.passes.this && types.thisExpression();
}

function innerArguments(
  context: FunctionContext,
  hidden: { arguments: () => t.Expression; newTarget: t.Expression },
  args: Argument[],
): Argument[] {
  const { plan, types, build, id } = context;
  const all = [
    ...(plan.entry.passes.arguments ? [hidden.arguments()] : []),
    ...(plan.entry.passes.newTarget ? [hidden.newTarget] : []),
    ...args,
  ];
  return hasBinder(context) ? [types.spreadElement(build.call(id("bind"), ownThis(context), all))] : all;
}

/** The wrapper's call of the inner function. */
export function outsideCall(
  context: FunctionContext,
  args: Argument[],
  ownArguments?: () => t.Expression,
): t.CallExpression {
  const { identifier, metaProperty } = context.types;
  const hidden = {
    arguments: ownArguments ?? (() => identifier("arguments")),
    newTarget: metaProperty(identifier("new"), identifier("target")),
  };
  return context.build.call(context.id("inner"), ownThis(context), innerArguments(context, hidden, args));
}

/** Takes the parameters, and returns the variables that they bind. */
export function binder(context: FunctionContext, params: t.Node[]): t.Statement {
  const { types, id } = context;
  const values = params.flatMap(patternNames).map(({ name }) => types.identifier(name));
  const body = types.blockStatement([types.returnStatement(types.arrayExpression(values))]);
  return types.functionDeclaration(id("bind"), params as t.Identifier[], body);
}

/** Whichever of `_self`, `_pack` and `_publicArguments` this function needs. */
export function adapters(context: FunctionContext): t.Statement[] {
  const { plan, types, template, build, id } = context;
  const { owner, loop } = plan;
  const spread = (): t.SpreadElement => types.spreadElement(types.identifier("args"));
  const values = (): Argument[] => {
    const hidden = {
      arguments: () => types.callExpression(id("publicArguments"), [spread()]),
      newTarget: build.undefined(),
    };
    return innerArguments(context, hidden, [spread()]);
  };

  const statements: t.Statement[] = [];
  if (plan.calls.self.length > 0 && needsAdapter(context)) {
    const call = build.call(id("inner"), ownThis(context), values());
    statements.push(template.statement`function ${id("self")}(...args) { return ${call}; }`());
  }
  if (loop && [...loop.packedJumps].some((jump) => isPackedByCall(context, jump))) {
    const packed = types.arrayExpression([...(loop.changesThis ? [types.thisExpression()] : []), ...values()]);
    statements.push(template.statement`function ${id("pack")}(...args) { return ${packed}; }`());
  }
  if ((statements.length > 0 || isProtected(owner)) && plan.entry.passes.arguments) {
    const [start, count] = [owner.publicParams, owner.privateParams].map(({ length }) => types.numericLiteral(length));
    // The rest parameter makes `callee` throw in sloppy code too, where it would be this helper.
    statements.push(
      template.statement`
      function ${id("publicArguments")}(...args) {
        [].splice.call(arguments, ${start}, ${count});
        return arguments;
      }
    `(),
    );
  }
  return statements;
}
