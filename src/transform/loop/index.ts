import type * as t from "@babel/types";
import { isAnonymous, patternNames } from "../../ast/nodes";
import type { FunctionContext } from "../context";
import { wrapKeepingName } from "../definitions/scoping";
import { at } from "../emit/builder";
import { hasBinder, hiddenParams } from "../shapes/entries";
import { Jumps, nextOf } from "./jumps";
import { scopeLocalsToBlock } from "./locals";
import { replaceTailStatements } from "./tail-statements";

export interface InnerParts {
  params: t.Node[];
  statements: t.Statement[];
}

/** The inner function of `params` and `body`, with a loop in which each round is one call. */
export function buildLoop(context: FunctionContext, params: t.Node[], body: t.BlockStatement): InnerParts {
  const { plan, types, build, id, localName } = context;
  const loop = plan.loop!;
  for (const node of loop.isolatedClasses) isolate(context, node);
  const before: t.Statement[] = [];
  const prologue: t.Statement[] = [];

  const thisSlot = loop.changesThis ? localName("nextThis") : undefined;
  if (thisSlot) {
    before.push(build.declare("let", types.identifier(thisSlot), types.thisExpression()));
    prologue.push(build.declare("const", id("this"), types.identifier(thisSlot)));
  }
  const inputs = hasBinder(context) ? params.flatMap(patternNames) : params;
  const [hidden, slots] = [hiddenParams(context), inputs].map((list) =>
    list.map((param) => {
      const { slot, setUp } = bindParam(context, param);
      prologue.push(...setUp);
      return slot;
    }),
  );

  const label = loop.needsLabel ? localName("recur") : undefined;
  const endsInRest = inputs.at(-1)?.type === "RestElement";
  const nameOf = ({ name }: t.Identifier): string => name;
  replaceTailStatements(
    context,
    new Jumps(context, { this: thisSlot, hidden: hidden.map(nameOf), params: slots.map(nameOf), endsInRest, label }),
  );
  for (const statement of loop.abandonedTries) leaveByBreak(context, statement);
  prologue.push(...scopeLocalsToBlock(context, body, params));

  const round = [...prologue, ...(loop.isBodyApart ? [types.blockStatement(body.body)] : body.body)];
  const last = body.body.at(-1)!;
  if (!/^(Return|Continue|Throw)Statement$/.test(last.type)) round.push(types.returnStatement());
  // The loop's last statement goes round again by itself.
  if (
    last.type === "ContinueStatement" &&
    round.at(-1) === last &&
    !last.leadingComments?.length &&
    !last.trailingComments?.length
  )
    round.pop();

  const statement = types.whileStatement(types.booleanLiteral(true), types.blockStatement(round));
  const signature = slots.map((slot) => (endsInRest && slot === slots.at(-1) ? types.restElement(slot) : slot));
  return {
    params: [...hidden, ...signature],
    statements: [...before, label ? types.labeledStatement(types.identifier(label), statement) : statement],
  };
}

/**
 * After a `continue` in a `finally` block, Babel's regenerator remembers the throw or return that was pending, and
 * acts on it when a later round ends the `try` block normally. Ending it with `break` replaces that memory.
 */
function leaveByBreak({ tree, types, localName }: FunctionContext, statement: t.TryStatement): void {
  const label = localName("try");
  for (const block of [statement.block, statement.handler?.body]) {
    if (!block) continue;
    block.body.push(types.breakStatement(types.identifier(label)));
    tree.adopt(block);
  }
  tree.replace(statement, types.labeledStatement(types.identifier(label), statement));
}

/** Lowering a class adds `var`s to the function around it. In one of its own, the rounds do not share them. */
function isolate(context: FunctionContext, node: t.Class): void {
  const { tree, types, build } = context;
  if (node.type === "ClassExpression")
    return wrapKeepingName(context, node, (named) => build.run([types.returnStatement(named)]));
  const name = (): t.Identifier => types.identifier(node.id!.name);
  tree.replaceStatement(node, [build.declare("let", name(), build.run([node, types.returnStatement(name())]))]);
}

/** The variable that jumps write to, and the statements that bind the parameter from it in each round. */
function bindParam(context: FunctionContext, param: t.Node): { slot: t.Identifier; setUp: t.Statement[] } {
  const { plan, types, build, localName } = context;
  const written =
    param.type === "AssignmentPattern" ? param.left : param.type === "RestElement" ? param.argument : param;
  const target = hasBinder(context) ? { ...written } : written;
  const fallback = param.type === "AssignmentPattern" ? param.right : undefined;

  if (target.type === "Identifier" && plan.loop!.reusableParams.has(written)) {
    const use = (): t.Identifier => types.identifier(target.name);
    if (!fallback) return { slot: target, setUp: [] };
    return {
      slot: target,
      setUp: [types.ifStatement(build.isUndefined(use()), types.expressionStatement(build.assign(use(), fallback)))],
    };
  }

  const name = localName(nextOf(target.type === "Identifier" ? target.name : "value"));
  const slot = (): t.Identifier => types.identifier(name);
  let declaration: t.Statement;
  if (!fallback) declaration = build.declare("let", target, slot());
  else if (isAnonymous(fallback) && target.type === "Identifier") {
    // Only as a default does the function take the parameter's name.
    const pattern = types.arrayPattern([types.assignmentPattern(types.identifier(target.name), fallback)]);
    declaration = build.declare("let", pattern, types.arrayExpression([slot()]));
  } else
    declaration = build.declare(
      "let",
      target,
      types.conditionalExpression(build.isUndefined(slot()), fallback, slot()),
    );
  return { slot: at(target, slot()), setUp: [declaration] };
}
