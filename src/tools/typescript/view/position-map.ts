import { firstWhere } from "../../../util/search";

export interface Range {
  start: number;
  end: number;
}

/** A stretch of the view and the source that it stands for. What lies between segments is scaffolding. */
export interface Segment {
  view: Range;
  source: Range;
  /** Whether offsets correspond one to one. Otherwise only the ends do, and the cursor is never put there. */
  isCopy: boolean;
}

const ENDS_A_NAME = /[\p{ID_Continue}$#.]/u;

export class PositionMap {
  /** `segments` are in the order of the view. */
  constructor(
    private readonly source: string,
    private readonly segments: Segment[],
  ) {}

  /** `undefined` for a range that starts in scaffolding. */
  toSource({ start, end }: Range): Range | undefined {
    // What is added after the last public parameter belongs there, not after the private ones.
    const before = end === start && this.segments[this.lastStartingBy(start - 1)];
    if (before && before.isCopy && before.view.end === start)
      return { start: before.source.end, end: before.source.end };
    const first = this.segments[this.lastStartingBy(start)];
    if (!first || start > first.view.end || (start === first.view.end && end > start)) return undefined;
    const from = first.isCopy ? first.source.start + start - first.view.start : first.source.start;
    if (end === start) return { start: from, end: from };
    const last = this.segments[this.lastStartingBy(end - 1)];
    const to = last.isCopy ? last.source.start + Math.min(end, last.view.end) - last.view.start : last.source.end;
    return { start: from, end: Math.max(from, to) };
  }

  /** The source position at or before `offset`, for what needs an answer even in scaffolding. */
  nearestInSource(offset: number): number {
    const exact = this.toSource({ start: offset, end: offset });
    return exact?.start ?? this.segments[this.lastStartingBy(offset)]?.source.end ?? 0;
  }

  /** Where a cursor in the source is in the view. It stays with the name that it follows. */
  toView(offset: number): number {
    const copies = this.segments.filter(({ isCopy }) => isCopy);
    const before = copies.find(({ source }) => source.start < offset && offset <= source.end);
    const after = copies.find(({ source }) => source.start <= offset && offset < source.end);
    const staysBefore = ENDS_A_NAME.test(this.source[offset - 1] ?? "") && this.source[offset] !== "#";
    const segment = staysBefore ? (before ?? after) : (after ?? before);
    if (segment) return segment.view.start + offset - segment.source.start;
    const earlier = copies.filter(({ source }) => source.end <= offset).sort((a, b) => a.source.end - b.source.end);
    return earlier.at(-1)?.view.end ?? 0;
  }

  rangeToView({ start, end }: Range): Range {
    const from = this.toView(start);
    return { start: from, end: Math.max(from, this.toView(end)) };
  }

  private lastStartingBy(offset: number): number {
    return firstWhere(this.segments, ({ view }) => view.start > offset) - 1;
  }
}
