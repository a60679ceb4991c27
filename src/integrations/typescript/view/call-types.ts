/** The types of the helpers that self-calls use. `extra` lists the private parameters, as in a tuple type. */

const repeat = (count: number, item: (index: number) => string): string[] =>
  Array.from({ length: count }, (_, index) => item(index));

/** Takes the private arguments, after a placeholder for each public one so that counts in messages are right. */
export function checkType(required: number, count: number, extra: string): string {
  const placeholders = repeat(count, (index) => `_${index}${index < required ? "" : "?"}: unknown, `);
  // In a tuple the names are labels. As parameters they would hide the variables that give them their types.
  return `(...all: [${placeholders.join("")}${extra}]) => []`;
}

/** Any arguments. Beside plain `any`, the parameters of a callback among them would be faulted as implicitly `any`. */
export const ANY_ARGUMENTS = "...rest: ({} | null | void | ((...all: any[]) => any))[]";

/** Arguments for the positions that a declared type has beyond the function's own: `const f: Visitor = (node, #a)`. */
export function fillType(count: number): string {
  const taken = repeat(count, () => "any, ").join("");
  const rest = `A extends [${taken}...infer Rest] ? Rest : []`;
  return `<F>(callee: F, checked: unknown) => NonNullable<F> extends (...all: infer A) => any ? ${rest} : []`;
}

/**
 * `ifOwn` for a callee `F` that has exactly `count` parameters. Any other, such as `console.log` in a method `log`,
 * was not made from this source.
 */
function whether(count: number, ifOwn: string, ifForeign: string): string {
  const overloads = repeat(6, (index) => `(...all: infer A${index}): any`).join("; ");
  const lengths = `(${repeat(6, (index) => `A${index}`).join(" | ")})["length"]`;
  const fits = `[${lengths}, ${count}] extends [${repeat(count + 1, String).join(" | ")}, ${lengths}]`;
  const ifCallable = `(${fits} ? ${ifOwn} : ${ifForeign})`;
  return `0 extends 1 & F ? ${ifForeign} : [NonNullable<F>] extends [{ ${overloads} }] ? ${ifCallable} : ${ifForeign}`;
}

/** A method apart from its object. One that declares its `this` no longer knows its result. */
const DETACHED =
  "(unknown extends ThisParameterType<F> ? F : F extends (...all: infer A) => any ? (...all: A) => any : F)";

/** Picks the check of the private arguments, or else a foreign callee, to check them itself. */
export function chooseType(count: number): string {
  return `<F, C>(callee: F | null | undefined, check: C) => ${whether(count, "C", DETACHED)}`;
}

/** What `extendType` makes of a foreign callee on its way to `holdType`. */
const FOREIGN = "{ foreign: F }";

/** An object to call `key` on: the receiver of a foreign method, which may be generic in `this` as `flat` is. */
export function holdType(key: string): string {
  const signatures = [
    `<F, X extends { ${key}: F }>(callee: ${FOREIGN}, receiver: X | null | undefined): X`,
    // The receiver does not show a member that is private, or the narrowing of `if (x.m)`.
    `<F>(callee: ${FOREIGN}, receiver: unknown): { ${key}: ${DETACHED} }`,
    `<F>(callee: F, receiver: unknown): { ${key}: F }`,
  ];
  return `{ ${signatures.join("; ")} }`;
}

/** Gives a callee the private parameters. With a `count`, a foreign one keeps its own type, or is left to `holdType`. */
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
