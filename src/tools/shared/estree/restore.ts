import type { Modifier } from "../../../syntax/modifiers";
import { Restorer } from "../../../syntax/restore";
import { outerStart, type Site } from "../../../syntax/sites";
import { Lines } from "../lines";
import { type ExtraMask, MASKED_DIRECTIVE } from "./extra-masks";
import { type ForeignNode, ForeignTree, type Position, startOf } from "./nodes";

export interface Restored {
  tree: ForeignTree;
  /** The site of each identifier that was restored. Its name is "#name" alone, without any modifier. */
  identifiers: Map<ForeignNode, Site>;
}

/** Undoes the masking, extra masks included, in a foreign parser's nodes and tokens. */
export class ForeignRestorer extends Restorer<ForeignNode> {
  private readonly lines: Lines;

  constructor(
    code: string,
    sites: Site[],
    private readonly extraMasks: ExtraMask[],
  ) {
    super(sites);
    this.lines = new Lines(code);
  }

  restoreNodes(root: ForeignNode): Restored {
    const tree = new ForeignTree(root);
    const identifiers = new Map<ForeignNode, Site>();
    for (const node of tree.nodes) {
      const site = this.siteOf(node);
      if (!site) continue;
      const isName = node.type === "Identifier" || node.type === "JSXIdentifier";
      if (isName) {
        node.name = site.name;
        identifiers.set(node, site);
      }
      // In `static #a = 1`, the whole parameter starts at the modifier, and its name at the `#`.
      this.moveStart(node, isName && tree.parentOf(node).left === node ? site.start : outerStart(site));
    }
    this.restoreRests(tree.nodes);
    this.restoreDirectives(tree.nodes);
    return { tree, identifiers };
  }

  /** For tokens in Esprima's format, which is ESLint's. */
  override restoreTokens(tokens: ForeignNode[]): ForeignNode[] {
    const rests = this.extraMasks.filter(({ kind }) => kind === "rest");
    this.restoreDirectives(tokens);
    return super.restoreTokens([...tokens, ...rests.map(({ start }) => this.token("Punctuator", "...", start))]);
  }

  protected modifierToken({ word, start }: Modifier): ForeignNode {
    return this.token("Keyword", word, start);
  }

  protected moveLocation(node: ForeignNode, start: number): void {
    if (node.loc) node.loc = { ...node.loc, start: this.positionAt(start) };
  }

  /** Wraps each parameter whose `...` was masked in the `RestElement` that it should have had. */
  private restoreRests(nodes: ForeignNode[]): void {
    const startsByNext = new Map(this.extraMasks.map(({ next, start }) => [next, start]));
    for (const { params } of nodes) {
      const list = Array.isArray(params) ? (params as ForeignNode[]) : [];
      const index = list.findIndex((param) => startsByNext.has(startOf(param))) - 1;
      if (index < 0) continue;
      const [argument, start] = [list[index], startsByNext.get(startOf(list[index + 1]))!];
      const { end, range, loc } = argument;
      list[index] = { type: "RestElement", argument, start, end, range, loc };
      this.moveStart(list[index], start);
    }
  }

  private restoreDirectives(nodes: ForeignNode[]): void {
    const starts = new Set(this.extraMasks.filter(({ kind }) => kind === "directive").map(({ start }) => start));
    const records = nodes.filter((node) => starts.has(startOf(node))).flatMap((node) => [node, node.extra ?? {}]);
    for (const record of records as Record<string, unknown>[]) {
      for (const [field, value] of Object.entries(record)) {
        if (typeof value === "string") record[field] = value.replace(MASKED_DIRECTIVE, "use strict");
      }
    }
  }

  private token(type: string, value: string, start: number): ForeignNode {
    const end = start + value.length;
    const loc = { start: this.positionAt(start), end: this.positionAt(end) };
    return { type, value, start, end, range: [start, end], loc };
  }

  private positionAt(offset: number): Position {
    const { line, character } = this.lines.positionOf(offset);
    return { line: line + 1, column: character };
  }
}
