// The printer says what to write as a list of pieces. The writer decides on the white space between them.
import type * as t from "@babel/types";
import type { Range } from "./source-text";

/** A part of the source. Its lines were indented by `from`, and belong at `to`. */
export interface Copy extends Range {
  kind: "copy";
  /** Whether it has not moved, nor has anything around it. Such text is never altered. */
  isUnmoved: boolean;
  from: string;
  to: string;
}

/** Generated code. */
export interface Text {
  kind: "text";
  text: string;
  /** The offset in the source that it stands for. */
  origin?: number;
  /** An offset in the source on whose line it belongs. */
  onLineOf?: number;
  /** What the source calls an identifier. */
  name?: string;
}

/** Where generated code would start a line. */
export interface Break {
  kind: "break";
  indent: string;
  isDouble?: boolean;
}

/** A comment of a node that has moved or is new. */
export interface MovedComment {
  kind: "comment";
  comment: t.Comment;
  side: "leading" | "trailing";
  indent: string;
  isOnStatement?: boolean;
}

/** A place for the comments in a range that are written nowhere else. */
export interface LeftoverComments extends Range {
  kind: "leftoverComments";
  /** How many of the pieces before this one stand for the range. */
  pieceCount: number;
  indent: string;
}

/** The end of a statement that goes without its semicolon. */
export interface MissingSemicolon {
  kind: "missingSemicolon";
}

export type Piece = Copy | Text | Break | MovedComment | LeftoverComments | MissingSemicolon;
