import type * as t from "@babel/types";
import type { Analysis } from "../../../../analysis";
import type { Scopes } from "../../../../analysis/scopes";
import type { Call } from "../../../../ast/nodes";
import type { Tree } from "../../../../ast/tree";
import { findCandidates, type Site } from "../../../../syntax/sites";
import { dialectOf } from "../../../compile/parse";
import type { Source } from "../../../compile/types";
import { isFrontMatter } from "../../../shared/components/front-matter";
import { Lines } from "../../../shared/lines";
import { Snapshot } from "../../../shared/print";
import { type Range, SourceText } from "../../../shared/print/source-text";
import { Rewriter } from "../../../typescript/view/rewriter";

/** A source, what is known about it, and the edits that make its parameters ordinary. */
export class Draft {
  readonly scopes: Scopes;
  readonly tree: Tree;
  readonly source: SourceText;
  readonly edits: Rewriter;
  readonly types: "typescript" | "flow" | undefined;
  readonly isFrontMatter: boolean;
  /** The calls that have a note because they will set a parameter. */
  readonly notedCalls: Call[] = [];
  private readonly sites: Map<number, Site>;
  private readonly remarks: { offset: number; message: string }[] = [];

  constructor(
    readonly text: string,
    readonly file: Source,
    ast: t.File,
    readonly analysis: Analysis,
  ) {
    this.scopes = analysis.scopes;
    this.tree = analysis.scopes.tree;
    this.source = new SourceText(text, ast.comments ?? [], new Snapshot(ast.program));
    this.edits = new Rewriter(text);
    this.types = dialectOf(text, file).types;
    this.isFrontMatter = isFrontMatter(file);
    this.sites = new Map(findCandidates(text).map((site) => [site.start, site]));
  }

  /** Where the `#name` of an identifier is. The node also spans its modifier and its type. */
  siteOf(id: t.Node): Range {
    const { start, end } = this.sites.get(this.source.nextToken(id.start! + modifierOf(id).length))!;
    return { start, end };
  }

  textOf({ start, end }: t.Node | t.Comment): string {
    return this.text.slice(start!, end!);
  }

  /**
   * White space that puts what follows on a line like that of `offset`, or a space if that line has other code first.
   */
  spaceBefore(offset: number): string {
    const { source } = this;
    return source.breaksBefore(offset) > 0 ? source.newline + source.indentAt(offset) : " ";
  }

  /** Tells the user of a place where the result may behave differently. */
  note(node: t.Node, message: string): void {
    this.remarks.push({ offset: node.start!, message });
  }

  /** Each starts with its line and column. */
  get notes(): string[] {
    const sorted = this.remarks.toSorted((a, b) => a.offset - b.offset);
    return [...new Set(sorted.map(({ offset, message }) => `${placeOf(this.source.lines, offset)}: ${message}`))];
  }

  /** For what cannot be written with ordinary parameters and variables alone. */
  refuse(node: t.Node, message: string): never {
    throw new Error(`${this.file.filename}:${placeOf(this.source.lines, node.start!)}: ${message}`);
  }
}

/** The word `static` or `protected` with which a declaration starts, or "". */
export function modifierOf(id: t.Node): string {
  return /^\w*/.exec((id as t.Identifier).name)![0];
}

function placeOf(lines: Lines, offset: number): string {
  const { line, character } = lines.positionOf(offset);
  return `${line + 1}:${character + 1}`;
}
