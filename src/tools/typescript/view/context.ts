import type * as t from "@babel/types";
import type { Analysis } from "../../../analysis";
import { isFunction, statementsOf } from "../../../ast/nodes";
import type { ParsedSource } from "../../../syntax/parse";
import { outerStart, type Site } from "../../../syntax/sites";
import type { ViewNames } from "./names";
import type { Range } from "./position-map";
import { type Piece, Rewriter } from "./rewriter";

const TRIVIA = /(?:\s|\/\*[^]*?\*\/|\/\/.*)*/y;
const TYPE_COMMENT = /^\*[^]*@(?:type|satisfies)\b/;

/** What the steps that build one view share. */
export class Context {
  readonly rewriter: Rewriter;
  private readonly sitesByStart: Map<number, Site>;
  /** The start of each JSDoc `@type` or `@satisfies` comment, by the start of the code that it applies to. */
  private readonly typeComments = new Map<number, number>();

  constructor(
    readonly source: string,
    /** The text that was parsed: the source, less any half-typed part. */
    private readonly parsedText: string,
    readonly isTypeScript: boolean,
    readonly names: ViewNames,
    readonly analysis: Analysis,
    { sites, ast }: ParsedSource,
  ) {
    for (const { type, value, start, end } of isTypeScript ? [] : (ast.comments ?? [])) {
      if (type === "CommentBlock" && TYPE_COMMENT.test(value)) this.typeComments.set(this.skipTrivia(end!), start!);
    }
    this.rewriter = new Rewriter(source);
    this.sitesByStart = new Map(sites.map((site) => [outerStart(site), site]));
  }

  parentOf(node: t.Node): t.Node {
    return this.analysis.scopes.tree.parentOf(node);
  }

  /** The `#name` alone, without `static` or an annotation. */
  nameRange(id: t.Node): Range {
    const { start, end } = this.sitesByStart.get(id.start!)!;
    return { start, end };
  }

  /** The range of `node`, together with any JSDoc cast or type before it. Nothing may be inserted between the two. */
  typedRange(node: t.Node): Range {
    const start = node.start!;
    const isTyped = this.source[start] === "(" || isFunction(this.parentOf(node));
    return { start: (isTyped ? this.typeComments.get(start) : undefined) ?? start, end: node.end! };
  }

  /** The first `token` from `position` on that is in no comment. No string may lie between. */
  find(token: string, position: number): number {
    for (; position < this.parsedText.length; position++) {
      position = this.skipTrivia(position);
      if (this.parsedText.startsWith(token, position)) break;
    }
    return position;
  }

  skipTrivia(position: number): number {
    TRIVIA.lastIndex = position;
    TRIVIA.test(this.parsedText);
    return TRIVIA.lastIndex;
  }

  /** An expression of the given type. */
  valueOfType(type: string): string {
    return this.isTypeScript ? `(0 as any as ${type})` : `/** @type {${type}} */ (/** @type {any} */ (0))`;
  }

  /** Keeps a `(` put before `node` from continuing the line above, in code without semicolons. */
  separator(node: t.Node): Piece {
    let outer = node;
    while (outer.type !== "ExpressionStatement" && this.parentOf(outer)?.start === node.start) {
      outer = this.parentOf(outer);
    }
    return outer.type === "ExpressionStatement" && statementsOf(this.parentOf(outer)) ? ";" : " ";
  }
}
