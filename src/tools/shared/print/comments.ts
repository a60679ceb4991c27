import type * as t from "@babel/types";
import { append } from "../../../util/maps";
import type { Break, LeftoverComments, Piece, MovedComment } from "./pieces";
import type { SourceText } from "./source-text";

/**
 * Gives each of the source's comments one place. Most are in copied text. Any other goes with a node that it is
 * attached to, or else stays where the code around it was. The compiler's own comments have no `loc`, and all stay.
 */
export function placeComments(source: SourceText, pieces: Piece[]): Exclude<Piece, LeftoverComments>[] {
  const placed = new Set(pieces.filter((piece) => piece.kind === "copy").flatMap((copy) => source.commentsIn(copy)));
  const chosen = new Map<Piece, t.Comment>();
  const moved = pieces.filter((piece) => piece.kind === "comment");
  const choose = (isGood: (piece: MovedComment, comment: t.Comment) => boolean): void => {
    for (const piece of moved) {
      const { loc } = piece.comment;
      const [comment] = loc ? source.commentsIn({ start: loc.start.index, end: loc.end.index }) : [];
      if (!comment || placed.has(comment) || !isGood(piece, comment)) continue;
      placed.add(comment);
      chosen.set(piece, comment);
    }
  };
  // The parser attaches a comment to both its neighbours. One that ends a line of code is about that code.
  choose(({ side }, comment) => (side === "trailing") === endsLineOfCode(source, comment));
  choose(() => true);

  const orphans = new Map<Piece, MovedComment[]>();
  pieces.forEach((piece, index) => {
    if (piece.kind !== "leftoverComments") return;
    for (const comment of source.commentsIn(piece).filter((each) => !placed.has(each))) {
      placed.add(comment);
      const host = lineStartFor(source, comment, pieces.slice(index - piece.pieceCount, index)) ?? piece;
      append(orphans, host, {
        kind: "comment",
        comment,
        side: host === piece ? "trailing" : "leading",
        indent: host.indent,
      });
    }
  });

  const result: Exclude<Piece, LeftoverComments>[] = [];
  for (const piece of pieces) {
    if (piece.kind === "comment" && piece.comment.loc) {
      if (chosen.has(piece)) result.push({ ...piece, comment: chosen.get(piece)! });
    } else if (piece.kind !== "leftoverComments") result.push(piece);
    if (orphans.has(piece)) result.push(...orphans.get(piece)!);
  }
  return result;
}

/** For a comment whose node is gone: the start of the line that holds the code that came after it. */
function lineStartFor(source: SourceText, comment: t.Comment, pieces: Piece[]): Break | undefined {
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
