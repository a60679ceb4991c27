import type * as t from "@babel/types";
import { type Call, isCall, isFunction, isIdentifierNamed, isMember, patternNames, unwrap } from "../ast/nodes";
import { privateParamsOf } from "../syntax/names";
import { looksBuiltIn, MUTATORS } from "./built-ins";
import { callbackUse } from "./callbacks";
import { dottedName, keyOf } from "./keys";
import type { Scopes } from "./scopes";

/**
 * What one value is to another that is made from it:
 *
 * - "same": the new value is the old one, a property of it or a copy;
 * - "item": the new value is each item of the old one in turn;
 * - "index": the new value is one item of the old one, picked by position or key;
 * - "key": the old value is the key by which the new one is looked up;
 * - "choice": the old value only decides which value the new one is;
 * - "stored": the old value is put into the new one, or is used to compute it.
 */
export type Route = "same" | "item" | "index" | "key" | "choice" | "stored";

/** The variable `target` gets a value from the expression `source`. */
export interface Flow {
  source: t.Node;
  target: t.Node;
  route: Route;
}

/** The flows that `node` causes: by assigning to variables, by storing into their objects, or by calling a function. */
export function flowsAt(scopes: Scopes, node: t.Node): Flow[] {
  if (isCall(node))
    return [...flowsIntoObject(node), ...flowsIntoCallbacks(scopes, node), ...flowsIntoCallee(scopes, node)];
  switch (node.type) {
    case "VariableDeclarator":
      return node.init ? flowsInto(node.id, node.init, "same") : [];
    case "AssignmentPattern":
    case "AssignmentExpression":
      return flowsInto(node.left, node.right, "same");
    case "ForOfStatement":
    case "ForInStatement": {
      const { left, right } = node;
      return flowsInto(left.type === "VariableDeclaration" ? left.declarations[0].id : left, right, "item");
    }
    case "FunctionDeclaration":
      return node.id ? flowsInto(node.id, node, "same") : [];
    default:
      return [];
  }
}

/** The flows into a name, into each name of a pattern, or into the `a` of `a.b.c`. */
function flowsInto(pattern: t.Node | null | undefined, source: t.Node, route: Route): Flow[] {
  const target = pattern && unwrap(pattern);
  if (!target) return [];
  if (isMember(target)) return flowsInto(target.object, source, route === "same" ? "stored" : route);
  const intoPart = (part: t.Node | null, isItem: boolean): Flow[] =>
    flowsInto(part, source, isItem && route === "same" ? "index" : route);
  switch (target.type) {
    case "ArrayPattern":
      return target.elements.flatMap((element) => intoPart(element, element?.type !== "RestElement"));
    case "ObjectPattern":
      return target.properties.flatMap((each) =>
        intoPart(each.type === "RestElement" ? each : each.value, "computed" in each && each.computed),
      );
    case "AssignmentPattern":
      return flowsInto(target.left, source, route);
    default:
      return patternNames(target).map((id) => ({ source, target: id, route }));
  }
}

/** The flows of `list.push(x)` and `Object.assign(object, x)`. */
function flowsIntoObject(call: Call): Flow[] {
  const callee = unwrap(call.callee);
  const [first, ...rest] = call.arguments;
  if (first && dottedName(callee) === "Object.assign")
    return rest.flatMap((source) => flowsInto(first, source, "same"));
  if (!isMember(callee) || !MUTATORS.has(keyOf(callee) ?? "")) return [];
  let root = unwrap(callee.object);
  while (isMember(root)) root = unwrap(root.object);
  return call.arguments.flatMap((source, index) => {
    // The first two arguments of `splice` only say which items to remove.
    if (keyOf(callee) === ".splice" && index < 2 && source.type !== "SpreadElement")
      return flowsInto(root, source, "choice");
    return flowsInto(root, source, source.type === "SpreadElement" ? "same" : "stored");
  });
}

/** An unknown function may give its receiver and any of its other arguments to any parameter of a callback. */
function flowsIntoCallbacks(scopes: Scopes, call: Call): Flow[] {
  const callee = unwrap(call.callee);
  const values: t.Node[] = call.arguments.filter((argument) => !isFunction(unwrap(argument)));
  if (isMember(callee)) values.push(callee.object);
  return call.arguments.flatMap((argument) => {
    const params = paramsOf(scopes, argument);
    const fromIteration = params.length > 0 ? flowsOfIteration(scopes, call, argument, params) : [];
    return fromIteration ?? params.flatMap((param) => values.flatMap((source) => flowsInto(param, source, "same")));
  });
}

/** What `map`, `reduce`, `sort` and the like give their callback. `undefined` if the call is no such iteration. */
function flowsOfIteration(scopes: Scopes, call: Call, callback: t.Node, params: t.Node[]): Flow[] | undefined {
  const callee = unwrap(call.callee);
  const use = callbackUse(scopes, call, callback);
  if (!use || (use.surplus.length === 0 && !/sort/i.test(use.calledBy))) return undefined;
  // The collection is the receiver in `list.map(f)`, and the first argument in `Array.from(list, f)`.
  const isMethod = isMember(callee) && call.arguments[0] === callback;
  if (isMethod && !looksBuiltIn(scopes, callee)) return undefined;
  const collection = isMethod ? callee.object : call.arguments[0];
  const initial = use.calledBy.startsWith("reduce") ? call.arguments[isMethod ? 1 : 2] : undefined;

  return params.flatMap((param, position) => {
    const fromInitial = position === 0 && initial ? flowsInto(param, initial, "same") : [];
    if (position < use.meant) return [...flowsInto(param, collection, "item"), ...fromInitial];
    // The index or key is never state. After it comes the collection.
    return position === use.meant ? [] : flowsInto(param, collection, "same");
  });
}

/** A call of a local function gives its arguments to that function's parameters. */
function flowsIntoCallee(scopes: Scopes, call: Call): Flow[] {
  const hasSpread = call.arguments.some(({ type }) => type === "SpreadElement");
  return paramsOf(scopes, call.callee).flatMap((param, index) => {
    const isRest = param.type === "RestElement";
    const sources = hasSpread || isRest ? call.arguments : call.arguments.slice(index, index + 1);
    return sources.flatMap((source) => flowsInto(param, source, isRest ? "stored" : "same"));
  });
}

/** The parameters of the ordinary function that `expression` is, or that it names. */
function paramsOf(scopes: Scopes, expression: t.Node): t.Node[] {
  const node = unwrap(expression);
  const [id] = scopes.bindingOf(node)?.declarations ?? [];
  const declaration = id && scopes.tree.parentOf(id);
  let fn: t.Node | null | undefined = node;
  if (declaration?.type === "VariableDeclarator") fn = declaration.init && unwrap(declaration.init);
  else if (declaration?.type === "FunctionDeclaration" && declaration.id === id) fn = declaration;
  if (!isFunction(fn) || privateParamsOf(fn).length > 0) return [];
  // TypeScript's `this` parameter takes no position.
  return fn.params.filter((param) => !isIdentifierNamed(param, "this"));
}
