import { append } from "../util/maps";
import { matchesAt } from "../util/patterns";
import { firstWhere } from "../util/search";

/** A `static` or `protected` in the text. */
export interface Modifier {
  word: string;
  start: number;
  end: number;
}

/** The start of each comment, by its end. */
export type CommentStarts = Map<number, number>;

const WORD = /(?:static|protected)(?=[\s/#])(?<![\p{ID_Continue}$.#\\](?:static|protected)|async[ \t]+protected)/gu;
const SPACE = /\s+/y;
const LINE_BREAK = /[\n\r\u2028\u2029]/g;
/** Matches a word that ends its line after an operator, as in `x = static`. There it is a variable of sloppy code. */
const AS_OPERAND = /(?<=[^\s(,/][ \t]*)(?<!(?:static|protected)[ \t]*)\w+[ \t]*[\n\r]/y;

/**
 * Finds each `static` or `protected` that has only spaces, comments or another such word between it and a `#`. The key
 * is the index of that `#`.
 *
 * These are guesses, which `confirmModifiers` checks. The word may be inside a string, for example, and what looks like
 * the start of a comment after it may be too.
 */
export function findModifiers(code: string): Map<number, Modifier[]> {
  const skipTrivia = triviaSkipper(code);
  const hashAfter = new Map<number, number>();
  const modifiers = new Map<number, Modifier[]>();
  for (const { 0: word, index: start } of [...code.matchAll(WORD)].reverse()) {
    const end = start + word.length;
    const next = skipTrivia(end);
    const hash = code[next] === "#" ? next : hashAfter.get(next);
    if (hash === undefined || matchesAt(AS_OPERAND, code, start)) continue;
    hashAfter.set(start, hash);
    append(modifiers, hash, { word, start, end });
  }
  for (const list of modifiers.values()) list.reverse();
  return modifiers;
}

/**
 * Makes a function that skips spaces and comments. It remembers where each skip ended, because many things that look
 * like the start of a comment can share one end, and reading up to it for each would take quadratic time.
 */
function triviaSkipper(code: string): (from: number) => number {
  const endFinder = (pattern: RegExp, length: number) => {
    let ends: number[] | undefined;
    return (from: number): number => {
      ends ??= Array.from(code.matchAll(pattern), ({ index }) => index);
      return (ends[firstWhere(ends, (index) => index >= from)] ?? code.length) + length;
    };
  };
  const [blockEnd, lineEnd] = [endFinder(/\*\//g, 2), endFinder(LINE_BREAK, 0)];
  const skipOne = (at: number): number => {
    if (code.startsWith("/*", at)) return blockEnd(at + 2);
    if (code.startsWith("//", at)) return lineEnd(at);
    return matchesAt(SPACE, code, at) ? SPACE.lastIndex : at;
  };

  const known = new Map<number, number>();
  return (from) => {
    const passed: number[] = [];
    let at = from;
    for (let next; !known.has(at) && (next = skipOne(at)) > at; at = next) passed.push(at);
    const end = known.get(at) ?? at;
    for (const each of passed) known.set(each, end);
    return end;
  };
}

/** The end of the token before `at`. */
export function skipBack(code: string, at: number, comments: CommentStarts): number {
  while (comments.has(at) || /\s/.test(code[at - 1] ?? "")) at = comments.get(at) ?? at - 1;
  return at;
}

/** Those of `guesses` that stand right before the token at `start`, given the comments that a parser found. */
export function confirmModifiers(code: string, start: number, guesses: Modifier[], comments: CommentStarts) {
  const confirmed: Modifier[] = [];
  for (let at = start; ; at = confirmed[0].start) {
    at = skipBack(code, at, comments);
    const modifier = guesses.find(({ end }) => end === at);
    if (!modifier || confirmed.some(({ word }) => word === modifier.word)) return confirmed;
    confirmed.unshift(modifier);
  }
}
