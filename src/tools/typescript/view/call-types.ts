// The types of the generated helpers through which a view has the private arguments of self-calls checked.
// `self-calls.ts` shows each in use. `extra` lists the private parameters, as in a tuple type.

const repeat = (count: number, item: (index: number) => string): string[] =>
  Array.from({ length: count }, (_, index) => item(index));

/**
 * The type of a function that checks the private arguments. It first takes a placeholder for each public argument, so
 * that the counts in messages are right.
 */
export function checkType(required: number, count: number, extra: string): string {
  const placeholders = repeat(count, (index) => `_${index}${index < required ? "" : "?"}: unknown, `);
  // In a tuple the names are labels. As parameters they would hide the variables that give them their types.
  return `(...all: [${placeholders.join("")}${extra}]) => []`;
}

/**
 * A rest parameter that accepts anything. With plain `any[]`, TypeScript would report the parameters of a callback
 * among the arguments as implicitly `any`.
 */
export const ANY_ARGUMENTS = "...rest: ({} | null | void | ((...all: any[]) => any))[]";

/**
 * The type of a helper whose result is spread into the call. It fills the positions that a declared type has beyond
 * those of the function itself, as in `const f: Visitor = (node, #a) => …`.
 */
export function fillType(count: number): string {
  const taken = repeat(count, () => "any, ").join("");
  const rest = `A extends [${taken}...infer Rest] ? Rest : []`;
  return `<F>(callee: F, checked: unknown) => NonNullable<F> extends (...all: infer A) => any ? ${rest} : []`;
}

/**
 * A type that is `ifOwn` if the callee `F` has exactly `count` parameters, and `ifForeign` otherwise. A foreign callee
 * is one that cannot be the function itself, such as `console.log` in a method `log`.
 */
function whether(count: number, ifOwn: string, ifForeign: string): string {
  const overloads = repeat(6, (index) => `(...all: infer A${index}): any`).join("; ");
  const lengths = `(${repeat(6, (index) => `A${index}`).join(" | ")})["length"]`;
  const fits = `[${lengths}, ${count}] extends [${repeat(count + 1, String).join(" | ")}, ${lengths}]`;
  const ifCallable = `(${fits} ? ${ifOwn} : ${ifForeign})`;
  return `0 extends 1 & F ? ${ifForeign} : [NonNullable<F>] extends [{ ${overloads} }] ? ${ifCallable} : ${ifForeign}`;
}

/**
 * The type of a method when it is called without its object. If it declares a `this`, its result may depend on that,
 * and becomes `any`.
 */
const DETACHED =
  "(unknown extends ThisParameterType<F> ? F : F extends (...all: infer A) => any ? (...all: A) => any : F)";

/**
 * The type of a helper that returns the check of the private arguments. For a foreign callee it returns that callee,
 * whose own parameters are then the check.
 */
export function chooseType(count: number): string {
  return `<F, C>(callee: F | null | undefined, check: C) => ${whether(count, "C", DETACHED)}`;
}

/** How `extendType` marks a foreign callee, so that `holdType` can tell it apart. */
const FOREIGN = "{ foreign: F }";

/**
 * The type of a helper that returns an object on which to call `key`. For a foreign method that is the real receiver,
 * because the method may be generic in `this`, as `flat` is.
 */
export function holdType(key: string): string {
  const signatures = [
    `<F, X extends { ${key}: F }>(callee: ${FOREIGN}, receiver: X | null | undefined): X`,
    // This is for a member that the receiver's type does not show: one that is private, or narrowed by `if (x.m)`.
    `<F>(callee: ${FOREIGN}, receiver: unknown): { ${key}: ${DETACHED} }`,
    `<F>(callee: F, receiver: unknown): { ${key}: F }`,
  ];
  return `{ ${signatures.join("; ")} }`;
}

/**
 * The type of a helper that returns its callee with the private parameters added. Given a `count`, it leaves the type
 * of a foreign callee alone or, with `isHeld`, marks it for `holdType`.
 */
export function extendType(extra: string, count: number | undefined, isOptional: boolean, isHeld: boolean): string {
  const orAbsent = isOptional ? " | null | undefined" : "";
  const extended = `(...all: [...A, ${extra}]) => R`;
  const signatures = [
    // TypeScript carries a generic callee's type parameters through this form, but not a union.
    `<A extends unknown[], R>(callee: ((this: any, ...all: A) => R)${orAbsent}): ${extended}`,
    `<F>(callee: F${orAbsent}): F extends (...all: infer A) => infer R ? ${extended} : F`,
  ];
  if (count !== undefined) {
    const veto = whether(count, "[never]", "[]");
    signatures.unshift(`<F>(callee: F${orAbsent}, ...veto: ${veto}): ${isHeld ? FOREIGN : DETACHED}`);
  }
  return `{ ${signatures.join("; ")} }`;
}
