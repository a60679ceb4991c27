// A fast path for `mayUseSyntax`. Stepping through each file with the scanner would add a quarter to the time that Node
// takes to load ordinary classes. So one regular expression recognises the commonest code in which every `#` is
// harmless, and anything that it does not match goes on to the scanner. Each piece of it can match in only one way, so
// a failed match takes linear time.
import { matchesAt } from "../util/patterns";

/** All the characters up to the next of `stops`. The look-ahead keeps the engine from trying a shorter run. */
const run = (stops: string): string => `[^${stops}]+(?![^${stops}])`;
const STOPS = "\"'`/{}#<";

const COMMENT = String.raw`//.*(?!.)|/\*[^*]*\*+(?:[^/*][^*]*\*+)*/`;
const STRING = String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'`;
const AFTER_DOT = String.raw`#(?<=[\w)?]\.#)`;
const TEMPLATE = String.raw`\`(?:${run("`\\\\$")}|\\[^]|\$(?!\{)|\$\{(?:${run(STOPS)}|${AFTER_DOT})*\})*\``;
const REGEXP = String.raw`/(?<=[(=] ?/)(?![/*])(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+/`;
const KEYWORD = "return|typeof|case|void|delete|throw|new|in|instanceof|do|else|yield|await|of|default|extends";
/** A `/` or `<` that follows an operand, and so starts neither a regular expression nor a JSX tag. */
const OPERATOR = String.raw`[/<](?![/*!])(?<=[\w\]] ?.)(?<!\b(?:${KEYWORD}) ?.)`;
const TOKEN = [AFTER_DOT, COMMENT, STRING, TEMPLATE, REGEXP, OPERATOR].join("|");

/** A pair of braces inside a class, with others nested in it up to `depth`. */
function block(depth: number): string {
  return String.raw`\{(?:${run(STOPS)}|${TOKEN}|#(?=\w+ in )${depth > 1 ? `|${block(depth - 1)}` : ""})*\}`;
}

/** The start of a class member, up to its `#`, if it is private. */
const MEMBER = String.raw`(?:(?:\s|${COMMENT})*(?:(?:static|readonly|async|get|set) )*#(?=\w))?`;
const CLASS_HEAD = String.raw`(?<=[\n ]class \{|[\n ]class [\w$ .,<>]{0,200}[\w$>] \{|^class [\w$ .]{1,200}\{)(?<!extends \{)`;
const CLASS_BODY = String.raw`\{${CLASS_HEAD}${MEMBER}(?:${run(`${STOPS};`)}|(?:;|${block(5)})${MEMBER}|${TOKEN})*\}`;
const PLAIN_CODE = new RegExp(`(?:^#!.*)?(?:${run(STOPS)}|${CLASS_BODY}|[{}]|${TOKEN})*`, "y");

/** Matches `#name in object` unless a class has declared that name shortly before it. */
const SUSPECT_BRAND_CHECK = /#(\w+) in (?<![;{}]\n[ \t]*(?:static )?#\1(?: =|[;(:])(?:(?!class\b|\n\})[^]){0,2000})/;

/** A longer text could overflow the stack on which the engine records each repetition, in case it must backtrack. */
const LONGEST = 300_000;

/** `true` only if each `#` is in a string, comment or the like, follows a dot, or names a member of a class. */
export function hasOnlyPlainHashes(code: string): boolean {
  if (code.length > LONGEST || code.includes("-->")) return false;
  return matchesAt(PLAIN_CODE, code, 0) && !code.includes("#", PLAIN_CODE.lastIndex) && !SUSPECT_BRAND_CHECK.test(code);
}
