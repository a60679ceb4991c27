import { LINE_BREAK } from "../../util/patterns";
import { firstWhere } from "../../util/search";

export interface LineAndCharacter {
  line: number;
  character: number;
}

/** Converts between offsets and zero-based lines and columns. */
export class Lines {
  private readonly starts: number[];

  constructor(private readonly text: string) {
    const breaks = text.matchAll(new RegExp(LINE_BREAK, "g"));
    this.starts = [0, ...Array.from(breaks, (match) => match.index + match[0].length)];
  }

  offsetOf(line: number, character: number): number {
    return this.starts[line] + character;
  }

  positionOf(offset: number): LineAndCharacter {
    const line = firstWhere(this.starts, (start) => start > offset) - 1;
    return { line, character: offset - this.starts[line] };
  }

  textOf(line: number): string {
    return this.text.slice(this.starts[line], this.starts[line + 1]);
  }
}
