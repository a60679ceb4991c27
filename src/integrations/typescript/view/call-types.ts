/** The types of the helpers that self-calls use. `extra` lists the private parameters, as in a tuple type. */

const repeat = (count: number, item: (index: number) => string): string[] =>
  Array.from({ length: count }, (_, index) => item(index));

/** Takes the private arguments, after a placeholder for each public one so that counts in messages are right. */
export function checkType(required: number, count: number, extra: string): string {
  const placeholders = repeat(count, (index) => `_${index}${index < required ? "" : "?"}: unknown, `);
  return `(${placeholders.join("")}${extra}) => []`;
}

/** Arguments for the positions that a declared type has beyond the function's own: `const f: Visitor = (node, #a)`. */
export function fillType(count: number): string {
  const taken = repeat(count, () => "any, ").join("");
  const rest = `A extends [${taken}...infer Rest] ? Rest : []`;
  return `<F>(callee: F, checked: unknown) => NonNullable<F> extends (...all: infer A) => any ? ${rest} : []`;
}

/**
 * Gives a callee the private parameters. With a `count`, only one that has exactly so many parameters: any other,
 * such as `console.log` in a method `log`, was not made from this source and keeps its own type.
 */
export function extendType(extra: string, count: number | undefined, isOptional: boolean): string {
  const orAbsent = isOptional ? " | null | undefined" : "";
  const extended = `(...all: [...A, ${extra}]) => R`;
  const signatures = [
    // TypeScript carries a generic callee's type parameters through this form, but not a union.
    `<A extends unknown[], R>(callee: ((this: any, ...all: A) => R)${orAbsent}): ${extended}`,
    `<F>(callee: F${orAbsent}): F extends (...all: infer A) => infer R ? ${extended} : F`,
  ];
  if (count !== undefined) {
    const overloads = repeat(6, (index) => `(...all: infer A${index}): any`).join("; ");
    const lengths = `(${repeat(6, (index) => `A${index}`).join(" | ")})["length"]`;
    const fits = `[${lengths}, ${count}] extends [${repeat(count + 1, String).join(" | ")}, ${lengths}]`;
    const onlyIfForeign = `0 extends 1 & F ? [] : [NonNullable<F>] extends [{ ${overloads} }] ? (${fits} ? [never] : []) : []`;
    signatures.unshift(`<F>(callee: F${orAbsent}, ...veto: ${onlyIfForeign}): OmitThisParameter<F>`);
  }
  return `{ ${signatures.join("; ")} }`;
}
