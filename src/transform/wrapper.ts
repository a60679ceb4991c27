import type * as t from "@babel/types";
import { isIdentifierNamed, isUseStrict } from "../ast/nodes";
import { copyTree } from "../ast/tree";
import { diagnose } from "../errors";
import { at } from "./builder";
import { moveComments, partCommentsAfterDirectives } from "./comments";
import type { FunctionContext } from "./context";
import { outsideCall, selfEntry } from "./entries";
import { buildInner } from "./inner";

type WrapperParam = t.Identifier | t.AssignmentPattern | t.RestElement;

/** For a function that never calls itself: the private parameters become the body's first variables. */
export function inlinePrivateParams({ plan, tree, build }: FunctionContext): void {
  const { node: fn, privateParams } = plan.owner;
  if (privateParams.length === 0) return;
  fn.params = fn.params.slice(0, -privateParams.length);
  const body = tree.blockBodyOf(fn);
  const declarations = privateParams.map(({ id, node }) => {
    const declaration = build.declare("let", id, defaultOf(node));
    moveComments(node, declaration);
    return declaration;
  });
  if (body.innerComments?.length) {
    const last = declarations.at(-1)!;
    [last.trailingComments, body.innerComments] = [[...(last.trailingComments ?? []), ...body.innerComments], null];
  }
  body.body.unshift(...declarations);
  tree.adopt(body);
}

function defaultOf(param: t.Node): t.Expression | undefined {
  return param.type === "AssignmentPattern" ? param.right : undefined;
}

/** Leaves the function its name, kind, `length`, types and comments, and makes it call an inner one for the rest. */
export function wrapFunction(context: FunctionContext): void {
  const { plan, tree, types, build } = context;
  const { node: fn } = plan.owner;
  const body = tree.blockBodyOf(fn);
  partCommentsAfterDirectives(body);
  const params = publicSignature(context);
  const isSimple = (): boolean => params.every(({ type }) => type === "Identifier");

  let start: t.Expression = outsideCall(context, forwardedArguments(context, params));
  if (plan.dispatch?.usesToken) start = acceptToken(context, params, start);
  let definitions = buildInner(context, body);
  if (plan.hoistBefore) tree.insertBefore(plan.hoistBefore, definitions.splice(0));

  // "use strict" is not allowed beside the parameters that are added here, so it moves inside with the code.
  let { directives } = body;
  if (plan.startsInDefault || (!isSimple() && directives.some(isUseStrict))) {
    const strictness = plan.isInStrictCode ? [] : directives.filter(isUseStrict);
    if (strictness.length > 0 && plan.passes.this)
      context.fail(diagnose(strictness[0], "UnsupportedPrivateParam", "strictGenerator"));
    if (definitions.length > 0) start = build.run([...definitions, types.returnStatement(start)], strictness);
    directives = directives.filter((directive) => !isUseStrict(directive));
    definitions = [];
  }
  if (plan.startsInDefault) start = startAtCall(context, params, start);
  else if (plan.bindsEagerly) fn.generator = fn.async = false;

  if (fn.generator) start = types.yieldExpression(start, true);
  // `await` hands on the result two microtask turns sooner than returning the promise.
  else if (fn.async) start = types.awaitExpression(start);
  const thisParam = fn.params.filter((param) => isIdentifierNamed(param, "this"));
  fn.params = [...thisParam, ...params];
  const block = types.blockStatement([...definitions, types.returnStatement(start)], directives);
  const isOneExpression = fn.type === "ArrowFunctionExpression" && definitions.length + directives.length === 0;
  fn.body = at(body, isOneExpression ? start : block);
  tree.adopt(fn);
}

/** Plain names that give the same `length`. Defaults and patterns run in the inner function, once. */
function publicSignature({ plan, types, build, localName }: FunctionContext): WrapperParam[] {
  let isPastLength = false;
  return plan.owner.publicParams.map((param) => {
    const target =
      param.type === "AssignmentPattern" ? param.left : param.type === "RestElement" ? param.argument : param;
    const keepsName = target.type === "Identifier" && target.name !== "arguments";
    const id = at(target, types.identifier(keepsName ? target.name : localName("param")));
    let result: WrapperParam = id;
    if (param.type === "RestElement") result = types.restElement(id);
    else if (param.type === "AssignmentPattern" && !isPastLength)
      result = types.assignmentPattern(id, build.undefined());
    isPastLength ||= result !== id;

    const typed = (param.type === "RestElement" ? param : target) as t.Identifier;
    if (typed.typeAnnotation)
      (result.type === "RestElement" ? result : id).typeAnnotation = copyTree(typed.typeAnnotation);
    if (typed.optional) id.optional = true;
    for (const [from, to] of [
      [param, result],
      [target, id],
    ] as t.Identifier[][]) {
      if (from.decorators?.length) [to.decorators, from.decorators] = [from.decorators, null];
    }
    return result;
  });
}

function nameOf(param: WrapperParam): string {
  if (param.type === "Identifier") return param.name;
  return ((param.type === "RestElement" ? param.argument : param.left) as t.Identifier).name;
}

function forwardedArguments(
  { plan, types, template, build }: FunctionContext,
  params: WrapperParam[],
): (t.Expression | t.SpreadElement)[] {
  const { privateParams } = plan.owner;
  const forwarded = params.map((param, index) => {
    const value = types.identifier(nameOf(param));
    if (param.type !== "RestElement") return value;
    // An eager generator needs the rest parameter for itself.
    return types.spreadElement(
      plan.startsInDefault ? template.expression`[].slice.call(arguments, ${types.numericLiteral(index)})`() : value,
    );
  });
  const count = privateParams.findLastIndex((param) => plan.wrapperDefaults.has(param)) + 1;
  const defaults = privateParams
    .slice(0, count)
    .map((param) => (plan.wrapperDefaults.has(param) ? defaultOf(param.node)! : build.undefined()));
  return [...forwarded, ...defaults];
}

/** A self-call from another closure arrives as `(token, args)`. */
function acceptToken(context: FunctionContext, params: WrapperParam[], outside: t.Expression): t.Expression {
  const { plan, types, template, build, id, localName } = context;
  const [token, args] = ["token", "args"].map((hint, index) => {
    if (plan.owner.node.type !== "ArrowFunctionExpression") {
      return types.memberExpression(types.identifier("arguments"), types.numericLiteral(index), true);
    }
    params[index] ??= types.assignmentPattern(types.identifier(localName(hint)), build.undefined());
    return types.identifier(nameOf(params[index]));
  });
  const receiver = plan.passes.this ? types.thisExpression() : build.undefined();
  return template.expression`${token} === ${id("register")} ? ${selfEntry(context)}.apply(${receiver}, ${args}) : ${outside}`();
}

/**
 * Only a generator's parameters run when it is called. So the inner generator is started in a default that no
 * caller can fill: `...{ "#generator": _generator = start }` reads a key that the rest array does not have.
 */
function startAtCall({ types, localName }: FunctionContext, params: WrapperParam[], start: t.Expression): t.Expression {
  const name = localName("generator");
  const property = types.objectProperty(
    types.stringLiteral("#generator"),
    types.assignmentPattern(types.identifier(name), start),
  );
  if (params.at(-1)?.type === "RestElement") params.pop();
  params.push(types.restElement(types.objectPattern([property])));
  return types.identifier(name);
}
