import type * as t from "@babel/types";
import type { Name } from "../../analysis/scopes";
import { patternNames } from "../../ast/nodes";
import { holderOf } from "../../plan/placement";
import { keepIterable } from "../calls/argument-lists";
import type { FileContext, FunctionContext } from "../context";
import { nameBeside } from "../definitions/scoping";
import { at } from "../emit/builder";

/** Gives each private parameter an ordinary name. */
export function renamePrivateParams(context: FunctionContext): void {
  const { plan, tree } = context;
  for (const [{ name, isStatic }, { declarations, references }] of plan.variables) {
    const holder = holderOf(tree, plan.owner.node);
    const plain = isStatic ? nameBeside(context, holder, name) : context.localName(name);
    for (const node of [...declarations, ...references]) node.name = plain;
  }
}

export function rename({ tree }: FileContext, node: Name, name: string): void {
  node.name = name;
  const parent = tree.parentOf(node);
  const property = parent.type === "AssignmentPattern" ? tree.parentOf(parent) : parent;
  if (property.type === "ObjectProperty") property.shorthand = false;
}

export function replaceThis({ tree, types }: FileContext, node: t.Node, name: string): void {
  if (node.type === "JSXIdentifier") node.name = name;
  else tree.replace(node, at(node, types.identifier(name)));
}

/** Points `this`, `arguments` and `new.target` at the variables that carry them into the inner function. */
export function redirectEnvironment(context: FunctionContext): void {
  const { plan, tree, id } = context;
  const { node: fn, environment, publicParams } = plan.owner;
  if (!plan.body.inner && !plan.loop) return;

  for (const node of plan.entry.passes.arguments ? environment.arguments : []) {
    rename(context, node, id("arguments").name);
    keepIterable(context, node);
  }
  if (plan.entry.passes.newTarget)
    for (const node of environment.newTarget) tree.replace(node, at(node, id("newTarget")));
  for (const node of plan.loop?.changesThis ? environment.this : []) {
    // An eager generator's parameters move to a function of their own, which has the right `this`.
    if (plan.entry.bindsEagerly && !tree.contains(fn.body, node)) continue;
    replaceThis(context, node, id("this").name);
  }
  if (plan.entry.passes.arguments && plan.body.isStrict)
    for (const call of environment.evals) restoreContextForEval(context, call);

  // In sloppy `(a, a, #p)` the last `a` wins, but the inner function may not repeat a name.
  const ids = publicParams.flatMap(patternNames);
  const lastByName = new Map(ids.map((param) => [param.name, param]));
  for (const param of ids) if (lastByName.get(param.name) !== param) param.name = context.localName(param.name);
}

/**
 * Evaluated code cannot be renamed. But strict `eval` declares nothing outside itself, so it can be run inside a
 * function that has the right `this` and `arguments`.
 */
function restoreContextForEval(
  { plan, tree, types, template, id, localName }: FunctionContext,
  call: t.CallExpression,
): void {
  const source = localName("source");
  const receiver = plan.loop?.changesThis ? id("this") : types.thisExpression();
  call.callee = template.expression`
    ${source} => function () { return eval(${source}); }.apply(${receiver}, ${id("arguments")})
  `();
  tree.adopt(call);
}
