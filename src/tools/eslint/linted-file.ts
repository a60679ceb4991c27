import type * as t from "@babel/types";
import type { Rule } from "eslint";
import { type Analysis, analyze } from "../../analysis";
import { Tree } from "../../ast/tree";
import type { Diagnostic } from "../../messages/errors";
import type { ParsedSource } from "../../syntax/parse";
import { mayUseSyntax } from "../../syntax/screen";
import { applyEdits } from "../../util/edits";
import { maskFully } from "../shared/estree/masked-text";
import { readAnyDialect } from "../shared/estree/read";
import type { Dialect } from "../shared/read-source";

type SourceType = Dialect["sourceType"];

export function isTypeScriptPath(path: string): boolean {
  return /\.[cm]?tsx?$/.test(path);
}

/** A file that ESLint is linting, as the compiler reads it. Each part is computed when it is first asked for. */
export class LintedFile {
  private static last: LintedFile | undefined;
  private readonly known: { source?: ParsedSource; tree?: Tree; analysis?: Analysis } = {};

  private constructor(
    readonly code: string,
    private readonly path: string,
    readonly sourceType: SourceType,
  ) {}

  /**
   * The parser, the rules and the processor ask about one file in turn, so the last one is kept. The processor does not
   * know the source type, and accepts any.
   */
  static of(code: string, path: string, sourceType?: SourceType): LintedFile {
    // ESLint drops the BOM, and gives parsers a hashbang as a comment.
    const text = code.replace(/^\uFEFF/, "").replace(/^#!/, "//");
    const { last } = LintedFile;
    if (last?.code === text && last.path === path && last.sourceType === (sourceType ?? last.sourceType)) return last;
    return (LintedFile.last = new LintedFile(text, path, sourceType));
  }

  static inRule({ sourceCode, filename, languageOptions }: Rule.RuleContext): LintedFile {
    return LintedFile.of(sourceCode.text, filename, languageOptions.sourceType as SourceType);
  }

  /**
   * The top-level statements that a fix touches, without it and with it, and the offset at which they start. A private
   * parameter reaches no further, and reading the whole file again for each fix would take quadratic time.
   */
  tryFix({ range: [from, to], text }: Rule.Fix): { before: LintedFile; after: LintedFile; start: number } {
    const { body, sourceType } = this.source!.ast.program;
    const touched = body.filter((statement) => statement.start! <= to && from <= statement.end!);
    const [start, end] = [Math.min(from, touched[0]?.start ?? from), Math.max(to, touched.at(-1)?.end ?? to)];
    const withText = (middle: string): LintedFile => {
      const code = applyEdits(this.code.slice(start, end), [[from - start, to - start, middle]]);
      return new LintedFile(code, this.path, this.sourceType ?? sourceType);
    };
    return { before: withText(this.code.slice(from, to)), after: withText(text), start };
  }

  /** The whole file with a fix applied. */
  withFix({ range: [from, to], text }: Rule.Fix): LintedFile {
    const code = applyEdits(this.code, [[from, to, text]]);
    return new LintedFile(code, this.path, this.sourceType ?? this.source!.ast.program.sourceType);
  }

  /** `undefined` where Babel's parser cannot read the file. */
  get source(): ParsedSource | undefined {
    if (!("source" in this.known)) {
      const read = (asTypeScript: boolean) => readAnyDialect(this.code, asTypeScript, this.sourceType);
      this.known.source =
        read(isTypeScriptPath(this.path)) ?? (/\.[cm]?[jt]sx?$/.test(this.path) ? undefined : read(true));
    }
    return this.known.source;
  }

  get hasSyntax(): boolean {
    return mayUseSyntax(this.code) && Boolean(this.source?.sites.length);
  }

  /**
   * The text with ordinary parameters in place of private ones, at the same offsets. It is for rules and plugins that
   * parse the text themselves.
   */
  get maskedCode(): string {
    return maskFully(this.code, this.source!);
  }

  get tree(): Tree {
    return (this.known.tree ??= new Tree(this.source!.ast));
  }

  /** `undefined` where the syntax is misused. */
  get analysis(): Analysis | undefined {
    if (this.source?.diagnostics.length === 0) this.known.analysis ??= analyze(this.source.ast, this.tree);
    return this.known.analysis;
  }

  /** What the compiler would reject. */
  get errors(): Diagnostic[] {
    return this.hasSyntax ? (this.analysis ?? this.source!).diagnostics : [];
  }
}

export function locationOf({ sourceCode }: Rule.RuleContext, first: t.Node, last = first) {
  return { start: sourceCode.getLocFromIndex(first.start!), end: sourceCode.getLocFromIndex(last.end!) };
}
