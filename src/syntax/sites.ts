import { matchesAt } from "../util/patterns";
import { findModifiers, type Modifier } from "./modifiers";

/** A `#name` in the text. Until a parser confirms it, it may be a class member or part of a string or comment. */
export interface Site {
  /** With the `#`, escapes decoded. */
  name: string;
  start: number;
  end: number;
  /**
   * Where the identifier starts in the masked text. That is `start`, except in `return#a`, where the `#` must become a
   * space to keep the two words apart.
   */
  maskedStart: number;
  /** The `static` or `protected` before it, in order. */
  modifiers?: Modifier[];
}

/** Where a site starts with its modifiers. */
export function outerStart({ start, modifiers }: Site): number {
  return modifiers?.[0]?.start ?? start;
}

/** The name of the site's identifier in the AST, such as "static #memo". */
export function declaredName({ name, modifiers = [] }: Site): string {
  return [...modifiers.map(({ word }) => word), name].join(" ");
}

/** The name of the site at the `#` of `#...rest`. */
export const REST_SITE = "#...";

const ESCAPE = String.raw`\\u(?:[\da-fA-F]{4}|\{[\da-fA-F]+\})`;
const NAME_PART = String.raw`[\p{ID_Continue}$\u200c\u200d]`;
const NAME_START = new RegExp(String.raw`#(?:[\p{ID_Start}$_]|${ESCAPE})|#(?=\.\.\.)`, "gu");
// Bounded, because the engine records each repetition on a stack, and a string may hold megabytes of letters.
const NAME_REST = new RegExp(`(?:${NAME_PART}|${ESCAPE}){1,1000}`, "uy");
const AFTER_WORD = new RegExp(`(?<=${NAME_PART})`, "uy");
const AS_PARAMETER = /(?<=[(,]\s*)/y;

export function isAfterDot(code: string, index: number): boolean {
  return code[index - 1] === "." && code[index - 2] !== ".";
}

function decodeEscapes(name: string): string {
  return name.replace(/\\u(?:\{(\w+)\}|(\w{4}))/g, (escape, long?: string, short?: string) => {
    const codePoint = parseInt((long ?? short)!, 16);
    return codePoint > 0x10ffff ? escape : String.fromCodePoint(codePoint);
  });
}

/** Every `#name` in the text, in order. */
export function findCandidates(code: string): Site[] {
  const modifiers = findModifiers(code);
  return Array.from(code.matchAll(NAME_START), ({ 0: first, index: start }) => {
    if (first === "#") return { name: REST_SITE, start, end: start + 1, maskedStart: start + 1 };
    let end = start + first.length;
    while (matchesAt(NAME_REST, code, end)) end = NAME_REST.lastIndex;
    const site = { name: decodeEscapes(code.slice(start, end)), start, end, maskedStart: start };
    return withModifiers(code, site, modifiers.get(start));
  });
}

/**
 * The site with these modifiers. They decide `maskedStart` too: in `static#a` the word is blanked, so no space is
 * needed.
 */
export function withModifiers(code: string, { name, start, end }: Site, modifiers: Modifier[] | undefined): Site {
  const needsSpace = modifiers?.at(-1)?.end !== start && matchesAt(AFTER_WORD, code, start);
  return { name, start, end, maskedStart: needsSpace ? start + 1 : start, modifiers };
}

/**
 * Guesses the sites of a half-typed text in an editor, which no parser can read. They are the candidates that share
 * their name with one that looks like a parameter.
 */
export function sitesInBrokenText(code: string, candidates: Site[]): Site[] {
  const isInList = ({ start }: Site | Modifier): boolean => matchesAt(AS_PARAMETER, code, start);
  const declared = candidates.filter((site) => isInList(site) || site.modifiers?.some(isInList));
  const names = new Set(declared.map(({ name }) => name));
  return candidates.filter(({ name, start }) => names.has(name) && !isAfterDot(code, start));
}
