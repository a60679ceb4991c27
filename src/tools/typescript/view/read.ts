import { type HostError, isHostError } from "../../../syntax/host-errors";
import type { ParsedSource } from "../../../syntax/parse";
import { findCandidates, sitesInBrokenText, type Site } from "../../../syntax/sites";
import { applyEdits, overwrite } from "../../../util/edits";
import { matchesAt } from "../../../util/patterns";
import { type Dialect, readSource } from "../../shared/read-source";
import type { Range } from "./position-map";

/** What could be made of a text that may be half typed. */
export interface Reading {
  /** Missing if no part of the text could be blanked to make it parse. */
  parsed?: ParsedSource;
  /** The source with `broken` blanked. */
  text: string;
  broken?: Range;
  /** The names in `broken` that look like private parameters. */
  guesses: Site[];
  error?: HostError;
  /** Near misses, such as `static memo`. The misspelling in each is blanked in `text`. */
  nearMisses?: HostError[];
}

const DECLARES = /\s*(?:[=:?,)]|$)/y;
const COMMENT_START = /(?:^|\s)\/\/|^\s*\/?\*+\s(?!.*\*\/)/;
const LONE_HASH = /(?<![.\p{ID_Continue}"'`])#(?![\p{ID_Continue}$!\\])/gu;

/** Each costs several parses, and the rest are reported once these are mended. */
const MOST_NEAR_MISSES = 10;

/** `undefined` for a text with neither private parameters nor near misses. */
export function read(source: string, dialect: Dialect): Reading | undefined {
  const nearMisses: HostError[] = [];
  let text = source;
  let whole = attempt(text, dialect);
  // A misspelt parameter is mended in the text that TypeScript sees. Otherwise it would stop at a syntax error of its
  // own.
  while (nearMisses.length < MOST_NEAR_MISSES) {
    const result = whole ?? attempt(text, dialect, false);
    const error = isHostError(result) ? result : result?.hostErrors[0];
    if (!error?.misspelling) break;
    nearMisses.push(error);
    text = blanked(text, error.misspelling, /./g);
    whole = attempt(text, dialect);
  }
  const reading = readMended(text, dialect, whole);
  nearMisses.push(...(reading?.parsed?.hostErrors.filter(({ explanation }) => explanation) ?? []));
  return nearMisses.length > 0 ? { text, guesses: [], ...reading, nearMisses } : reading;
}

function readMended(source: string, dialect: Dialect, whole: ReturnType<typeof attempt>): Reading | undefined {
  if (whole && !isHostError(whole))
    return whole.sites.length > 0 ? { parsed: whole, text: source, guesses: [] } : undefined;

  const guesses = sitesInBrokenText(
    source,
    findCandidates(source).filter((site) => !looksCommentedOut(source, site)),
  );
  const looksDeclared = ({ end }: Site): boolean => matchesAt(DECLARES, source, end);
  if (!guesses.some(looksDeclared)) return undefined;

  // An error before the first private parameter is not thrown, as the plain text has it too.
  const position = (whole ?? firstError(source, dialect))?.pos;
  for (const [broken, blanks] of position === undefined ? [] : suspects(source, position)) {
    const text = blanked(source, broken, blanks);
    const parsed = attempt(text, dialect);
    if (!parsed || isHostError(parsed)) continue;
    const inside = guessesIn(source, broken, guesses);
    if (parsed.sites.length === 0 && inside.length === 0) return undefined;
    if (parsed.diagnostics.length === 0) return { parsed, text, broken, guesses: inside, error: whole };
  }
  return position === undefined ? undefined : { text: source, guesses, error: whole };
}

/** The text with a space for each character in a range that matches `characters`. */
function blanked(text: string, { start, end }: Range, characters: RegExp): string {
  return applyEdits(text, [overwrite(start, text.slice(start, end).replace(characters, " "))]);
}

/** A rough test, for a text that no parser can read. It keeps `// see (#intro)` from passing for a parameter. */
function looksCommentedOut(source: string, { start }: Site): boolean {
  return COMMENT_START.test(source.slice(source.lastIndexOf("\n", start) + 1, start));
}

function attempt(text: string, dialect: Dialect, errorRecovery = true): ParsedSource | HostError | undefined {
  try {
    return readSource(text, dialect, errorRecovery);
  } catch (error) {
    if (isHostError(error)) return error;
    throw error;
  }
}

/**
 * Finds the first syntax error in a text whose error comes before any private parameter. The parser throws only errors
 * that follow one, so one is put at the very start.
 */
function firstError(source: string, dialect: Dialect): { pos: number } | undefined {
  const prefix = "(#a)=>0;";
  const result = attempt(prefix + source.replace(/^#!/, "//"), dialect);
  return isHostError(result) ? { pos: result.pos - prefix.length } : undefined;
}

/**
 * The lines to try blanking, each with a pattern for the characters to blank: the line of the error and the two before
 * it, first whole, and then with their braces kept.
 */
function suspects(source: string, position: number): [Range, RegExp][] {
  const lines: Range[] = [];
  const lineEnd = source.indexOf("\n", position);
  for (let end = lineEnd < 0 ? source.length : lineEnd; end > 0 && lines.length < 3;) {
    const start = source.lastIndexOf("\n", end - 1) + 1;
    if (source.slice(start, end).trim()) lines.push({ start, end });
    end = start - 1;
  }
  return [/[^\r]/g, /[^\r{}]/g].flatMap((blanks) => lines.map((line): [Range, RegExp] => [line, blanks]));
}

/** In the line being typed, a name may be incomplete, down to the `#` alone. */
function guessesIn(source: string, { start, end }: Range, guesses: Site[]): Site[] {
  const isInside = (site: Site): boolean => start <= site.start && site.end <= end;
  const begun = findCandidates(source).filter(
    (site) =>
      isInside(site) && source[site.start - 1] !== "." && guesses.some(({ name }) => name.startsWith(site.name)),
  );
  const lone = Array.from(source.slice(start, end).matchAll(LONE_HASH), ({ index }) => start + index);
  return [...begun, ...lone.map((hash) => ({ name: "#", start: hash, end: hash + 1, maskedStart: hash }))];
}
