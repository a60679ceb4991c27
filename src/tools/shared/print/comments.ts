import type * as t from "@babel/types";
import { append } from "../../../util/maps";
import type { Break, Leftovers, Piece, Remark } from "./pieces";
import type { SourceText } from "./source-text";

/**
 * Gives each of the source's comments one place. Most are in copied text. Any other goes with a node that it is
 * attached to, or else stays where the code around it was. The compiler's own comments have no `loc`, and all stay.
 */
export function placeComments(source: SourceText, pieces: Piece[]): Exclude<Piece, Leftovers>[] {
  const placed = new Set(pieces.flatMap((piece) => (piece.kind === "copy" ? source.commentsIn(piece) : [])));
  const chosen = new Map<Piece, t.Comment>();
  const remarks = pieces.filter((piece) => piece.kind === "comment");
  const choose = (isGood: (remark: Remark, comment: t.Comment) => boolean): void => {
    for (const remark of remarks) {
      const { loc } = remark.comment;
      const [comment] = loc ? source.commentsIn({ start: loc.start.index, end: loc.end.index }) : [];
      if (!comment || placed.has(comment) || !isGood(remark, comment)) continue;
      placed.add(comment);
      chosen.set(remark, comment);
    }
  };
  // The parser attaches a comment to both its neighbours. One that ends a line of code is about that code.
  choose(({ side }, comment) => (side === "trailing") === endsLineOfCode(source, comment));
  choose(() => true);

  const orphans = new Map<Piece, Remark[]>();
  pieces.forEach((piece, index) => {
    if (piece.kind !== "leftovers") return;
    for (const comment of source.commentsIn(piece).filter((each) => !placed.has(each))) {
      placed.add(comment);
      const host = hostOf(source, comment, pieces.slice(index - piece.pieceCount, index)) ?? piece;
      append(orphans, host, {
        kind: "comment",
        comment,
        side: host === piece ? "trailing" : "leading",
        indent: host.indent,
      });
    }
  });

  return pieces.flatMap((piece): Exclude<Piece, Leftovers>[] => {
    if (piece.kind === "comment" && piece.comment.loc) {
      return chosen.has(piece) ? [{ ...piece, comment: chosen.get(piece)! }] : [];
    }
    return [...(piece.kind === "leftovers" ? [] : [piece]), ...(orphans.get(piece) ?? [])];
  });
}

/** For a comment whose node is gone: the start of the line that holds the code that came after it. */
function hostOf(source: SourceText, comment: t.Comment, pieces: Piece[]): Break | undefined {
  let host: Break | undefined;
  let latest: Break | undefined;
  let nearest = source.text.length;
  for (const piece of pieces) {
    if (piece.kind === "break") latest = piece;
    if (piece.kind !== "copy" || piece.start < comment.end! || piece.start >= nearest) continue;
    [host, nearest] = [latest, piece.start];
  }
  return host;
}

export function endsLine(source: SourceText, { end }: t.Comment): boolean {
  return source.breaksBetween(end!, source.skipSpace(end!)) > 0;
}

function endsLineOfCode(source: SourceText, comment: t.Comment): boolean {
  return source.breaksBefore(comment.start!) === 0 && endsLine(source, comment);
}

/** The comment as one that neither holds a line break nor needs one. */
export function inlineComment({ value }: t.Comment): string {
  return `/*${value.replace(/[\n\r\u2028\u2029]\s*/g, " ").replaceAll("*/", "* /")}*/`;
}
