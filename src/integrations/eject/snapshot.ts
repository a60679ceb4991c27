import type * as t from "@babel/types";

export type Fields = Record<string, unknown>;

const NOT_SYNTAX = new Set([
  "start",
  "end",
  "loc",
  "range",
  "extra",
  "leadingComments",
  "trailingComments",
  "innerComments",
]);

export const isNode = (value: unknown): value is t.Node => typeof (value as t.Node | undefined)?.type === "string";

/** A node's own syntax, with its lists copied. */
export function fieldsOf(node: t.Node): Fields {
  const entries = Object.entries(node).filter(([key, value]) => !NOT_SYNTAX.has(key) && value != null);
  return Object.fromEntries(entries.map(([key, value]) => [key, Array.isArray(value) ? [...value] : value]));
}

export const childrenIn = (fields: Fields): t.Node[] => Object.values(fields).flat().filter(isNode);

export function isSame(a: unknown, b: unknown): boolean {
  return Array.isArray(a) && Array.isArray(b) ? a.length === b.length && a.every((each, i) => each === b[i]) : a === b;
}

/** What each node was when it was parsed, so that the compiler's edits can be found afterwards. */
export class Snapshot {
  readonly before = new Map<t.Node, Fields>();
  private readonly verdicts = new Map<t.Node, boolean>();

  constructor(program: t.Program) {
    for (const pending: t.Node[] = [program]; pending.length > 0;) {
      const node = pending.pop()!;
      const fields = fieldsOf(node);
      this.before.set(node, fields);
      for (const child of childrenIn(fields)) pending.push(child);
    }
  }

  /** The keys whose values are no longer the same objects, or `undefined` for a node that the compiler made. */
  changedKeys(node: t.Node): string[] | undefined {
    const [before, now] = [this.before.get(node), fieldsOf(node)];
    return before && Object.keys({ ...before, ...now }).filter((key) => !isSame(before[key], now[key]));
  }

  isUntouched(node: t.Node): boolean {
    if (!this.verdicts.has(node)) {
      const isShallowlySame = this.changedKeys(node)?.length === 0;
      this.verdicts.set(node, isShallowlySame && childrenIn(fieldsOf(node)).every((child) => this.isUntouched(child)));
    }
    return this.verdicts.get(node)!;
  }
}
