import type * as t from "@babel/types";
import type { Analysis } from "../../../analysis";
import { statementsOf } from "../../../ast/nodes";
import type { Site } from "../../../syntax/sites";
import type { Names } from "./names";
import type { Range } from "./position-map";
import { type Piece, Rewriter } from "./rewriter";

const TRIVIA = /(?:\s|\/\*[^]*?\*\/|\/\/.*)*/y;

/** What the steps that build one view share. */
export class Context {
  readonly rewriter: Rewriter;
  private readonly sitesByStart: Map<number, Site>;

  constructor(
    readonly source: string,
    /** The text that was parsed: the source, less any half-typed part. */
    private readonly parsedText: string,
    readonly isTypeScript: boolean,
    readonly names: Names,
    readonly analysis: Analysis,
    sites: Site[],
  ) {
    this.rewriter = new Rewriter(source);
    this.sitesByStart = new Map(sites.map((site) => [site.staticStart ?? site.start, site]));
  }

  parentOf(node: t.Node): t.Node {
    return this.analysis.scopes.tree.parentOf(node);
  }

  /** The `#name` alone, without `static` or an annotation. */
  nameRange(id: t.Node): Range {
    const { start, end } = this.sitesByStart.get(id.start!)!;
    return { start, end };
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
