import type * as t from "@babel/types";
import { isProtected } from "../../analysis/offers";
import { isIdentifierNamed } from "../../ast/nodes";
import type { FunctionContext } from "../context";
import { moveComments } from "../emit/comments";
import { buildLoop } from "../loop";
import { tokenTest } from "../protected/callee";
import { checkOnEntry } from "./call-check";
import { adapters, callParams } from "./entries";
import { type Incoming, nameOf, readIncoming } from "./incoming";
import { defaultOf, outsideValues, publicSignature, setSignature } from "./signature";

/* The shapes in which the body stays where it is written. */

/** For a function that never calls itself: the private parameters become the body's first variables. */
export function declareLocals(context: FunctionContext): void {
  const { plan, build } = context;
  const { node: fn, publicParams, positionalParams } = plan.owner;
  if (positionalParams.length === 0) return;
  const takesOffers = isProtected(plan.owner);
  const needsPlainParams = takesOffers || (plan.entry.check && fn.type === "ArrowFunctionExpression");
  const { params, bindings } = needsPlainParams ? bindInBody(context) : { params: [...publicParams], bindings: [] };
  const { incoming, statements } = openingOf(context, params);
  setSignature(context, params);

  const declarations = takesOffers
    ? [declareOffered(context, incoming!)]
    : positionalParams.map(({ id, node }) => {
        const declaration = build.declare("let", id, defaultOf(node));
        moveComments(node, declaration);
        return declaration;
      });
  prepend(context, [...statements, ...bindings, ...declarations]);
}

/** For a function whose self-calls are all jumps: the loop is its body. */
export function loopInPlace(context: FunctionContext): void {
  const { plan, tree, types, build } = context;
  const { node: fn, publicParams, positionalParams } = plan.owner;
  const body = tree.blockBodyOf(fn);
  const params = publicSignature(context);
  const publicValues = params.map((param) => types.identifier(nameOf(param)));
  const { incoming, statements } = openingOf(context, params);
  const values = [
    ...(plan.entry.passes.arguments ? [types.identifier("arguments")] : []),
    ...publicValues,
    ...(isProtected(plan.owner)
      ? positionalParams.map((_, index) => incoming!.at(publicParams.length + index))
      : outsideValues(context)),
  ];
  const loop = buildLoop(context, callParams(context), body);
  const loopVariables = loop.params.flatMap((variable, index) => {
    if (isIdentifierNamed(values[index], nameOf(variable))) return [];
    const target = variable.type === "RestElement" ? variable.argument : variable;
    const declaration = build.declare("let", target, values[index]);
    moveComments(target, declaration);
    return declaration;
  });
  setSignature(context, params);
  body.body = [...statements, ...adapters(context), ...loopVariables, ...loop.statements];
  tree.adopt(body);
}

/**
 * What comes before all else in the body: the test for the token, or the check of `checkCalls`. May add to `params`.
 */
function openingOf(context: FunctionContext, params: t.Node[]): { incoming?: Incoming; statements: t.Statement[] } {
  const { owner, entry } = context.plan;
  if (!isProtected(owner) && !entry.check) return { statements: [] };
  const incoming = readIncoming(context, params);
  return {
    incoming,
    statements: isProtected(owner) ? [tokenTest(context, incoming)] : checkOnEntry(context, params, incoming),
  };
}

/** Plain names for the public parameters, and the statements that apply their defaults and patterns. */
function bindInBody(context: FunctionContext): { params: t.Function["params"]; bindings: t.Statement[] } {
  const { plan, types, build } = context;
  const { publicParams } = plan.owner;
  const plain = publicSignature(context);
  const bindings = publicParams.flatMap((param, index) => {
    const value = (): t.Identifier => types.identifier(nameOf(plain[index]));
    const target = param.type === "AssignmentPattern" ? param.left : param;
    const fallback = defaultOf(param);
    if (target.type === "Identifier")
      return fallback
        ? types.ifStatement(build.isUndefined(value()), types.expressionStatement(build.assign(value(), fallback)))
        : [];
    return build.declare(
      "let",
      target,
      fallback ? types.conditionalExpression(build.isUndefined(value()), fallback, value()) : value(),
    );
  });
  return { params: plain, bindings };
}

/** `let { 1: _depth = 0 } = arguments`, which applies the defaults in order, as a parameter list does. */
function declareOffered({ plan, types, build }: FunctionContext, incoming: Incoming): t.Statement {
  const properties = plan.owner.positionalParams.map(({ id, node }, index) => {
    // A type is allowed on a whole pattern only.
    Object.assign(id, { typeAnnotation: null, optional: null });
    return types.objectProperty(types.numericLiteral(incoming.offset + index), node as t.AssignmentPattern);
  });
  return build.declare("let", types.objectPattern(properties), incoming.list());
}

function prepend({ plan, tree }: FunctionContext, statements: t.Statement[]): void {
  const body = tree.blockBodyOf(plan.owner.node);
  if (body.innerComments?.length) {
    const last = statements.at(-1)!;
    [last.trailingComments, body.innerComments] = [[...(last.trailingComments ?? []), ...body.innerComments], null];
  }
  body.body = [...statements, ...body.body];
  tree.adopt(body);
}
