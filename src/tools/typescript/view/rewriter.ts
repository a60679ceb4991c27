import type { Node } from "@babel/types";
import { firstWhere } from "../../../util/search";
import type { Range, Segment } from "./position-map";

/**
 * A part of the text of a view. A plain string is scaffolding: generated code that stands for nothing in the source, so
 * that no error in it reaches the user.
 */
export type Piece =
  | string
  | Piece[]
  | { kind: "copy" | "silentCopy" | "bareSilentCopy"; range: Range }
  | { kind: "attributed" | "respell"; range: Range; text: string };

export const rangeOf = (node: Node): Range => ({ start: node.start!, end: node.end! });

/** Source text, with the edits inside it. */
export const copy = (start: number, end: number): Piece => ({ kind: "copy", range: { start, end } });

/**
 * A second copy of some source text, which is there only for its type. It counts as scaffolding, so no error is
 * reported twice.
 */
export const silentCopy = (start: number, end: number): Piece => ({ kind: "silentCopy", range: { start, end } });

/** A silent copy that leaves out any edit of exactly that range, such as a call that is wrapped around it. */
export const bareSilentCopy = (range: Range): Piece => ({ kind: "bareSilentCopy", range });

/** Generated text whose errors belong to `range`. */
export const attributed = (text: string, range: Range): Piece => ({ kind: "attributed", range, text });

/** Text of the same length in place of `range`. */
export const respell = (text: string, range: Range): Piece => ({ kind: "respell", range, text });

interface NestedEdit extends Range {
  pieces: Piece[];
}

/**
 * Builds the text of a view, and the segments that map it to the source. `applyEdits` cannot do this job: here an edit
 * may copy parts of the source, even twice, and the edits inside those parts are made in each copy. Of two edits of the
 * same range, the one that was added first is the outer.
 */
export class Rewriter {
  private readonly edits: NestedEdit[] = [];
  private readonly open = new Set<NestedEdit>();
  private readonly segments: Segment[] = [];
  private text = "";

  constructor(private readonly source: string) {}

  replace({ start, end }: Range, ...pieces: Piece[]): void {
    this.edits.push({ start, end, pieces });
  }

  finish(): { text: string; segments: Segment[] } {
    this.edits.sort((a, b) => a.start - b.start || b.end - a.end);
    this.writeRange({ start: 0, end: this.source.length }, true);
    return { text: this.text, segments: this.segments };
  }

  private writeRange({ start, end }: Range, isMapped: boolean, isBare = false): void {
    let position = start;
    const copyUpTo = (to: number): void =>
      this.append(this.source.slice(position, to), isMapped && { start: position, end: to }, true);
    for (let index = firstWhere(this.edits, (edit) => edit.start >= start); index < this.edits.length; index++) {
      const edit = this.edits[index];
      if (edit.start >= end) break;
      if (edit.start < position || edit.end > end || this.open.has(edit)) continue;
      if (isBare && edit.start === start && edit.end === end) continue;
      copyUpTo(edit.start);
      this.open.add(edit);
      this.write(edit.pieces, isMapped);
      this.open.delete(edit);
      position = edit.end;
    }
    copyUpTo(end);
  }

  private write(piece: Piece, isMapped: boolean): void {
    if (typeof piece === "string") this.text += piece;
    else if (Array.isArray(piece)) for (const each of piece) this.write(each, isMapped);
    else if ("text" in piece) this.append(piece.text, isMapped && piece.range, piece.kind === "respell");
    else this.writeRange(piece.range, isMapped && piece.kind === "copy", piece.kind === "bareSilentCopy");
  }

  private append(text: string, source: Range | false, isCopy: boolean): void {
    const start = this.text.length;
    this.text += text;
    if (source && text) this.segments.push({ view: { start, end: this.text.length }, source, isCopy });
  }
}
