// Tells from a file's name and text whether it may need compiling. Every file of a build comes by here.
import path from "node:path";

export const SCRIPT_EXTENSION = /\.([cm]?)([jt]sx?)$/;

// Outside `node_modules` if this package is linked. The compiler cannot compile itself while it is loading.
const COMPILER = path.join(__dirname, "../..", path.sep);

/** Libraries are published compiled. A linked workspace package has a real path outside `node_modules`. */
export function isDependency(file: string): boolean {
  return /[\\/]node_modules[\\/]/.test(file) || file.startsWith(COMPILER);
}

export function isOwnScript(file: string): boolean {
  return SCRIPT_EXTENSION.test(file) && !isDependency(file);
}

// Matched backwards from a `#`, so every way to read what precedes it as comments is tried.
const COMMENT = String.raw`/\*(?:(?!\*/)[^])*?\*/|(?://|<!--|-->).*[\n\r\u2028\u2029]`;
const GAP = String.raw`(?:\s*(?:${COMMENT}))*\s*`;

const AT_PARAMETER = new RegExp(
  String.raw`(?<=(?:[(,]|\.\.\.)${GAP}(?:(?:static|protected|private|public|readonly)${GAP}){0,2})`,
  "y",
);
const AT_OPERAND = /(?<=(?:[=[]|=>|\$\{|\S (?:[-+*/%<>?]|&&|\|\||\?\?) |\b(?:return|yield|await|typeof|throw))[ \t]*)/y;
const BEFORE_ARROW = new RegExp(String.raw`#[^\s#=/]+${GAP}=>`, "y");
const PLACES = [AT_PARAMETER, AT_OPERAND, BEFORE_ARROW];

const NOT_AFTER_DOT = String.raw`(?<![^.]\.#)`;
/** A class member is first on its line, after a line that ends a statement or opens a block and holds no comment. */
const NOT_A_MEMBER = String.raw`(?!(?<=^[^-/\n]*[;{}]\r?\n\s*(?:static )?#)\w+(?: = |[(;:]))`;
/** If `#name in object` names a parameter, its declaration shows it. */
const NOT_BEFORE_IN = String.raw`(?![\w$]+\s+in\s)`;
const BEFORE_NAME = String.raw`(?=[A-Za-z$_\\{[\x80-\uffff]|\.\.\.)`;

/** Passes over the usual `#names` of a class without leaving the regular expression, the commonest first. */
const NAME = new RegExp(`#${NOT_AFTER_DOT}${NOT_A_MEMBER}${NOT_BEFORE_IN}${BEFORE_NAME}`, "gm");

/**
 * Whether a `#name` stands where a parameter can, or is plainly used as a value. `false` is certain for a valid file.
 * It needs no parser, so that class members, colours and links cost a build nothing.
 */
export function mayUseSyntax(code: string): boolean {
  NAME.lastIndex = code.indexOf("#");
  if (NAME.lastIndex < 0) return false;
  while (NAME.test(code)) {
    for (const place of PLACES) {
      place.lastIndex = NAME.lastIndex - 1;
      if (place.test(code)) return true;
    }
  }
  return false;
}
