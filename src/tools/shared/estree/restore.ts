import { outerStart, type Site } from "../../../syntax/sites";
import { Lines } from "../lines";
import { type Disguise, DISGUISED_DIRECTIVE } from "./disguises";
import { type ForeignNode, ForeignTree, type Position, setStart, startOf } from "./nodes";

export interface Restored {
  tree: ForeignTree;
  /** The identifier at each site. A modifier belongs to the whole parameter. */
  identifiers: Map<ForeignNode, Site>;
}

/** Undoes masking and disguises in a foreign parser's nodes and tokens. */
export class ForeignRestorer {
  private readonly lines: Lines;
  private readonly sites: Map<number, Site>;

  constructor(
    code: string,
    sites: Site[],
    private readonly disguises: Disguise[],
  ) {
    this.lines = new Lines(code);
    this.sites = new Map(sites.map((site) => [site.maskedStart, site]));
  }

  restoreNodes(root: ForeignNode): Restored {
    const tree = new ForeignTree(root);
    const identifiers = new Map<ForeignNode, Site>();
    for (const node of tree.nodes) {
      const site = this.sites.get(startOf(node));
      if (!site) continue;
      const isName = node.type === "Identifier" || node.type === "JSXIdentifier";
      if (isName) {
        node.name = site.name;
        identifiers.set(node, site);
      }
      this.moveStart(node, isName && tree.parentOf(node).left === node ? site.start : outerStart(site));
    }
    this.restoreRests(tree.nodes);
    this.restoreDirectives(tree.nodes);
    return { tree, identifiers };
  }

  /** For tokens in Esprima's format, which is ESLint's. */
  restoreTokens(tokens: ForeignNode[]): ForeignNode[] {
    const added: ForeignNode[] = [];
    for (const token of tokens) {
      const site = this.sites.get(startOf(token));
      if (!site) continue;
      token.value = site.name;
      this.moveStart(token, site.start);
      for (const { word, start } of site.modifiers ?? []) added.push(this.token("Keyword", word, start));
    }
    for (const { kind, start } of this.disguises)
      if (kind === "rest") added.push(this.token("Punctuator", "...", start));
    this.restoreDirectives(tokens);
    return [...tokens, ...added].sort((a, b) => startOf(a) - startOf(b));
  }

  private restoreRests(nodes: ForeignNode[]): void {
    const startsByNext = new Map(this.disguises.map(({ next, start }) => [next, start]));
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
    const starts = new Set(this.disguises.filter(({ kind }) => kind === "directive").map(({ start }) => start));
    const holders = nodes.filter((node) => starts.has(startOf(node))).flatMap((node) => [node, node.extra ?? {}]);
    for (const holder of holders as Record<string, unknown>[]) {
      for (const [field, value] of Object.entries(holder)) {
        if (typeof value === "string") holder[field] = value.replace(DISGUISED_DIRECTIVE, "use strict");
      }
    }
  }

  private token(type: string, value: string, start: number): ForeignNode {
    const end = start + value.length;
    const loc = { start: this.positionAt(start), end: this.positionAt(end) };
    return { type, value, start, end, range: [start, end], loc };
  }

  private moveStart(node: ForeignNode, start: number): void {
    if (startOf(node) === start && (node.start ?? start) === start) return;
    setStart(node, start);
    if (node.loc) node.loc = { ...node.loc, start: this.positionAt(start) };
  }

  private positionAt(offset: number): Position {
    const { line, character } = this.lines.positionOf(offset);
    return { line: line + 1, column: character };
  }
}
