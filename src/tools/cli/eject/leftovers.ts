// Looks for private parameters in text that no parser can read, so that eject can name what it has not rewritten.
import { Scanner } from "../../../syntax/scanner";

const NAME = String.raw`#[\p{ID_Start}$_\\][\p{ID_Continue}$\\]{0,200}`;
const MODIFIER = String.raw`(?:static|protected)\s*`;

/** After a comment, the `(` or `,` is out of sight, so a list is told by what follows the name. */
const IN_SCRIPT = new RegExp(
  [
    String.raw`#(?<=[(,]\s*(?:${MODIFIER})?#)(?![\w$]+\s+in\s)(?=[\p{ID_Start}$_\\])`,
    String.raw`(?<![.\w])${NAME}\s*(?:/\*.{0,200}?\*/\s*)?=>`,
    String.raw`#(?<=[(,]\s*(?:(?://.{0,200}\r?\n|/\*(?:(?!\*/)[^]){0,500}\*/)\s*){1,9}(?:${MODIFIER})?#)`,
  ].join("|"),
  "gu",
);

/** Stricter, as `(#intro)` and `(#fff, #000)` are all over prose and styles. */
const IN_OTHER_TEXT = new RegExp(
  [
    String.raw`#(?<=[(,]\s*${MODIFIER}#)`,
    String.raw`(?=#)(?<=[(,]\s*)${NAME}(?:\s*=|[^()\n]{0,200}\)\s*=>)`,
    String.raw`#(?<=\bfunction\b[\s\w$*]{0,99}\((?:[^()]{0,200},)?\s*#)(?!\d)`,
    String.raw`(?=#)(?<=(?<![\w:-])[\w$]{1,99}\((?:[\w$\s,]{0,200},)?\s*)${NAME}\)\s*\{`,
  ].join("|"),
  "u",
);

/** The places among `indexes` that are in strings or comments. None if the scanner cannot make sense of all of it. */
function placesInText(code: string, indexes: number[]): number[] {
  const scanner = new Scanner(code);
  const inText = indexes.filter((index) => scanner.advanceTo(index) === "text");
  return scanner.advanceTo(code.length) === "code" ? inText : [];
}

/** The index of the first `#` in a broken script that may well declare a parameter. */
export function findInBrokenScript(code: string): number | undefined {
  const indexes = Array.from(code.matchAll(IN_SCRIPT), ({ index }) => index);
  if (indexes.length === 0) return undefined;
  const inText = new Set(placesInText(code, indexes));
  // Where an open quote spoils the whole, a line may still make sense alone.
  let next = 0;
  for (const { 0: line, index: start } of code.matchAll(/.+/g)) {
    const doubtful: number[] = [];
    for (; indexes[next] < start + line.length; next++) {
      if (!inText.has(indexes[next])) doubtful.push(indexes[next] - start);
    }
    if (doubtful.length === 0) continue;
    const cleared = new Set(placesInText(line, doubtful));
    const found = doubtful.find((index) => !cleared.has(index));
    if (found !== undefined) return start + found;
  }
  return undefined;
}

/** The index of the first `#` that reads like a private parameter in prose, markup or a template. */
export function findInOtherText(text: string): number | undefined {
  return text.includes("#") ? IN_OTHER_TEXT.exec(text)?.index : undefined;
}
