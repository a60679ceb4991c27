import type * as t from "@babel/types";
import { isFilePragma } from "../../ast/comments";
import { firstWhere } from "../../search";

export interface Range {
  start?: number | null;
  end?: number | null;
}

const LINE_BREAK = /\r\n|[\n\r]/g;

/** The source's text and white space, and which of its comments have been written out. */
export class Layout {
  readonly newline: string;
  /** One level of indentation. */
  readonly step: string;
  private readonly written = new Set<t.Comment>();
  private readonly comments: t.Comment[];
  /** The literals, in order, in which a line break is followed by data and not by indentation. */
  private readonly literals: t.Node[];

  constructor(
    readonly text: string,
    file: t.File,
    nodes: Iterable<t.Node>,
  ) {
    this.newline = text.match(LINE_BREAK)?.[0] ?? "\n";
    const [, outer = "", inner = "  "] = /^([ \t]*)\S.*\{[\r\n]+(\1[ \t]+)[^\s*]/m.exec(text) ?? [];
    this.step = inner.slice(outer.length);
    this.comments = file.comments ?? [];
    this.literals = [...nodes].filter(({ type }) => /^(?:TemplateElement|StringLiteral|DirectiveLiteral)$/.test(type));
    this.literals.sort((a, b) => a.start! - b.start!);
  }

  private lineStart(offset: number): number {
    while (offset > 0 && !"\n\r".includes(this.text[offset - 1])) offset--;
    return offset;
  }

  /** The indentation of the line that holds `offset`. */
  indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.text.slice(this.lineStart(offset), offset))![0];
  }

  breaksBetween(start: number, end: number): number {
    return this.text.slice(start, end).match(LINE_BREAK)?.length ?? 0;
  }

  followsBlankLine(offset: number): boolean {
    let start = offset;
    while (start > 0 && /\s/.test(this.text[start - 1])) start--;
    return this.breaksBetween(start, offset) > 1;
  }

  commentsIn({ start, end }: Range): t.Comment[] {
    const from = firstWhere(this.comments, (comment) => comment.start! >= start!);
    return this.comments.slice(
      from,
      firstWhere(this.comments, (comment) => comment.end! > end!),
    );
  }

  /** Those of the comments in a range that are yet to be written, which is now the caller's job. */
  claim(comments: readonly t.Comment[] | null | undefined, { start, end }: Range): t.Comment[] {
    return (comments ?? []).flatMap((comment) => {
      // The compiler's own comments have no place, and its copies of the source's have only `loc`.
      if (!comment.loc) return [comment];
      const [original] = this.commentsIn({ start: comment.loc.start.index, end: comment.loc.end.index });
      if (!original || this.written.has(original) || original.start! < start! || original.end! > end!) return [];
      this.written.add(original);
      return [original];
    });
  }

  textOf({ start, end }: t.Comment, indent: string): string {
    return this.copy(start!, end!, this.indentAt(start!), indent);
  }

  /** A part of the source, with lines that were indented by `from` now indented by `to`. */
  copy(start: number, end: number, from: string, to: string): string {
    for (const comment of this.commentsIn({ start, end })) this.written.add(comment);
    const part = this.text.slice(start, end);
    if (from === to) return part;
    return part.replace(/(?<=[\n\r])(?![\n\r])[ \t]*/g, (indent, index: number) => {
      const literal = this.literals[firstWhere(this.literals, (each) => each.end! >= start + index)];
      return literal?.start != null && literal.start < start + index ? indent : reindent(indent, from, to);
    });
  }

  /** Where to put code that goes before a statement: above the comments that describe it. */
  above(statement: t.Node): number {
    let start = statement.start!;
    for (let index = firstWhere(this.comments, ({ end }) => end! > start) - 1; index >= 0; index--) {
      const comment = this.comments[index];
      const isAttached = !this.text.slice(comment.end!, start).trim() && this.breaksBetween(comment.end!, start) < 2;
      const startsLine = !this.text.slice(this.lineStart(comment.start!), comment.start!).trim();
      if (!isAttached || !startsLine || isFilePragma(comment)) break;
      start = comment.start!;
    }
    return start;
  }

  /** Where to put code that goes after a statement: past the comments on its last line. */
  past({ end, trailingComments }: t.Node): number {
    const beside = trailingComments?.findLast(({ start }) => start! >= end! && !this.breaksBetween(end!, start!));
    return beside && !this.text.slice(end!, beside.start!).trim() ? beside.end! : end!;
  }
}

export function reindent(indent: string, from: string, to: string): string {
  return indent.startsWith(from) ? to + indent.slice(from.length) : indent;
}
