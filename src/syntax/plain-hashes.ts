// The screen's fast path. Stepping through each file with the scanner would add a quarter to the time that Node takes
// to load ordinary classes, so one regular expression clears the commonest code. It gives up on everything else.
// Each piece can match in one way only, which keeps a failure linear.

const run = (stops: string): string => `[^${stops}]+(?![^${stops}])`;
const STOPS = "\"'`/{}#<";

const COMMENT = String.raw`//.*(?!.)|/\*[^*]*\*+(?:[^/*][^*]*\*+)*/`;
const STRING = String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'`;
const AFTER_DOT = String.raw`#(?<=[\w)?]\.#)`;
const TEMPLATE = String.raw`\`(?:${run("`\\\\$")}|\\[^]|\$(?!\{)|\$\{(?:${run(STOPS)}|${AFTER_DOT})*\})*\``;
const REGEXP = String.raw`/(?<=[(=] ?/)(?![/*])(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+/`;
const KEYWORD = "return|typeof|case|void|delete|throw|new|in|instanceof|do|else|yield|await|of|default|extends";
const OPERATOR = String.raw`[/<](?![/*!])(?<=[\w\]] ?.)(?<!\b(?:${KEYWORD}) ?.)`;
const TOKEN = [AFTER_DOT, COMMENT, STRING, TEMPLATE, REGEXP, OPERATOR].join("|");

function block(depth: number): string {
  return String.raw`\{(?:${run(STOPS)}|${TOKEN}|#(?=\w+ in )${depth > 1 ? `|${block(depth - 1)}` : ""})*\}`;
}

const MEMBER = String.raw`(?:(?:\s|${COMMENT})*(?:(?:static|readonly|async|get|set) )*#(?=\w))?`;
const CLASS_HEAD = String.raw`(?<=[\n ]class \{|[\n ]class [\w$ .,<>]{0,200}[\w$>] \{|^class [\w$ .]{1,200}\{)(?<!extends \{)`;
const CLASS_BODY = String.raw`\{${CLASS_HEAD}${MEMBER}(?:${run(`${STOPS};`)}|(?:;|${block(5)})${MEMBER}|${TOKEN})*\}`;
const PLAIN_CODE = new RegExp(`(?:^#!.*)?(?:${run(STOPS)}|${CLASS_BODY}|[{}]|${TOKEN})*`, "y");

/** `#name in object`, where the class has not declared that name shortly before. */
const SUSPECT_BRAND_CHECK = /#(\w+) in (?<![;{}]\n[ \t]*(?:static )?#\1(?: =|[;(:])(?:(?!class\b|\n\})[^]){0,2000})/;

/** The engine keeps a record of each repetition. */
const LONGEST = 300_000;

/** `true` only if each `#` is in text, after a dot, or a class's own name. */
export function hasOnlyPlainHashes(code: string): boolean {
  if (code.length > LONGEST || code.includes("-->")) return false;
  PLAIN_CODE.lastIndex = 0;
  return PLAIN_CODE.test(code) && !code.includes("#", PLAIN_CODE.lastIndex) && !SUSPECT_BRAND_CHECK.test(code);
}
