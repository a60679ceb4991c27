import type * as t from "@babel/types";
import { isMember, unwrap } from "../ast/nodes";
import { dottedName, keyOf, nameOfKey } from "./keys";
import { isImported, originsOf } from "./origins";
import { spellingOf } from "./own-names";
import type { Scopes } from "./scopes";

/**
 * The methods of arrays, strings, maps and sets. They are written out so that the output does not depend on the version
 * of Node that compiles it.
 */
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

/** The keys of the methods that store their arguments in the collection that they are called on. */
export const MUTATORS = new Set([".push", ".unshift", ".splice", ".fill", ".add", ".set"]);

/** A well-known function that calls its first argument, and passes on its own arguments from `firstPassedOn` on. */
interface Forwarder {
  name: string;
  firstPassedOn?: number;
  /** Whether the platform provides it to make the call later. Such a name means the same on any object. */
  isTimer: boolean;
}

const FORWARDERS: Forwarder[] = [
  { name: "setTimeout", firstPassedOn: 2, isTimer: true },
  { name: "setInterval", firstPassedOn: 2, isTimer: true },
  { name: "setImmediate", firstPassedOn: 1, isTimer: true },
  { name: "process.nextTick", firstPassedOn: 1, isTimer: true },
  { name: "queueMicrotask", isTimer: true },
  { name: "requestAnimationFrame", isTimer: true },
  { name: "Promise.try", firstPassedOn: 1, isTimer: false },
  { name: "Reflect.apply", firstPassedOn: 2, isTimer: false },
  { name: "_.defer", firstPassedOn: 1, isTimer: false },
  { name: "_.delay", firstPassedOn: 2, isTimer: false },
];

/** The forwarder that `callee` names in full, also as a member of the global object or of Node's `timers`. */
export function forwarderOf(callee: t.Node): Forwarder | undefined {
  const name = dottedName(callee)?.replace(/^(globalThis|window|self|global|timers)\./, "");
  return FORWARDERS.find((each) => each.name === name);
}

/** The timer that `callee` is named after, on whatever object: a fake clock's `setTimeout` works as the real one. */
export function timerOf(callee: t.Node): Forwarder | undefined {
  const name = nameOfKey(spellingOf(unwrap(callee)) ?? "");
  return FORWARDERS.find((each) => each.isTimer && each.name.split(".").at(-1) === name);
}

/** Whether the expression is `undefined` or `void 0`. As an argument, that is the same as passing none. */
export function isUndefined(scopes: Scopes, expression: t.Node): boolean {
  const node = unwrap(expression);
  return scopes.isGlobal(node, "undefined") || (node.type === "UnaryExpression" && node.operator === "void");
}

/**
 * Whether `callee` is a global, a method of a global or a literal, or named as a method of a built-in collection. A
 * method of `this`, `super` or an import is never taken for a built-in, whatever its name.
 */
export function looksBuiltIn(scopes: Scopes, callee: t.Node): boolean {
  const isGlobal = (node: t.Node): boolean => node.type === "Identifier" && scopes.isGlobal(node, node.name);
  if (!isMember(callee)) return isGlobal(callee);
  const [object, key] = [unwrap(callee.object), keyOf(callee)];
  if (key && METHODS.has(nameOfKey(key))) {
    const origins = originsOf(scopes, object);
    return !origins.isThis && !isImported(origins);
  }
  // `handlers[type]` and `[f, g][0]` pick a function from a table. They do not name a built-in method.
  if (!key || (object.type === "ArrayExpression" && callee.computed)) return false;
  if (isMember(object) && keyOf(object) === ".prototype") return isGlobal(unwrap(object.object));
  return isGlobal(object) || object.type === "ArrayExpression" || object.type.endsWith("Literal");
}
