import { distance } from "fastest-levenshtein";

/** The likeliest name that `name` is a misspelling of. */
export function nearestName(name: string, names: string[]): string | undefined {
  const allowed = name.length > 3 ? 2 : 1;
  const edits = (other: string): number => distance(name.toLowerCase(), other.toLowerCase());
  return names.filter((other) => edits(other) <= allowed).sort((a, b) => edits(a) - edits(b))[0];
}
