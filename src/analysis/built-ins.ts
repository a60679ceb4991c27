import type * as t from "@babel/types";
import { isMember, unwrap } from "../ast/nodes";
import { keyOf, nameOfKey } from "./keys";
import type { Scopes } from "./scopes";

/** The methods of arrays, strings, maps and sets. Written out, so that the output does not depend on Node's version. */
const METHODS = new Set(
  `at concat copyWithin entries every fill filter find findIndex findLast findLastIndex flat flatMap forEach includes
  indexOf join keys lastIndexOf map pop push reduce reduceRight reverse shift slice some sort splice toLocaleString
  toReversed toSorted toSpliced toString unshift values with
  charAt charCodeAt codePointAt endsWith isWellFormed localeCompare match matchAll normalize padEnd padStart repeat
  replace replaceAll search split startsWith substr substring toLocaleLowerCase toLocaleUpperCase toLowerCase
  toUpperCase toWellFormed trim trimEnd trimStart valueOf
  add clear delete get getOrInsert getOrInsertComputed has set
  difference intersection isDisjointFrom isSubsetOf isSupersetOf symmetricDifference union`.split(/\s+/),
);

/** Whether `callee` is a global, a method of a global or a literal, or named as a method of a built-in collection. */
export function looksBuiltIn(scopes: Scopes, callee: t.Node): boolean {
  const isGlobal = (node: t.Node): boolean => node.type === "Identifier" && scopes.isGlobal(node, node.name);
  if (!isMember(callee)) return isGlobal(callee);
  const [object, key] = [unwrap(callee.object), keyOf(callee)];
  if (key && METHODS.has(nameOfKey(key))) return true;
  // `handlers[type]` and `[f, g][0]` are no methods.
  if (!key || (object.type === "ArrayExpression" && callee.computed)) return false;
  if (isMember(object) && keyOf(object) === ".prototype") return isGlobal(unwrap(object.object));
  return isGlobal(object) || object.type === "ArrayExpression" || object.type.endsWith("Literal");
}
