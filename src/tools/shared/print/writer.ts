import { endsLine, inlineComment, placeComments } from "./comments";
import { ontoOneLine } from "./one-line";
import { Output } from "./output";
import type { Break, Copy, Piece, MovedComment, Text } from "./pieces";
import { CONTINUES, type Range, reindent, type SourceText } from "./source-text";

/** A line break after these words, or before these tokens, would change what the code means. */
const NO_BREAK_AFTER =
  /(?<![\w$.#])(?:return|throw|yield|break|continue|async|using|accessor|abstract|declare|override|readonly|public|private|protected|static)[ \t]*(?:\/\*.*\*\/[ \t]*)?$/;
const NO_BREAK_BEFORE = /^(?:=>|\+\+|--|!|(?:as|satisfies)(?![\w$]))/;
/** Two characters that would be read as one token. */
const FUSES = /^(?:[\w$\x80-\uffff][\w$\\\x80-\uffff]|\+\+|--|\/[/*])/;

/** What is about to be written. */
interface Next {
  /** Its first few characters. */
  text: string;
  /** The same from its first token on, or nothing if it is all white space and comments. */
  token: string;
  /** Whether a line break comes before that token. */
  breaksFirst?: boolean;
  /** The offset in the source on whose line it belongs. */
  onLineOf?: number;
}

/**
 * Joins pieces so that they mean together what they mean apart. With `keepsLines`, generated code adds no line and
 * the source's code stays on its own. Without, generated code is laid out to be read, and moved code is indented anew.
 */
export class Writer {
  private readonly output: Output;
  /** The breaks and comments since the last code. How they can be written depends on the code after them. */
  private waiting: (Break | MovedComment)[] = [];
  /** Whether the last code ended a statement without its semicolon, and on which line. */
  private lineWithoutSemicolon: number | undefined;
  /** Set while a line has to end before more is written, to the indentation of the next. */
  private owedBreak: string | undefined;
  /** The last line that the output may reach, if the unmoved text to come is to keep its lines. */
  private limit = 0;
  /** The last text with a token in it. */
  private lastCode = "";

  constructor(
    private readonly source: SourceText,
    private readonly keepsLines: boolean,
  ) {
    this.output = new Output(source);
  }

  write(all: Piece[]): Output {
    const { source } = this;
    const pieces = placeComments(source, all);
    const limits: number[] = [];
    for (let index = pieces.length - 1, limit = source.lineAt(source.text.length); index >= 0; index--) {
      const piece = pieces[index];
      const holdsLines = piece.kind === "copy" && piece.isUnmoved && source.breaksBetween(piece.start, piece.end) > 0;
      limits[index] = limit = holdsLines ? source.lineAt(piece.start) : limit;
    }
    pieces.forEach((piece, index) => {
      this.limit = limits[index];
      if (piece.kind === "text") this.writeText(piece);
      else if (piece.kind === "copy") this.writeCopy(piece);
      else if (piece.kind === "missingSemicolon") this.lineWithoutSemicolon ??= this.output.line;
      else this.waiting.push(piece);
    });
    this.prepareFor({ text: "\n", token: "", onLineOf: source.text.length });
    this.output.finish();
    return this.output;
  }

  private writeText({ text, origin, onLineOf, name }: Text): void {
    this.prepareFor({ text, token: text.trimStart(), onLineOf });
    this.output.mapTo(origin, name);
    this.output.write(text);
    if (text.trim()) this.lastCode = this.output.tail;
  }

  private writeCopy(copy: Copy): void {
    const { source, output } = this;
    const { start, end } = copy;
    const head = (from: number): string => source.text.slice(from, Math.min(end, from + 12));
    const firstToken = Math.min(end, source.nextToken(start));
    const fits = (): boolean => output.line <= source.lineAt(start) && source.lineAt(end) <= this.limit;
    const keepsBreaks = (): boolean => !this.keepsLines || copy.isUnmoved || fits();
    // What waits to be written may yet take up the line that this text needs.
    const isSure = !this.keepsLines || copy.isUnmoved || (fits() && this.waiting.length === 0);
    const breaksFirst = isSure && source.breaksBetween(start, firstToken) > 0;
    const text = isSure ? head(start) : head(start).replace(/^\s+/, " ");
    this.prepareFor({ text, token: head(firstToken), breaksFirst, onLineOf: start });

    if (!this.keepsLines) this.copyReindented(copy, copy.from, copy.to);
    else if (keepsBreaks() || !source.breaksBetween(start, end)) this.copyOntoItsLines(copy);
    else return this.copyOntoOneLine(copy);

    if (firstToken < end) this.lastCode = output.tail;
    const open = source.missingSemicolonsIn(copy).at(-1);
    if (open !== undefined && source.nextToken(open) >= end)
      this.lineWithoutSemicolon = output.line - source.breaksBetween(open, end);
  }

  /** If no line could end before the text, as after `return`, the missing lines are added at its first line break. */
  private copyOntoItsLines({ start, end }: Range): void {
    const { source, output } = this;
    const line = source.lineAt(start);
    const missing = line - output.line;
    const split = missing > 0 && source.lineAt(end) > line ? source.lines.offsetOf(line + 1, 0) : end;
    output.copy({ start, end: split });
    if (split === end) return;
    if (!source.isInLiteral(split)) output.write(source.newline.repeat(missing));
    output.copy({ start: split, end });
  }

  private copyOntoOneLine(range: Range): void {
    let done = range.start;
    for (const { start, end, text } of ontoOneLine(this.source, range)) {
      this.output.copy({ start: done, end: start });
      if (text.trim()) this.output.mapTo(start);
      this.output.write(text);
      done = end;
    }
    this.lastCode = this.output.tail;
  }

  private copyReindented({ start, end }: Range, from: string, to: string): void {
    const { source, output } = this;
    let done = start;
    const indents = from === to ? [] : source.text.slice(start, end).matchAll(/(?<=[\n\r])(?![\n\r])[ \t]*/g);
    for (const { 0: indent, index } of indents) {
      if (source.isInLiteral(start + index)) continue;
      output.copy({ start: done, end: start + index });
      output.write(reindent(indent, from, to));
      done = start + index + indent.length;
    }
    output.copy({ start: done, end });
  }

  /** Writes what has to come between the last code and the next. */
  private prepareFor(next: Next): void {
    const { output, waiting } = this;
    const isDue = waiting.length > 0 || this.lineWithoutSemicolon !== undefined || this.canReach(next.onLineOf);
    if (!isDue && this.owedBreak === undefined) return this.writeSpace(undefined, next.text);
    const startsStatement = waiting.some(({ kind }) => kind === "break");
    const mayBreak =
      startsStatement ||
      !(NO_BREAK_AFTER.test(this.lastCode.slice(-80)) || (!next.breaksFirst && NO_BREAK_BEFORE.test(next.token)));
    const willBreak =
      next.breaksFirst || (this.keepsLines ? this.canReach(next.onLineOf) && mayBreak : startsStatement);
    if (this.lineWithoutSemicolon !== undefined && next.token) {
      const isApart = (willBreak || output.line > this.lineWithoutSemicolon) && !CONTINUES.test(next.token);
      if (!isApart && !next.token.startsWith("}")) output.write(";");
      this.lineWithoutSemicolon = undefined;
    }

    let space: Break | " " | undefined;
    for (const piece of waiting) {
      if (piece.kind === "break") space = this.keepsLines ? " " : piece;
      else space = this.writeComment(piece, space, mayBreak);
    }
    if (waiting.length > 0) this.waiting = [];
    if (/^[ \t]*[\n\r]/.test(next.text)) this.owedBreak = undefined;
    if (mayBreak) this.reach(next.onLineOf, /^\s/.test(next.text));
    this.writeSpace(space, next.text);
  }

  private writeSpace(space: Break | " " | undefined, next: string): void {
    const { output, source } = this;
    if (typeof space === "object") output.write(source.newline.repeat(space.isDouble ? 2 : 1) + space.indent);
    else if (this.owedBreak !== undefined) output.write(source.newline + this.owedBreak);
    else if (space ? /\S/.test(output.tail.slice(-1)) && /^\S/.test(next) : this.wouldFuse(next)) output.write(" ");
    this.owedBreak = undefined;
  }

  private wouldFuse(next: string): boolean {
    const last = this.output.tail.slice(-1);
    return FUSES.test(last + next.charAt(0)) && !/\s/.test(last + next[0]) && !next.startsWith("${");
  }

  private canReach(offset: number | undefined): offset is number {
    if (!this.keepsLines || offset === undefined) return false;
    const line = this.source.lineAt(offset);
    return this.output.line < line && line <= this.limit;
  }

  /** Ends lines until the output is on the line of `offset`. */
  private reach(offset: number | undefined, bringsSpace = false): void {
    if (!this.canReach(offset)) return;
    const { source, output } = this;
    output.write(
      source.newline.repeat(source.lineAt(offset) - output.line) + (bringsSpace ? "" : source.indentAt(offset)),
    );
    this.owedBreak = undefined;
  }

  /** Writes `space` and the comment. Returns the white space that has to follow it. */
  private writeComment(
    piece: MovedComment,
    space: Break | " " | undefined,
    mayBreak: boolean,
  ): Break | " " | undefined {
    const { source, output, keepsLines } = this;
    const { comment, side, indent } = piece;
    const lineBreak: Break = { kind: "break", indent };
    const range = comment.loc && { start: comment.start!, end: comment.end! };
    const isLine = comment.type === "CommentLine";
    const laysOut = !keepsLines && mayBreak;

    if (mayBreak) this.reach(range?.start);
    const hadOwnLine = range && side === "trailing" && source.breaksBefore(range.start) > 0;
    this.writeSpace(laysOut && hadOwnLine ? lineBreak : (space ?? (side === "trailing" ? " " : undefined)), "/");

    // The compiler writes a line comment only where a line has to end.
    const fits =
      !keepsLines ||
      !range ||
      (output.line === source.lineAt(range.start) && source.lineAt(range.end) + +isLine <= this.limit);
    const isAsWritten = (isLine || (!!range && source.breaksBetween(range.start, range.end) > 0)) && mayBreak && fits;
    if (isAsWritten && range) this.copyReindented(range, keepsLines ? indent : source.indentAt(range.start), indent);
    else output.write(isAsWritten ? `//${comment.value}` : inlineComment(comment));
    if (isAsWritten && isLine) this.owedBreak = indent;

    if (side === "trailing") return undefined;
    return laysOut && (range ? endsLine(source, comment) : piece.isOnStatement) ? lineBreak : " ";
  }
}
