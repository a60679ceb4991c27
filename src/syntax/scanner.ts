import { matchesAt } from "../util/patterns";

/** What a position is in. "text" is a string, a template's text, a regular expression or a comment. */
export type Surroundings = "code" | "text" | "unknown";

export interface ClassBody {
  /** Whether the scanner is still inside it. */
  isOpen: boolean;
}

/**
 * Something that has been opened and not yet closed. "list" is a `(` or `[` directly in a class body, and "tag" and
 * "children" are parts of JSX.
 */
type Frame = "block" | "list" | "template" | "tag" | "children" | ClassBody;

/** The scanner jumps from one "stop" to the next: a character that may open or close something in the current frame. */
const IN_BLOCK = /["'`/{}]|<(?<![\w$)\].<]<)|<(?<=\breturn<)|\bclass(?=\s+[\w$]|\s*[{<])/g;
const IN_CLASS = new RegExp(`[()[\\]]|${IN_BLOCK.source}`, "g");
const STOPS = {
  block: IN_BLOCK,
  list: IN_CLASS,
  template: /[\\`]|\$\{/g,
  tag: /[^\s\w$.:=\x80-\uffff-]/g,
  children: /[{}<>]/g,
};

// Repetitions are bounded, because the engine records each one on a stack, which a huge literal would overflow.
const STRING = /"[^"\\\n]*(?:\\\r?[^][^"\\\n]*){0,2000}"|'[^'\\\n]*(?:\\\r?[^][^'\\\n]*){0,2000}'/y;
const REGEXP = /\/(?:[^/\\[\n]|\\.|\[[^\]\\\n]*(?:\\.[^\]\\\n]*){0,9999}\]){1,2000}\//y;
const REST_OF_LINE = /.*/y;

/** The keywords after which an operand must follow. */
const OPERATOR_WORD = String.raw`(?<![\w$.#\x80-\uffff])(?:return|typeof|case|void|delete|throw|new|in|instanceof|do|else)`;
/** The words that may be such a keyword or a variable, so that nothing can be concluded from them. */
const LOOSE_WORD = String.raw`(?<![\w$.])(?:yield|await|of|default|extends|as|satisfies|keyof)`;
const WORD = String.raw`[\w$](?<!${OPERATOR_WORD}|${LOOSE_WORD})`;
/** These tell what can come next from how the previous token ends, and are tried at that end. */
const BEFORE_OPERAND = new RegExp(String.raw`(?<=^|[(,=:[&|?{;]|=>|[\s(&|=,]!|[^+]\+|${OPERATOR_WORD})`, "y");
const AFTER_OPERAND = new RegExp(String.raw`(?<=${WORD}|\])`, "y");
const BEFORE_CLASS_BODY = new RegExp(String.raw`(?<=${WORD}|[)\]]|[^=]>)`, "y");
const BEFORE_MEMBER = new RegExp(String.raw`(?<=${WORD}|[{;})\]"'\`]|[^\s=]>)`, "y");
const BEFORE_GENERATOR = /(?<=[{;}]|\bstatic|\basync)/y;

/**
 * The rest of a line that opens and closes nothing, whether its first `/` is a division or starts a regular expression.
 */
const HARMLESS_LINE = /(?:(?!\/\*|class|static|protected)[^`{}<#\n\r\u2028\u2029]){1,300}(?<!\\)$/my;
const NO_SECOND_SLASH = /\/[^/\n]{0,300}$/my;
const TAG = /<\s*(?:>|(?!const\s)[A-Za-z_$\x80-\uffff](?![\w$]*(?:\s*[,=]|\s+extends\s)))/y;
const CLOSING_TAG = /<\s*\/[\s\w$.:-]*>/y;

/**
 * Tells code from text, and class bodies from other braces, in one pass and without a grammar. Where only a parser
 * could tell, or the text is broken, it does not guess: from there on, every place is "unknown".
 */
export class Scanner {
  private at = 0;
  private stop = -1;
  private isLost: boolean;
  private readonly outer: Frame[] = [];
  private frame: Frame = "block";
  /** How many frames were open at each `class` whose body is still to come. */
  private readonly classHeads: number[] = [];
  /** The end of the last comment, and of the token before the comments that end there. */
  private commentEnd = -1;
  private beforeComment = 0;
  private hasTags: boolean | undefined;

  constructor(private readonly code: string) {
    if (/^\uFEFF?#!/.test(code)) this.skipComment(0, this.endOf(REST_OF_LINE, 0));
    // In a script, but not in a module, `-->` at the start of a line begins a comment.
    this.isLost = code.includes("-->") && /-->(?<=(?:^|\*\/)[ \t]*-->)/m.test(code);
  }

  /**
   * Scans up to `index`, and tells what is there. It must be the index of a `#` or a word, and later than the last one.
   */
  advanceTo(index: number): Surroundings {
    const { code } = this;
    while (!this.isLost && this.at <= index) {
      const { frame } = this;
      const stop = this.nextStop(typeof frame === "string" ? STOPS[frame] : IN_CLASS);
      if (stop > index) {
        this.at = index;
        return frame === "template" ? "text" : frame === "children" ? "unknown" : "code";
      }
      this.at = stop + 1;
      if (frame === "template") this.stepInTemplate(code[stop]);
      else if (frame === "tag") this.stepInTag(code[stop], stop);
      else if (frame === "children") this.stepInChildren(code[stop], stop);
      else this.stepInCode(code[stop], stop);
    }
    return this.isLost ? "unknown" : "text";
  }

  /** If the position that `advanceTo` reached last is where a class member's name starts, returns that class's body. */
  classOfMember(): ClassBody | undefined {
    if (typeof this.frame !== "object") return undefined;
    const end = this.endOfTokenBefore(this.at);
    const isMember =
      this.code[end - 1] === "*" ? this.follows(BEFORE_GENERATOR, end - 1) : this.follows(BEFORE_MEMBER, this.at);
    return isMember ? this.frame : undefined;
  }

  /** A stop that lies beyond the position asked about is kept for the next call, so that no text is searched twice. */
  private nextStop(stops: RegExp): number {
    if (this.stop < this.at) this.stop = matchesAt(stops, this.code, this.at) ? stops.lastIndex - 1 : Infinity;
    return this.stop;
  }

  private stepInCode(char: string, index: number): void {
    switch (char) {
      case "{":
        if (this.classHeads.at(-1) !== this.outer.length || !this.follows(BEFORE_CLASS_BODY, index)) {
          return this.open("block");
        }
        this.classHeads.pop();
        return this.open({ isOpen: true });
      case "}":
        return this.close(this.frame !== "list");
      case "(":
      case "[":
        return this.open("list");
      case ")":
      case "]":
        return this.close(this.frame === "list");
      case "`":
        return this.open("template");
      case "/":
        return this.stepAtSlash(index);
      case "<":
        return this.stepAtAngle(index);
      case '"':
      case "'":
        this.at = this.endOf(STRING, index);
        return;
      default: {
        // The stop is the last letter of `class`. After a dot, that word is only a property's name.
        const start = this.at - "class".length;
        if (!this.follows(/(?<=[.#$])/y, start)) this.classHeads.push(this.outer.length);
      }
    }
  }

  private stepAtSlash(index: number): void {
    const { code } = this;
    if (code[index + 1] === "/") return this.skipComment(index, this.endOf(REST_OF_LINE, index));
    if (code[index + 1] === "*") return this.skipComment(index, this.after("*/", index + 2));
    if (this.follows(BEFORE_OPERAND, index)) {
      this.at = this.endOf(REGEXP, index);
      return;
    }
    if (this.isOperator(index) || matchesAt(NO_SECOND_SLASH, code, index)) return;
    if (this.frame === "block" && matchesAt(HARMLESS_LINE, code, index)) {
      // The rest of the line is skipped like a comment, so its last token is unknown. The `/` is recorded as that
      // token, because no pattern draws a conclusion from a `/`.
      this.beforeComment = index + 1;
      this.at = this.commentEnd = HARMLESS_LINE.lastIndex;
    } else this.isLost = true;
  }

  private stepAtAngle(index: number): void {
    const { code } = this;
    if (code.startsWith("<!--", index)) this.isLost = true;
    if (!matchesAt(TAG, code, index) || this.isOperator(index)) return;
    const isComparison = code[index + 1] === " " && !this.follows(BEFORE_OPERAND, index);
    // Without any end of a tag, `<T>` is a cast or a type parameter.
    if (!isComparison && (this.hasTags ??= /<\s*\/|\/\s*>/.test(code))) this.open("tag");
  }

  /** Whether the `/` or `<` at `index` is surely an operator. After a line break it may start a statement instead. */
  private isOperator(index: number): boolean {
    const gap = this.code.slice(this.endOfTokenBefore(index), index);
    return !/[\n\r\u2028\u2029]/.test(gap) && this.follows(AFTER_OPERAND, index);
  }

  private stepInTemplate(char: string): void {
    if (char === "\\") this.at++;
    else if (char === "`") this.close(true);
    else this.open("block");
  }

  private stepInTag(char: string, index: number): void {
    if (char === "{") this.open("block");
    else if (char === ">") this.frame = "children";
    else if (char === '"' || char === "'") this.at = this.after(char, index + 1);
    else if (char === "/" && this.code[index + 1] === ">") {
      this.at++;
      this.close(true);
    } else if (char === "/" && "/*".includes(this.code[index + 1])) this.stepAtSlash(index);
    else this.isLost = true;
  }

  /** JSX text has no `>` or `}`, so those show that the tag was a type after all. */
  private stepInChildren(char: string, index: number): void {
    if (char === "{") this.open("block");
    else if (char !== "<") this.isLost = true;
    else if (!matchesAt(CLOSING_TAG, this.code, index)) this.open("tag");
    else {
      this.at = CLOSING_TAG.lastIndex;
      this.close(true);
    }
  }

  private open(frame: Frame): void {
    this.outer.push(this.frame);
    this.frame = frame;
  }

  private close(isMatched: boolean): void {
    if (!isMatched || this.outer.length === 0 || this.classHeads.at(-1) === this.outer.length) this.isLost = true;
    if (typeof this.frame === "object") this.frame.isOpen = false;
    this.frame = this.outer.pop() ?? "block";
  }

  private skipComment(start: number, end: number): void {
    this.beforeComment = this.endOfTokenBefore(start);
    this.at = this.commentEnd = end;
  }

  private endOfTokenBefore(index: number): number {
    while (index > this.commentEnd && index > 0 && this.code.charCodeAt(index - 1) <= 32) index--;
    return index === this.commentEnd ? this.beforeComment : index;
  }

  private follows(pattern: RegExp, index: number): boolean {
    return matchesAt(pattern, this.code, this.endOfTokenBefore(index));
  }

  private endOf(pattern: RegExp, start: number): number {
    if (!matchesAt(pattern, this.code, start)) this.isLost = true;
    return pattern.lastIndex;
  }

  private after(closer: string, from: number): number {
    const index = this.code.indexOf(closer, from);
    if (index < 0) this.isLost = true;
    return index + closer.length;
  }
}
