/** Replaces the text from `start` up to `end`. Both are offsets in the text as it was before any edit. */
export type Edit = [start: number, end: number, text: string];

/** From first to last. An insertion comes before a replacement that starts at the same offset. */
export function sortEdits(edits: readonly Edit[]): Edit[] {
  return edits.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
}

/** `text` with all the edits made. They may come in any order, but must not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let done = 0;
  for (const [start, end, replacement] of sortEdits(edits)) {
    result += text.slice(done, start) + replacement;
    done = end;
  }
  return result + text.slice(done);
}

/** An edit that writes over as many characters as `text` has, so that no offset moves. */
export function overwrite(start: number, text: string): Edit {
  return [start, start + text.length, text];
}
