import type { Site } from "./sites";

/** A letter that the text lacks, so that no masked name collides with a real one. */
export function pickStandIn(code: string): string {
  const used = new Set(Array.from(code.matchAll(/\\u\{?0*([\da-f]{4})/gi), (match) => parseInt(match[1], 16)));
  if (!used.has(0x1401) && !code.includes("\u1401")) return "\u1401";
  for (let index = 0; index < code.length; index++) used.add(code.charCodeAt(index));
  // Canadian syllabics, then CJK and Hangul: letters in every edition of ECMAScript.
  for (const [first, last] of [
    [0x1401, 0x166c],
    [0x4e00, 0x9fa5],
    [0xac00, 0xd7a3],
  ]) {
    for (let unit = first; unit <= last; unit++) if (!used.has(unit)) return String.fromCharCode(unit);
  }
  // Names are restored by position, so a letter that is in use risks only a false "already declared".
  return "\u1401";
}

/** The text with each site made an ordinary identifier and its modifiers blanked. No offset moves. */
export function maskSource(code: string, sites: Site[], standIn: string): string {
  const edits: [start: number, text: string][] = [];
  for (const { start, end, maskedStart, modifiers = [] } of sites) {
    for (const modifier of modifiers) edits.push([modifier.start, " ".repeat(modifier.word.length)]);
    edits.push([start, maskedStart === start ? standIn : ` ${standIn.repeat(end - maskedStart)}`]);
  }
  edits.sort(([a], [b]) => a - b);

  let masked = "";
  for (const [start, text] of edits) masked += code.slice(masked.length, start) + text;
  return masked + code.slice(masked.length);
}
