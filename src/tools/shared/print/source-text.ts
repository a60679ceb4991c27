import type * as t from "@babel/types";
import { isFilePragma } from "../../../ast/comments";
import { firstWhere } from "../../../util/search";
import { Lines } from "../lines";
import type { Snapshot } from "./snapshot";

export interface Range {
  start: number;
  end: number;
}
type Spanning = { start?: number | null; end?: number | null };

/** These tokens carry on a statement that has no semicolon, even on the next line. */
export const CONTINUES = /^(?:[([`*/<]|\+(?!\+)|-(?!-))/;

const LITERALS = new Set(["TemplateElement", "StringLiteral", "DirectiveLiteral", "JSXText"]);
const ENDS_IN_SEMICOLON = new Set([
  ...["Expression", "Return", "Throw", "Break", "Continue", "Debugger", "DoWhile"].map((kind) => `${kind}Statement`),
  ...["Variable", "Import", "ExportAll", "TSTypeAlias", "TSImportEquals"].map((kind) => `${kind}Declaration`),
  ...["Property", "Method", "Index"].map((kind) => `TS${kind}Signature`),
  ...["TSCallSignatureDeclaration", "TSConstructSignatureDeclaration", "TSDeclareFunction", "TSDeclareMethod"],
  ...["ClassProperty", "ClassPrivateProperty", "ClassAccessorProperty", "Directive", "TSExportAssignment"],
  ...["TypeAlias", "OpaqueType", "DeclareVariable", "DeclareFunction", "DeclareTypeAlias"],
]);

/** Those of some items, which are in order and do not overlap, that lie in a range. */
function within<Item extends Spanning>(items: Item[], { start, end }: Range): Item[] {
  return items.slice(
    firstWhere(items, (item) => item.start! >= start),
    firstWhere(items, (item) => item.end! > end),
  );
}

/** What the printer needs to know about the source's text: its white space, comments and missing semicolons. */
export class SourceText {
  readonly lines: Lines;
  readonly newline: string;
  /** One level of indentation. */
  readonly step: string;
  private readonly lineOfOffset: Uint32Array;
  /** The literals with a line break in them, which is data and not layout. */
  private readonly literals: t.Node[] = [];
  /** A tag sees how its template is spelled, and a string that is an attribute in JSX has no escapes. */
  private readonly verbatim = new Set<t.Node>();
  /** The statements and members that go without their semicolon, in the order of their ends. */
  private readonly unterminated: t.Node[] = [];

  constructor(
    readonly text: string,
    private readonly comments: t.Comment[],
    private readonly snapshot: Snapshot,
  ) {
    this.lines = new Lines(text);
    this.lineOfOffset = new Uint32Array(text.length + 1);
    for (let line = 0, start = 0; start <= text.length; line++) {
      const next = this.lines.offsetOf(line + 1, 0) || text.length + 1;
      this.lineOfOffset.fill(line, start, next);
      start = next;
    }
    this.newline = /\r\n|[\n\r]/.exec(text)?.[0] ?? "\n";
    const [, outer = "", inner = "  "] = /^([ \t]*)\S.*\{[\r\n]+(\1[ \t]+)[^\s*]/m.exec(text) ?? [];
    this.step = inner.slice(outer.length);
    for (const node of snapshot.nodes()) {
      if (this.lacksSemicolon(node)) this.unterminated.push(node);
      else if (LITERALS.has(node.type) && node.loc!.start.line < node.loc!.end.line) this.literals.push(node);
      else if (node.type === "TaggedTemplateExpression") node.quasi.quasis.forEach((part) => this.verbatim.add(part));
      else if (node.type === "JSXAttribute" && node.value) this.verbatim.add(node.value);
    }
    for (const list of [this.literals, this.unterminated]) list.sort((a, b) => a.end! - b.end!);
  }

  lacksSemicolon(original: t.Node): boolean {
    const takesOne =
      ENDS_IN_SEMICOLON.has(original.type) ||
      (original.type === "ExportNamedDeclaration" && !original.declaration) ||
      (original.type === "ExportDefaultDeclaration" && !/Declar/.test(original.declaration.type));
    return takesOne && !";,".includes(this.text[original.end! - 1]) && !this.snapshot.isCopyableOnlyInPlace(original);
  }

  /** Where semicolons are left out after the statements that lie in a range. */
  missingSemicolonsIn({ start, end }: Range): number[] {
    const [from, to] = [start, end].map((offset) => firstWhere(this.unterminated, (node) => node.end! > offset));
    return this.unterminated.slice(from, to).flatMap((node) => (node.start! >= start ? node.end! : []));
  }

  commentsIn(range: Range): t.Comment[] {
    return within(this.comments, range);
  }

  literalsIn(range: Range): t.Node[] {
    return within(this.literals, range);
  }

  isVerbatim(literal: t.Node): boolean {
    return this.verbatim.has(literal);
  }

  isInLiteral(offset: number): boolean {
    const literal = this.literals.at(firstWhere(this.literals, ({ end }) => end! >= offset));
    // JSX ignores the white space at the start of a line.
    return !!literal && literal.start! < offset && literal.type !== "JSXText";
  }

  /** Counts from 0. */
  lineAt(offset: number): number {
    return this.lineOfOffset[offset];
  }

  breaksBetween(start: number, end: number): number {
    return this.lineAt(end) - this.lineAt(start);
  }

  /** The indentation of the line that holds `offset`. */
  indentAt(offset: number): string {
    const start = this.lines.offsetOf(this.lineAt(offset), 0);
    let end = start;
    while (end < offset && " \t".includes(this.text[end])) end++;
    return this.text.slice(start, end);
  }

  /** How many line breaks there are in the white space before `offset`. */
  breaksBefore(offset: number): number {
    let start = offset;
    while (start > 0 && /\s/.test(this.text[start - 1])) start--;
    return start === 0 ? 1 : this.breaksBetween(start, offset);
  }

  skipSpace(offset: number): number {
    while (/\s/.test(this.text.charAt(offset))) offset++;
    return offset;
  }

  /** The start of the first token from `offset` on. */
  nextToken(offset: number): number {
    const start = this.skipSpace(offset);
    const comment = this.comments.at(firstWhere(this.comments, (each) => each.start! >= start));
    return comment?.start === start ? this.nextToken(comment.end!) : start;
  }

  /** An original's range with the parentheses around it. */
  outerRange({ start, end, extra }: t.Node): Range {
    const range = { start: Math.min(start!, (extra?.parenStart as number | undefined) ?? start!), end: end! };
    for (let offset = range.start; offset < start!; offset = this.nextToken(offset + 1)) {
      range.end = this.nextToken(range.end) + 1;
    }
    return range;
  }

  /** Where to put code that goes before a statement: above the comments that describe it. */
  above(statement: t.Node): number {
    let start = statement.start!;
    for (let index = firstWhere(this.comments, ({ end }) => end! > start) - 1; index >= 0; index--) {
      const comment = this.comments[index];
      const isAttached = this.skipSpace(comment.end!) === start && this.breaksBetween(comment.end!, start) < 2;
      if (!isAttached || this.breaksBefore(comment.start!) === 0 || isFilePragma(comment)) break;
      // TypeScript reads `/// <reference>` only above the first statement.
      if (/^\/\s*</.test(comment.value)) break;
      start = comment.start!;
    }
    return start;
  }

  /** Where to put code that goes after a statement: past the comments that end its last line. */
  past({ end }: t.Node): number {
    const next = this.nextToken(end!);
    if (next < this.text.length && !this.breaksBetween(end!, next)) return end!;
    const beside = this.commentsIn({ start: end!, end: next }).findLast(
      ({ start }) => !this.breaksBetween(end!, start!),
    );
    return beside?.end ?? end!;
  }
}

/** The indentation of a line that has moved with code that was indented by `from`, and is indented by `to`. */
export function reindent(indent: string, from: string, to: string): string {
  return indent.startsWith(from) ? to + indent.slice(from.length) : indent;
}
