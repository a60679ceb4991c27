import type * as t from "@babel/types";
import { isCall, isFunction, isMember, patternNames, unwrap, walkValues } from "../ast/nodes";
import { privateParamsOf } from "../syntax/names";
import { append } from "../util/maps";
import { MUTATORS } from "./built-ins";
import { dottedName, keyOf } from "./keys";
import type { Owner } from "./model";
import type { Binding, Scopes } from "./scopes";

/**
 * The expressions in a function that use its state. State is the value of a positional private parameter, and of any
 * local variable that such a value flows into: after `const next = #depth + 1`, both `next` and `[next]` use it.
 */
export function findUsesOfState(scopes: Scopes, { node: fn, privateParams }: Owner): Set<t.Node> {
  const { tree } = scopes;
  const fedBy = new Map<t.Node, Binding[]>();
  const inside = new Set<t.Node>();
  walkValues(fn, (node) => {
    inside.add(node);
    for (const [targets, sources] of [flowAt(node), ...flowsIntoFunctions(scopes, node)].filter((flow) => !!flow)) {
      for (const target of targets) {
        const binding = scopes.bindingOf(target);
        if (binding?.scope && tree.contains(fn, binding.scope))
          for (const source of sources) append(fedBy, source, binding);
      }
    }
  });

  const usesOfState = new Set<t.Node>();
  // Variables that are added during the loop are visited too, so state is followed through any number of them.
  const variables = new Set(privateParams.map(({ id }) => scopes.bindingOf(id)!));
  for (const { references } of variables) {
    for (const use of references.filter((each) => inside.has(each))) {
      for (let node: t.Node = use; node !== fn && !usesOfState.has(node); node = tree.parentOf(node)) {
        usesOfState.add(node);
        for (const binding of fedBy.get(node) ?? []) variables.add(binding);
      }
    }
  }
  return usesOfState;
}

/** Variables, and the expressions that their values come from. */
type Flow = [targets: t.Node[], sources: t.Node[]];

/**
 * The flow that `node` causes by assigning to a variable, or by storing something in the object that a variable holds.
 */
function flowAt(node: t.Node): Flow | undefined {
  if (node.type === "VariableDeclarator") return node.init ? [patternNames(node.id), [node.init]] : undefined;
  if (node.type === "AssignmentExpression" || node.type === "AssignmentPattern")
    return [rootsOf(node.left), [node.right]];
  if (node.type === "ForOfStatement" || node.type === "ForInStatement") {
    const { left } = node;
    return [rootsOf(left.type === "VariableDeclaration" ? left.declarations[0].id : left), [node.right]];
  }
  if (node.type === "FunctionDeclaration" && node.id) return [[node.id], [node]];
  const callee = isCall(node) ? unwrap(node.callee) : undefined;
  if (isCall(node) && isMember(callee) && MUTATORS.has(keyOf(callee) ?? "")) return [rootsOf(callee), node.arguments];
  if (isCall(node) && dottedName(node.callee) === "Object.assign" && node.arguments.length > 0)
    return [rootsOf(node.arguments[0]), node.arguments.slice(1)];
  return undefined;
}

/** A call gives its arguments to a local function's parameters, and may give its receiver's items to a callback's. */
function flowsIntoFunctions(scopes: Scopes, call: t.Node): Flow[] {
  if (!isCall(call)) return [];
  const callee = unwrap(call.callee);
  const values = call.arguments.filter((argument) => !isFunction(unwrap(argument)));
  const handedOn = isMember(callee) ? [callee.object, ...values] : values;
  const flows = call.arguments.map((argument): Flow => [paramsOf(scopes, argument).flatMap(patternNames), handedOn]);
  const isSpread = call.arguments.some(({ type }) => type === "SpreadElement");
  const own = paramsOf(scopes, callee).map((param, index): Flow => {
    const isByPosition = !isSpread && param.type !== "RestElement";
    return [patternNames(param), isByPosition ? call.arguments.slice(index, index + 1) : call.arguments];
  });
  return [...flows, ...own];
}

/** The parameters of the ordinary function that `expression` is, or that it names. */
function paramsOf(scopes: Scopes, expression: t.Node): t.Node[] {
  const node = unwrap(expression);
  const [id] = scopes.bindingOf(node)?.declarations ?? [];
  const declaration = id && scopes.tree.parentOf(id);
  let fn: t.Node | null | undefined = node;
  if (declaration?.type === "VariableDeclarator") fn = declaration.init && unwrap(declaration.init);
  else if (declaration?.type === "FunctionDeclaration" && declaration.id === id) fn = declaration;
  return isFunction(fn) && privateParamsOf(fn).length === 0 ? fn.params : [];
}

/** The variables that an assignment to `target` changes: `a` for `a.b.c`, and each name in a pattern. */
function rootsOf(target: t.Node): t.Node[] {
  const node = unwrap(target);
  return isMember(node) ? rootsOf(node.object) : patternNames(node);
}
