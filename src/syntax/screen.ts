// The screen is the quick test that spares most files the parser. Every file of a build goes through it, and
// `/register` loads it in every process, so it must not load a parser.
import { matchesAt } from "../util/patterns";
import { hasOnlyPlainHashes } from "./plain-hashes";
import { type ClassBody, Scanner } from "./scanner";

/** A `#` that needs a closer look. `this.#name` never does, and nor does a string that is a whole colour or anchor. */
const HASH = /#(?<![^.]\.#)(?=[A-Za-z$_\\{[\x80-\uffff]|\.\.\.)(?!(?<="#)[\w-]+"|(?<='#)[\w-]+')/g;

/** `(static memo = 1)`, which lacks its `#`. */
const MODIFIER = /(?:static|protected)(?=\s+[\w$\x80-\uffff]+\s*[=,):?])(?<=[(,]\s*(?:static|protected))/g;
/** In a constructor's parameters, `protected name` is a parameter property of TypeScript. */
const IN_CONSTRUCTOR = /(?<=(?<!function\s+|[\w$.])constructor\s*\((?:[^()]|\([^()]{0,200}\)){0,1000})protected/y;

/**
 * A `#name` that stands as a parameter would. It counts even in what seems to be a string, because in a file with a
 * stray quote that may be code.
 */
const AS_PARAMETER =
  /#(?:(?<=[(,]\s*(?:(?:static|protected)\s*)?#)[\w$\\\x80-\uffff]+\s*[=,:?)]|(?<![^.]\.#)[\w$]+[ \t]*(?:=>|\/\*))/g;
const NAME = /#[\w$]+(?![\w$\\\x80-\uffff])/y;
const AS_BRAND_CHECK = /\s+in\s/y;

/**
 * Whether a script is worth parsing. `false` means that it has no private parameter, no misuse of one, and no near
 * miss that has a message of ours. `true` means nothing more than that the parser must decide.
 */
export function mayUseSyntax(code: string): boolean {
  try {
    return hasSuspectHash(code) || hasSuspectModifier(code);
  } catch (error) {
    // A regular expression runs out of stack on a word or a string of several megabytes. The parser does not.
    if ((error as Error).name === "RangeError") return true;
    throw error;
  }
}

function hasSuspectHash(code: string): boolean {
  const first = code.indexOf("#");
  if (first < 0 || !matchesAt(HASH, code, first)) return false;
  if (matchesAt(AS_PARAMETER, code, first)) return true;
  if (hasOnlyPlainHashes(code)) return false;

  const scanner = new Scanner(code);
  const members = new Map<string, ClassBody>();
  for (let from = first; matchesAt(HASH, code, from);) {
    from = HASH.lastIndex;
    const hash = from - 1;
    const surroundings = scanner.advanceTo(hash);
    if (surroundings === "text") continue;
    if (surroundings === "unknown" || !matchesAt(NAME, code, hash)) return true;

    const name = code.slice(hash, NAME.lastIndex);
    const body = scanner.classOfMember();
    if (body) members.set(name, body);
    else if (!members.get(name)?.isOpen || !matchesAt(AS_BRAND_CHECK, code, hash + name.length)) return true;
  }
  return false;
}

function hasSuspectModifier(code: string): boolean {
  let scanner: Scanner | undefined;
  for (let from = 0; matchesAt(MODIFIER, code, from);) {
    from = MODIFIER.lastIndex;
    const start = from - (code.endsWith("static", from) ? "static" : "protected").length;
    if (!matchesAt(IN_CONSTRUCTOR, code, start) && (scanner ??= new Scanner(code)).advanceTo(start) !== "text")
      return true;
  }
  return false;
}
