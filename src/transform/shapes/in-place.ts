import type * as t from "@babel/types";
import { isIdentifierNamed } from "../../ast/nodes";
import type { FunctionContext } from "../context";
import { ownFunction, token } from "../definitions/records";
import { moveComments } from "../emit/comments";
import { buildLoop } from "../loop";
import { enter } from "../protected/taking";
import { adapters, callParams } from "./entries";
import { nameOf, readIncoming } from "./incoming";
import { defaultOf, outsideValues, publicSignature, setSignature } from "./signature";

/* The shapes in which the body stays where it is written. */

/** For a function that never calls itself: the private parameters become the body's first variables. */
export function declareLocals(context: FunctionContext): void {
  const { plan, build } = context;
  const { node: fn, privateParams } = plan.owner;
  if (privateParams.length === 0) return;
  fn.params = fn.params.slice(0, -privateParams.length);
  const declarations = privateParams.map(({ id, node }) => {
    const declaration = build.declare("let", id, defaultOf(node));
    moveComments(node, declaration);
    return declaration;
  });
  prepend(context, declarations);
}

/** A call with the token sets the protected parameters. Any other comes round again with it, through the slot. */
export function testForToken(context: FunctionContext): void {
  const { plan, types, template, build } = context;
  const { publicParams, privateParams } = plan.owner;
  const params = [...publicParams];
  const incoming = readIncoming(context, params);
  setSignature(context, params);

  const guard = template.statement`
    if (${incoming.at(publicParams.length + privateParams.length)} !== ${token(context)})
      return ${enter(context, ownFunction(context), incoming)};
  `();
  const properties = privateParams.map(({ id, node }, index) => {
    // A type is allowed on a whole pattern only.
    Object.assign(id, { typeAnnotation: null, optional: null });
    return types.objectProperty(types.numericLiteral(incoming.offset + index), node as t.AssignmentPattern);
  });
  prepend(context, [build.uncounted(guard), build.declare("let", types.objectPattern(properties), incoming.list())]);
}

/** For an async function or generator whose self-calls are all jumps: the loop is its body. */
export function loopInPlace(context: FunctionContext): void {
  const { plan, tree, types, build } = context;
  const { node: fn } = plan.owner;
  const body = tree.blockBodyOf(fn);
  const params = publicSignature(context);
  const values = [
    ...(plan.entry.passes.arguments ? [types.identifier("arguments")] : []),
    ...params.map((param) => types.identifier(nameOf(param))),
    ...outsideValues(context),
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
  body.body = [...adapters(context), ...loopVariables, ...loop.statements];
  tree.adopt(body);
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
