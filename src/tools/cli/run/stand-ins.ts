import { standInsFor } from "../../../syntax/mask";

/** Few words start with these, so a stand-in is unlikely to be a word in one of the tool's own messages. */
const LETTERS = ["q", "z", "j", "x"];
const NAME_PART = String.raw`[\p{ID_Continue}$]`;

/** The words that are masked as comments. `...` is one only before a static parameter. */
export type Marked = "static" | "protected" | "...";
const COMMENT_LENGTH = { static: 2, protected: 5, "...": 1 };

/** The pattern of a whole identifier. */
export const WORD = `${NAME_PART}+`;

/**
 * Chooses what stands for each private name and modifier in a run. A stand-in is ASCII and as long as what it
 * replaces, so no place moves, whether a tool counts bytes, UTF-16 units or characters. It occurs nowhere in the
 * project, so wherever it turns up in a report or a formatted file, it is ours.
 */
export class StandIns {
  /** What each stand-in stands for. */
  readonly originals = new Map<string, string>();
  private readonly chosen = new Map<string, string>();
  private readonly wordsByLetter = new Map<string, Set<string>>();
  private nextRareLetter?: () => string;

  constructor(private readonly text: string) {}

  /** `#acc` becomes `qacc`. `#_unused` and `#MAX` become `_qunused` and `QMAX`, which lint rules read alike. */
  forName(name: string): string {
    return this.choose(name, () => {
      const [, underscores, rest] = /^#(_*)(.*)$/s.exec(name)!;
      const isCapital = /^\p{Lu}/u.test(rest);
      for (const letter of LETTERS) {
        const word = underscores + (isCapital ? letter.toUpperCase() : letter) + rest;
        if (!this.wordsWith(letter).has(word)) return word;
      }
      return underscores + (this.nextRareLetter ??= standInsFor(this.text))() + rest;
    });
  }

  forModifier(word: Marked): string {
    return this.choose(word, () => {
      const comments = [..."QZJXKVWY0123456789"].map((letter) => `/*${letter.repeat(COMMENT_LENGTH[word])}*/`);
      return comments.find((comment) => !this.text.includes(comment)) ?? comments[0];
    });
  }

  private choose(original: string, pick: () => string): string {
    if (!this.chosen.has(original)) {
      this.chosen.set(original, pick());
      this.originals.set(this.chosen.get(original)!, original);
    }
    return this.chosen.get(original)!;
  }

  private wordsWith(letter: string): Set<string> {
    if (!this.wordsByLetter.has(letter)) {
      const pattern = new RegExp(`[${letter}${letter.toUpperCase()}](?<=(?<![\\w$])(_*).)${NAME_PART}*`, "gu");
      const words = Array.from(this.text.matchAll(pattern), ([word, underscores]) => underscores + word);
      this.wordsByLetter.set(letter, new Set(words));
    }
    return this.wordsByLetter.get(letter)!;
  }
}
