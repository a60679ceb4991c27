/** A `#name` in the text. Until a parser confirms it, it may be a class member or part of a string or comment. */
export interface Site {
  /** With the `#`, escapes decoded. */
  name: string;
  start: number;
  end: number;
  /** Where the stand-in identifier starts: one further on in `return#a`, to leave room for a space. */
  maskedStart: number;
  /** Where a `static` before it starts. */
  staticStart?: number;
}

/** The name of the site at the `#` of `#...rest`. */
export const REST_SITE = "#...";

const ESCAPE = String.raw`\\u(?:[\da-fA-F]{4}|\{[\da-fA-F]+\})`;
const NAME_PART = String.raw`[\p{ID_Continue}$\u200c\u200d]`;
const NAME = new RegExp(String.raw`#(?:[\p{ID_Start}$_]|${ESCAPE})(?:${NAME_PART}|${ESCAPE})*|#(?=\.\.\.)`, "gu");
const AFTER_WORD = new RegExp(`(?<=${NAME_PART})`, "uy");
const STATIC = /(?<![\w$.#])static(?=((?:\s|\/\*(?:[^*]|\*(?!\/))*\*\/|\/\/.*[\n\r\u2028\u2029])*)#)/g;
const AS_PARAMETER = /(?<=[(,]\s*(?:static\s*)?)/y;

function matchesAt(pattern: RegExp, code: string, index: number): boolean {
  pattern.lastIndex = index;
  return pattern.test(code);
}

function isAfterDot(code: string, index: number): boolean {
  return code[index - 1] === "." && code[index - 2] !== ".";
}

function decodeEscapes(name: string): string {
  return name.replace(/\\u(?:\{(\w+)\}|(\w{4}))/g, (escape, long?: string, short?: string) => {
    const codePoint = parseInt((long ?? short)!, 16);
    return codePoint > 0x10ffff ? escape : String.fromCodePoint(codePoint);
  });
}

/** A cheap test: `false` means that the text surely has no private parameter syntax. */
export function mayHavePrivateParams(code: string): boolean {
  if (!code.includes("#")) return false;
  for (const { index } of code.matchAll(NAME)) if (!isAfterDot(code, index)) return true;
  return false;
}

/** Every `#name` in the text, in order. */
export function findCandidates(code: string): Site[] {
  const statics = new Map<number, number>();
  for (const match of code.matchAll(STATIC)) {
    // The first wins: in `static // static\n #a` the second is in a comment.
    const hash = match.index + "static".length + match[1].length;
    if (!statics.has(hash)) statics.set(hash, match.index);
  }
  return Array.from(code.matchAll(NAME), ({ 0: text, index: start }) => {
    const staticStart = statics.get(start);
    const isRest = text === "#";
    return {
      name: isRest ? REST_SITE : decodeEscapes(text),
      start,
      end: start + text.length,
      maskedStart: isRest || matchesAt(AFTER_WORD, code, start) ? start + 1 : start,
      staticStart,
    };
  });
}

/** The candidates that share a name with one that looks like a parameter. Usually right, and always checked. */
export function guessSites(code: string, candidates: Site[]): Site[] {
  const declared = candidates.filter(({ start }) => matchesAt(AS_PARAMETER, code, start));
  const names = new Set(declared.map(({ name }) => name));
  return candidates.filter(({ name, start }) => names.has(name) && !isAfterDot(code, start));
}
