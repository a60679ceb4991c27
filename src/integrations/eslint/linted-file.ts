import type * as t from "@babel/types";
import type { Rule } from "eslint";
import { type Analysis, analyze } from "../../analysis";
import { Tree } from "../../ast/tree";
import type { Diagnostic } from "../../errors";
import type { ParsedSource } from "../../syntax/parse";
import { mayHavePrivateParams } from "../../syntax/sites";
import { readAnyDialect } from "../estree/read";
import type { Dialect } from "../read-source";

type SourceType = Dialect["sourceType"];

/** The compiler's view of a file that ESLint is linting. Each part is computed when it is first asked for. */
export class LintedFile {
  private static last: LintedFile | undefined;
  private readonly known: { source?: ParsedSource; tree?: Tree; analysis?: Analysis } = {};

  private constructor(
    readonly code: string,
    private readonly path: string,
    private readonly sourceType: SourceType,
  ) {}

  /** The parser, the rules and the processor ask about one file in turn. The processor knows no source type. */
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

  /** The file as it would be after a fix. */
  edited({ range: [start, end], text }: Rule.Fix): LintedFile {
    return new LintedFile(this.code.slice(0, start) + text + this.code.slice(end), this.path, this.sourceType);
  }

  /** `undefined` where Babel's parser cannot read the file. */
  get source(): ParsedSource | undefined {
    if (!("source" in this.known)) {
      const isTypeScript = /\.[cm]?tsx?$/.test(this.path);
      const read = (asTypeScript: boolean) => readAnyDialect(this.code, asTypeScript, this.sourceType);
      this.known.source = read(isTypeScript) ?? (/\.[cm]?[jt]sx?$/.test(this.path) ? undefined : read(true));
    }
    return this.known.source;
  }

  get hasSyntax(): boolean {
    return mayHavePrivateParams(this.code) && Boolean(this.source?.sites.length);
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
