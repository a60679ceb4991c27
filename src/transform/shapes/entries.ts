import type * as t from "@babel/types";
import { isProtected } from "../../analysis/offers";
import { patternNames } from "../../ast/nodes";
import type { Jump } from "../../plan/model";
import type { FunctionContext } from "../context";
import { moveComments } from "../emit/comments";

/*
 * The ways into the inner function. Usually it takes just the written parameters, and is called directly. If the body
 * uses `arguments` or `new.target`, it takes those first, and self-calls go through small adapter functions that supply
 * them.
 */

type Argument = t.Expression | t.SpreadElement;

/**
 * A generator's loop only starts at the first `next()`. If its parameters must be bound at the call, a function `_bind`
 * does that and hands the loop their values.
 */
export function hasBinder({ plan }: FunctionContext): boolean {
  return plan.entry.bindsEagerly && plan.loop !== undefined;
}

export function needsAdapter(context: FunctionContext): boolean {
  return context.plan.entry.passes.arguments || context.plan.entry.passes.newTarget || hasBinder(context);
}

/**
 * Whether a jump must call `_pack` to get the next round's inputs, because they are more than its written arguments.
 */
export function isPackedByCall(context: FunctionContext, { form }: Jump): boolean {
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
    ...owner.positionalParams.map((param) => (entry.defaults.has(param) ? param.id : param.node)),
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

/** The function `_bind`: it has the written parameters, and returns an array of the variables that they bind. */
export function binder(context: FunctionContext, params: t.Node[]): t.Statement {
  const { types, id } = context;
  const values = params.flatMap(patternNames).map(({ name }) => types.identifier(name));
  const body = types.blockStatement([types.returnStatement(types.arrayExpression(values))]);
  return types.functionDeclaration(id("bind"), params as t.Identifier[], body);
}

/**
 * The adapters that this function needs. `_self` makes a self-call, `_pack` collects a jump's inputs, and
 * `_publicArguments` builds the `arguments` object for both.
 */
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
    const [start, count] = [owner.publicParams, owner.positionalParams].map(({ length }) =>
      types.numericLiteral(length),
    );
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
