import type * as t from "@babel/types";

export type Fields = Record<string, unknown>;

const NOT_SYNTAX = /^(?:start|end|loc|range|extra|\w+Comments|_\w+)$/;

export const isNode = (value: unknown): value is t.Node => typeof (value as t.Node | undefined)?.type === "string";

/** A node's own syntax. Babel leaves out a flag or a list in one node and has it false or empty in the next. */
export function fieldsOf(node: t.Node): Fields {
  const isBlank = (value: unknown): boolean =>
    value == null || value === false || (Array.isArray(value) && !value.length);
  return Object.fromEntries(Object.entries(node).filter(([key, value]) => !NOT_SYNTAX.test(key) && !isBlank(value)));
}

/** Each field of two nodes, as lists. */
export function pairFields(before: t.Node, now: t.Node): [key: string, was: unknown[], is: unknown[]][] {
  const [a, b] = [fieldsOf(before), fieldsOf(now)];
  return Object.keys({ ...a, ...b }).map((key) => [key, [a[key] ?? []].flat(), [b[key] ?? []].flat()]);
}

/** The compiler may copy a node, and a copy keeps only `loc`. */
export const placeOf = ({ type, loc }: t.Node): string | undefined =>
  loc ? `${type} ${loc.start.index} ${loc.end.index}` : undefined;

/** The tree as it was parsed, so that the compiler's edits can be found afterwards. */
export class Snapshot {
  readonly nodes = new Map<string | undefined, t.Node>();
  private readonly verdicts = new Map<t.Node, boolean>();

  constructor(program: t.Program) {
    this.keep(program);
  }

  private keep(value: unknown): unknown {
    if (Array.isArray(value)) return value.map((each) => this.keep(each));
    if (!isNode(value)) return value;
    const copy = { ...value };
    for (const [key, field] of Object.entries(fieldsOf(value))) Reflect.set(copy, key, this.keep(field));
    if (copy.loc) this.nodes.set(placeOf(copy), copy);
    return copy;
  }

  originalOf(node: t.Node): t.Node | undefined {
    return this.nodes.get(placeOf(node));
  }

  /** Whether `now` is still just what `before` was. */
  isSame(before: unknown, now: unknown): boolean {
    return isNode(before) && isNode(now) ? placeOf(before) === placeOf(now) && this.isUntouched(now) : before === now;
  }

  isUntouched(node: t.Node): boolean {
    if (!this.verdicts.has(node)) {
      const original = this.originalOf(node);
      const matches = ([, was, is]: [string, unknown[], unknown[]]): boolean =>
        was.length === is.length && was.every((each, index) => this.isSame(each, is[index]));
      this.verdicts.set(node, !!original && pairFields(original, node).every(matches));
    }
    return this.verdicts.get(node)!;
  }
}
