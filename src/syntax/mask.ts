import { applyEdits, type Edit, overwrite } from "../util/edits";
import type { Site } from "./sites";

/**
 * The ranges from which a stand-in is taken: the letter that replaces `#` in a masked text. They are Canadian
 * syllabics, CJK and Hangul, which can start an identifier in every edition of ECMAScript.
 */
const LETTERS = [
  [0x1401, 0x166c],
  [0x4e00, 0x9fa5],
  [0xac00, 0xd7a3],
];

function* unusedLetters(code: string): Generator<string, undefined> {
  const used = new Set(Array.from(code.matchAll(/\\u\{?0*([\da-f]{4})/gi), (match) => parseInt(match[1], 16)));
  for (const [letter] of code.matchAll(/[\u1401-\ud7a3]/g)) used.add(letter.charCodeAt(0));
  for (const [first, last] of LETTERS) {
    for (let unit = first; unit <= last; unit++) if (!used.has(unit)) yield String.fromCharCode(unit);
  }
}

/** Gives out letters that the text lacks, so that no masked name collides with a real one. */
export function standInsFor(code: string): () => string {
  const letters = unusedLetters(code);
  // If the text uses them all, any will do. Names are restored by position, so the worst result is a false "already
  // declared".
  return () => letters.next().value ?? "\u1401";
}

export function pickStandIn(code: string): string {
  return standInsFor(code)();
}

/** The text with each site made an ordinary identifier and its modifiers blanked. No offset moves. */
export function maskSource(code: string, sites: Site[], standIn: string | ((site: Site) => string)): string {
  const edits: Edit[] = [];
  for (const site of sites) {
    const { start, end, maskedStart, modifiers = [] } = site;
    const letter = typeof standIn === "string" ? standIn : standIn(site);
    for (const modifier of modifiers) edits.push(overwrite(modifier.start, " ".repeat(modifier.word.length)));
    edits.push(overwrite(start, maskedStart === start ? letter : ` ${letter.repeat(end - maskedStart)}`));
  }
  return applyEdits(code, edits);
}
