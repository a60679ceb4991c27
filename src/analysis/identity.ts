import type * as t from "@babel/types";
import { isCall, isField, isMember, isMethod, unwrap, withParentheses } from "../ast/nodes";
import { privateNameOf } from "../syntax/names";
import { keyNodeOf, keyOf, nameOfKey } from "./keys";
import type { Identity } from "./model";
import { listOwnNames } from "./own-names";
import type { Scopes } from "./scopes";

export const NAMING_OPERATORS = new Set(["=", "||=", "&&=", "??="]);

/** The variable, member expression, property or field to which `parent` gives the value of `child`. */
export function targetOf(parent: t.Node, child: t.Node): t.Node | undefined {
  if (parent.type === "VariableDeclarator") return parent.init === child ? parent.id : undefined;
  if (parent.type === "ObjectProperty" || isField(parent)) return parent.value === child ? parent : undefined;
  const assigns =
    parent.type === "AssignmentPattern" ||
    (parent.type === "AssignmentExpression" && NAMING_OPERATORS.has(parent.operator));
  return assigns && parent.right === child ? unwrap(parent.left) : undefined;
}

/** Whether the value of `parent` may be the value of `child`, or a function made from it. */
function derivesFrom(parent: t.Node, child: t.Node): boolean {
  if (parent.type === "ConditionalExpression") return parent.test !== child;
  if (parent.type === "SequenceExpression") return parent.expressions.at(-1) === child;
  if (isMember(parent)) return parent.object === child;
  return isCall(parent) || ["NewExpression", "LogicalExpression", "AwaitExpression"].includes(parent.type);
}

/** Finds the variables and keys that hold a function, by following its value outwards through assignments and calls. */
export function identify(scopes: Scopes, fn: t.Function): Identity {
  const { tree } = scopes;
  const identity: Omit<Identity, "ownNames"> = {
    name: undefined,
    bindings: [],
    keys: [],
    wrappedBindings: [],
    wrappedKeys: [],
    computedKeys: [],
  };
  const add = (definition: t.Node, isDirect: boolean): void => {
    const [binding, key, keyNode] = [scopes.bindingOf(definition), keyOf(definition), keyNodeOf(definition)];
    if (binding && definition.type === "Identifier") {
      if (isDirect) identity.bindings.push({ binding, definition });
      else identity.wrappedBindings.push(binding);
      if (isDirect) identity.name ??= privateNameOf(definition) ?? definition.name;
      // `constructor(public cb = …)` gives the function to a property too.
      const property = tree.parentOf(tree.parentOf(definition));
      if (property?.type === "TSParameterProperty")
        (isDirect ? identity.keys : identity.wrappedKeys).push({ key: `.${definition.name}`, definition: property });
    } else if (key) {
      (isDirect ? identity.keys : identity.wrappedKeys).push({ key, definition });
      if (isDirect) identity.name ??= nameOfKey(key);
    } else if (keyNode) {
      identity.computedKeys.push(keyNode);
    }
  };

  if (isMethod(fn)) add(fn, true);
  else if ("id" in fn && fn.id) add(fn.id, true);

  let isDirect = true;
  for (let value = withParentheses(tree, fn); !isMethod(fn); value = withParentheses(tree, tree.parentOf(value))) {
    const parent = tree.parentOf(value);
    if (parent.type === "ExportDefaultDeclaration" && isDirect) identity.name ??= "default";
    const target = targetOf(parent, value);
    if (target) add(target, isDirect);
    else isDirect = false;
    // `a = b = function () {}` gives the function to both.
    if (target ? parent.type !== "AssignmentExpression" : !derivesFrom(parent, value)) break;
  }
  return { ...identity, ownNames: listOwnNames(identity) };
}
