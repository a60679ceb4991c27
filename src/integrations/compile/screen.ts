// Matched backwards from a `#`, so every way to read what precedes it as comments is tried.
const COMMENT = String.raw`/\*(?:(?!\*/)[^])*?\*/|//.*[\n\r\u2028\u2029]`;
const GAP = String.raw`(?:\s*(?:${COMMENT}))*\s*`;

const AT_PARAMETER = new RegExp(
  String.raw`(?<=(?:[(,]|\.\.\.)${GAP}(?:(?:static|protected|private|public|readonly)${GAP}){0,2})`,
  "y",
);
const AT_OPERAND =
  /(?<=(?:[=[]|=>|\$\{|\S (?:[-+*/%<>?]|&&|\|\||\?\?) |\b(?:return|yield|await|typeof|throw))[ \t]*)|#[^\s#=]+\s*=>/y;

/** Leaves out `#name in object`: if that is a parameter, its declaration shows it. */
const NAME = /#(?=[A-Za-z$_\\{[\x80-\uffff]|\.\.\.)(?![\w$]+\s+in\s)/y;

/**
 * Each `#` but the usual ones of a class, which are passed over at once: after a dot, and first on its line after a
 * line that ends a statement or opens a block and holds no comment.
 */
const HASH = /#(?<![^.]\.#)(?<!^[^/\n]*[;{}]\r?\n\s*(?:static )?#(?![^\n]*=>))/gm;

/**
 * Whether a `#name` stands where a parameter can, or is plainly used as a value. `false` is certain for a valid file.
 * It needs no parser, so that class members, colours and links cost a build nothing.
 */
export function mayUseSyntax(code: string): boolean {
  HASH.lastIndex = code.indexOf("#");
  if (HASH.lastIndex < 0) return false;
  while (HASH.test(code)) {
    const index = HASH.lastIndex - 1;
    NAME.lastIndex = AT_PARAMETER.lastIndex = AT_OPERAND.lastIndex = index;
    if (NAME.test(code) && (AT_PARAMETER.test(code) || AT_OPERAND.test(code))) return true;
  }
  return false;
}
