import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { LINE_BREAK } from "../../../util/patterns";
import type { Range, SourceText } from "./source-text";

const [TAB, LINE_FEED, CARRIAGE_RETURN, SPACE] = [9, 10, 13, 32];

const endsLine = (unit: number): boolean =>
  unit === LINE_FEED || unit === CARRIAGE_RETURN || unit === 0x2028 || unit === 0x2029;

const IS_IN_WORD = Array.from({ length: 128 }, (_, unit) => /[\w$#]/.test(String.fromCharCode(unit)));

/** Text with its source map, built from the start. */
export class Output {
  code = "";
  /** What was last added. Reading the end of `code` would flatten that string each time. */
  tail = "";
  private readonly segments: SourceMapSegment[][] = [[]];
  private readonly names = new Map<string, number>();
  private column = 0;

  constructor(private readonly source: SourceText) {}

  /** Counts from 0. */
  get line(): number {
    return this.segments.length - 1;
  }

  get map(): { names: string[]; mappings: string } {
    return { names: [...this.names.keys()], mappings: encode(this.segments) };
  }

  /** Node's test runner counts a file's top level as run only if both ends of the text lead back to the source. */
  finish(): void {
    const first = this.segments.find((segments) => segments.length > 0);
    if (first?.[0].length === 1) first.splice(0, 1, [first[0][0], 0, 0, 0], [first[0][0] + 1]);
    const last = this.segments.findLast((segments) => segments.length > 0);
    if (last?.at(-1)!.length === 1) this.mapTo(this.source.text.trimEnd().length);
  }

  /** Maps what is written next to an offset in the source, or to nothing. */
  mapTo(origin: number | undefined, name?: string): void {
    const segments = this.segments.at(-1)!;
    if (origin === undefined) {
      if (segments.at(-1)?.length !== 1) segments.push([this.column]);
      return;
    }
    const { line, character } = this.positionOf(origin);
    if (name && !this.names.has(name)) this.names.set(name, this.names.size);
    segments.push(name ? [this.column, 0, line, character, this.names.get(name)!] : [this.column, 0, line, character]);
  }

  write(text: string): void {
    this.append(text);
    if (!LINE_BREAK.test(text)) return void (this.column += text.length);
    const [, ...lines] = text.split(LINE_BREAK);
    this.segments.push(...lines.map(() => []));
    this.column = lines.at(-1)!.length;
  }

  /** Copies a part of the source, and maps each word and each sign in it. */
  copy({ start, end }: Range): void {
    const source = this.source.text;
    this.append(source.slice(start, end));
    let { line, character } = this.positionOf(start);
    let { column } = this;
    let segments = this.segments.at(-1)!;
    let wasInWord = false;
    for (let offset = start; offset < end; offset++, column++, character++) {
      const unit = source.charCodeAt(offset);
      const isInWord = unit < 128 ? IS_IN_WORD[unit] : !endsLine(unit);
      if (endsLine(unit)) {
        if (unit === CARRIAGE_RETURN && source.charCodeAt(offset + 1) === LINE_FEED) continue;
        this.segments.push((segments = []));
        line++;
        column = character = -1;
      } else if (unit !== SPACE && unit !== TAB && !(isInWord && wasInWord))
        segments.push([column, 0, line, character]);
      wasInWord = isInWord;
    }
    this.column = column;
  }

  private positionOf(offset: number): { line: number; character: number } {
    const line = this.source.lineAt(offset);
    return { line, character: offset - this.source.lines.offsetOf(line, 0) };
  }

  private append(text: string): void {
    this.code += text;
    if (text) this.tail = text;
  }
}
