import type * as t from "@babel/types";
import { fieldsOf, isNode } from "../../../ast/tree";

const NOT_SYNTAX = new Set([
  ...["start", "end", "loc", "range", "extra"],
  ...["leadingComments", "innerComments", "trailingComments"],
]);

/** A function's flag `expression` only repeats what its body shows. */
export function isSyntax(key: string, value: unknown): boolean {
  return !NOT_SYNTAX.has(key) && key[0] !== "_" && !(key === "expression" && typeof value === "boolean");
}

/** Babel leaves out a flag or a list in one node, and has it false or empty in the next. */
export function isBlank(value: unknown): boolean {
  return value == null || value === false || (Array.isArray(value) && value.length === 0);
}

export const isForHead = (parent: t.Node, key: string): boolean =>
  (key === "init" || key === "left") && parent.type.startsWith("For");

/** The tree as it was parsed, so that the compiler's edits can be found afterwards. */
export class Snapshot {
  /** The compiler may copy a node, and a copy shares only `loc` with its original. */
  private readonly byPlace = new Map<t.SourceLocation | null | undefined, t.Node>();
  private readonly knownToDiffer = new Set<t.Node>();
  private readonly onlyInPlace = new Set<t.Node>();
  readonly program: t.Program;

  constructor(program: t.Program) {
    this.program = this.keep(program) as t.Program;
  }

  /** Children come before their parents. */
  nodes(): Iterable<t.Node> {
    return this.byPlace.values();
  }

  originalOf(node: t.Node): t.Node | undefined {
    const original = this.byPlace.get(node.loc);
    return original?.type === node.type ? original : undefined;
  }

  /** Whether an original's text holds a part of its parent's, or lacks a part that it would need elsewhere. */
  isCopyableOnlyInPlace(original: t.Node): boolean {
    return this.onlyInPlace.has(original);
  }

  /** Whether a node or other value is still just what `before` was. */
  isSame(before: unknown, now: unknown): boolean {
    if (before === now) return true;
    if (isNode(before) && isNode(now)) {
      return before.loc === now.loc && before.type === now.type && this.matches(before, now);
    }
    if (!Array.isArray(before) || !Array.isArray(now)) return isBlank(before) && isBlank(now);
    return before.length === now.length && before.every((each, index) => this.isSame(each, now[index]));
  }

  private matches(before: t.Node, now: t.Node): boolean {
    if (this.knownToDiffer.has(now)) return false;
    const was = fieldsOf(before);
    const is = fieldsOf(now);
    const isKept = (key: string): boolean =>
      was[key] === is[key] || !isSyntax(key, is[key] ?? was[key]) || this.isSame(was[key], is[key]);
    const isSame = Object.keys(is).every(isKept) && Object.keys(was).every((key) => key in is || isKept(key));
    if (!isSame) this.knownToDiffer.add(now);
    return isSame;
  }

  private keep(node: t.Node): t.Node {
    const copy = { ...node };
    const fields = fieldsOf(copy);
    const keepChild = (child: unknown): unknown => {
      if (!isNode(child)) return child;
      const kept = this.keep(child);
      // Babel starts some parameters after their decorators.
      if (kept.start! < copy.start!) copy.start = kept.start;
      return kept;
    };
    for (const key in fields) {
      const value = fields[key];
      if (typeof value !== "object" || value === null || NOT_SYNTAX.has(key)) continue;
      fields[key] = Array.isArray(value) ? value.map(keepChild) : keepChild(value);
    }
    const onlyInPlace = childCopyableOnlyInPlace(copy);
    if (onlyInPlace) this.onlyInPlace.add(onlyInPlace);
    if (copy.loc) this.byPlace.set(copy.loc, copy);
    return copy;
  }
}

function childCopyableOnlyInPlace(node: t.Node): t.Node | null | undefined | false {
  switch (node.type) {
    // In `@sealed export class A {}`, the class spans the keyword `export`.
    case "ExportNamedDeclaration":
    case "ExportDefaultDeclaration":
      return node.declaration?.start === node.start && node.declaration;
    // In `let a!: T`, the name spans the `!`.
    case "VariableDeclarator":
      return node.definite && node.id;
    // A declaration in the head of a loop has no semicolon of its own.
    case "ForStatement":
      return node.init?.type === "VariableDeclaration" && node.init;
    case "ForInStatement":
    case "ForOfStatement":
      return node.left.type === "VariableDeclaration" && node.left;
    default:
      return undefined;
  }
}
