/** What ends a line in JavaScript. */
export const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;

/**
 * Tries a sticky (`y`) pattern at `index`, or searches with a global (`g`) one from there. After a match, the pattern's
 * `lastIndex` is where the match ends.
 */
export function matchesAt(pattern: RegExp, text: string, index: number): boolean {
  pattern.lastIndex = index;
  return pattern.test(text);
}
