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

/**
 * Turns `params` and `body` into the parameters and statements of a function with a loop, in which each round is one
 * call.
 */
export function buildLoop(context: FunctionContext, params: t.Node[], body: t.BlockStatement): InnerParts {
  const { plan, types, build, id, localName } = context;
  const loop = plan.loop!;
  for (const node of loop.isolatedClasses) isolate(context, node);
  const before: t.Statement[] = [];
  const prologue: t.Statement[] = [];

  let nextThis: string | undefined;
  if (loop.changesThis) {
    nextThis = loop.reusesThis ? id("this").name : localName("nextThis");
    before.push(build.declare("let", types.identifier(nextThis), types.thisExpression()));
    if (!loop.reusesThis) prologue.push(build.declare("const", id("this"), types.identifier(nextThis)));
  }
  const inputs = hasBinder(context) ? params.flatMap(patternNames) : params;
  const [hidden, loopVariables] = [hiddenParams(context), inputs].map((list) =>
    list.map((param) => {
      const { variable, setUp } = bindParam(context, param);
      prologue.push(...setUp);
      return variable;
    }),
  );

  const label = loop.needsLabel ? localName("recur") : undefined;
  const endsInRest = inputs.at(-1)?.type === "RestElement";
  const nameOf = ({ name }: t.Identifier): string => name;
  replaceTailStatements(
    context,
    new Jumps(context, {
      this: nextThis,
      hidden: hidden.map(nameOf),
      params: loopVariables.map(nameOf),
      endsInRest,
      label,
    }),
  );
  for (const statement of loop.abandonedTries) leaveByBreak(context, statement);
  prologue.push(...scopeLocalsToBlock(context, body, params));

  const round = [...prologue, ...(loop.isBodyApart ? [types.blockStatement(body.body)] : body.body)];
  const last = body.body.at(-1)!;
  if (!/^(Return|Continue|Throw)Statement$/.test(last.type)) round.push(types.returnStatement());
  // A `continue` at the very end of the loop is not needed.
  if (
    last.type === "ContinueStatement" &&
    round.at(-1) === last &&
    !last.leadingComments?.length &&
    !last.trailingComments?.length
  )
    round.pop();

  const statement = types.whileStatement(types.booleanLiteral(true), types.blockStatement(round));
  const signature = loopVariables.map((variable) =>
    endsInRest && variable === loopVariables.at(-1) ? types.restElement(variable) : variable,
  );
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

/**
 * Defines a class inside a closure. Lowering it adds `var`s to the function around it, which the rounds must not share.
 */
function isolate(context: FunctionContext, node: t.Class): void {
  const { tree, types, build } = context;
  if (node.type === "ClassExpression")
    return wrapKeepingName(context, node, (named) => build.run([types.returnStatement(named)]));
  const name = (): t.Identifier => types.identifier(node.id!.name);
  tree.replaceStatement(node, [build.declare("let", name(), build.run([node, types.returnStatement(name())]))]);
}

/** The variable that jumps write to, and the statements that bind the parameter from it in each round. */
function bindParam(context: FunctionContext, param: t.Node): { variable: t.Identifier; setUp: t.Statement[] } {
  const { plan, types, build, localName } = context;
  const written =
    param.type === "AssignmentPattern" ? param.left : param.type === "RestElement" ? param.argument : param;
  const target = hasBinder(context) ? { ...written } : written;
  const fallback = param.type === "AssignmentPattern" ? param.right : undefined;

  if (target.type === "Identifier" && plan.loop!.reusableParams.has(written)) {
    const use = (): t.Identifier => types.identifier(target.name);
    if (!fallback) return { variable: target, setUp: [] };
    return {
      variable: target,
      setUp: [types.ifStatement(build.isUndefined(use()), types.expressionStatement(build.assign(use(), fallback)))],
    };
  }

  const name = localName(nextOf(target.type === "Identifier" ? target.name : "value"));
  const variable = (): t.Identifier => types.identifier(name);
  let declaration: t.Statement;
  if (!fallback) declaration = build.declare("let", target, variable());
  else if (isAnonymous(fallback) && target.type === "Identifier") {
    // An anonymous function is named after the parameter only if it stays a default, so it is written as one in a
    // pattern.
    const pattern = types.arrayPattern([types.assignmentPattern(types.identifier(target.name), fallback)]);
    declaration = build.declare("let", pattern, types.arrayExpression([variable()]));
  } else
    declaration = build.declare(
      "let",
      target,
      types.conditionalExpression(build.isUndefined(variable()), fallback, variable()),
    );
  return { variable: at(target, variable()), setUp: [declaration] };
}
