import { applyEdits } from "../../../util/edits";

export interface Edit {
  start: number;
  end: number;
  text: string;
  /** Where `text` stands in the real file, if it was moved from there. */
  origin?: number;
}

export function insertion(at: number, text: string, origin?: number): Edit {
  return { start: at, end: at, text, origin };
}

/** A text with some edits made, which can tell where each of its characters came from. */
export class EditedText {
  readonly text: string;
  private readonly edits: Edit[];

  constructor(
    readonly original: string,
    edits: Edit[],
  ) {
    this.edits = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
    this.text = applyEdits(
      original,
      this.edits.map(({ start, end, text }) => [start, end, text]),
    );
  }

  get movesText(): boolean {
    return this.edits.some(({ start, end, text }) => text.length !== end - start);
  }

  originOf(offset: number): number {
    let growth = 0;
    for (const { start, end, text, origin } of this.edits) {
      const within = offset - growth - start;
      if (within < 0) break;
      if (within < text.length) return origin === undefined ? Math.min(start + within, end) : origin + within;
      growth += text.length - (end - start);
    }
    return offset - growth;
  }
}
