import { matchesAt } from "../util/patterns";
import { type CommentStarts, skipBack } from "./modifiers";
import { findCandidates, isAfterDot, outerStart, type Site } from "./sites";

/** A `#` where a parameter could start. */
const IN_A_LIST = /#(?<=[(,]\s*(?:(?:static|protected)\s*)?#)/;
/** What can follow a parameter's name. Like each `AS_…` pattern, it is tried at one place in the text. */
const AS_DECLARED = /\s*(?:[=,:?/]|\)\s*(?:=>|[{:/]))/y;
/** What follows the name in `#name in object`, or a comment, which may hide the `in`. */
const AS_BRAND_CHECK = /\s*(?:in\b|\/[/*])/y;

/** What may start a string, a template, a regular expression or a comment. */
const OPENER = /["'`/]/g;
const OPENER_OR_BRACE = /["'`/{}]/g;
const AS_APOSTROPHE = /(?<=\w)'/y;
const AS_REGEXP = /(?<=(?:[(,=:[!&|?{};>]|[^+]\+|return)\s*)\/(?!>)/y;
/** For each opener, what ends the text that it starts. Escapes and character classes match too, to be stepped over. */
const CLOSERS: Record<string, RegExp> = {
  '"': /\\[^]|["\n]/g,
  "'": /\\[^]|['\n]/g,
  "`": /\\[^]|`|\$\{/g,
  "/": /\\.|\[(?:\\.|[^\]\\\n]){0,99}\]|[/\n]/g,
  "//": /[\n\r]/g,
  "/*": /\*\//g,
};

/**
 * Guesses from the text alone which sites to mask. Returns none if the text does not seem to declare a private
 * parameter. A right guess lets the file be parsed only once. A wrong one costs time and nothing else, so this need not
 * know all of the grammar.
 */
export function sitesToMaskFirst(code: string): Site[] {
  if (!IN_A_LIST.test(code)) return [];
  const candidates = findCandidates(code).filter(({ start }) => !isAfterDot(code, start));
  if (!candidates.some(({ end }) => matchesAt(AS_DECLARED, code, end))) return [];

  const { inCode, comments } = skim(code, candidates);
  const isDeclared = (site: Site): boolean =>
    matchesAt(AS_DECLARED, code, site.end) && /[(,]/.test(code[skipBack(code, outerStart(site), comments) - 1]);
  const names = new Set([...inCode].filter(isDeclared).map(({ name }) => name));
  // If `skim` takes code for text, the site that it missed causes a syntax error, and the guess is dropped. The
  // exception is `#k in o`, which may parse as a class's brand check, so that is masked wherever it seems to stand.
  return candidates.filter(
    (site) => names.has(site.name) && (inCode.has(site) || matchesAt(AS_BRAND_CHECK, code, site.end)),
  );
}

/**
 * Finds the sites that seem to be in code, by stepping over strings, templates, regular expressions and comments. It
 * stops at the last site.
 */
function skim(code: string, sites: Site[]): { inCode: Set<Site>; comments: CommentStarts } {
  const inCode = new Set<Site>();
  const comments: CommentStarts = new Map();
  /** The braces that are open inside templates: `true` for each `${`. */
  const braces: boolean[] = [];
  for (let at = 0, next = 0; next < sites.length;) {
    const pattern = braces.length > 0 ? OPENER_OR_BRACE : OPENER;
    const start = matchesAt(pattern, code, at) ? pattern.lastIndex - 1 : code.length;
    for (; sites[next]?.start < start; next++) if (sites[next].start >= at) inCode.add(sites[next]);

    let opener = code[start];
    at = start + 1;
    if (opener === "{") braces.push(false);
    else if (opener === "}") opener = braces.pop() ? "`" : opener;
    else if (opener === "/" && (code[at] === "/" || code[at] === "*")) opener += code[at++];
    else if (opener === "/" ? !matchesAt(AS_REGEXP, code, start) : matchesAt(AS_APOSTROPHE, code, start)) continue;
    if (!(opener in CLOSERS)) continue;

    at = endOfText(code, at, CLOSERS[opener]);
    if (opener.length > 1) comments.set(at, start);
    else if (opener === "`" && code[at - 1] === "{") braces.push(true);
  }
  return { inCode, comments };
}

function endOfText(code: string, from: number, closer: RegExp): number {
  closer.lastIndex = from;
  for (let match; (match = closer.exec(code));) if (!"\\[".includes(match[0][0])) return closer.lastIndex;
  return code.length;
}
