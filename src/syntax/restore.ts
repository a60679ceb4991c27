import type * as t from "@babel/types";
import type { Modifier } from "./modifiers";
import { declaredName, outerStart, REST_SITE, type Site } from "./sites";

type Position = t.SourceLocation["start"];

/** What nodes and tokens have in common. */
interface Located {
  start?: number | null;
  end?: number | null;
  loc?: t.SourceLocation | null;
  range?: [number, number];
}

interface Token extends Located {
  value?: unknown;
}

const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;

/** Undoes the masking in an AST. `offset` is the parser's `startIndex`. */
export class Restorer {
  private readonly sites: Map<number | null | undefined, Site>;

  constructor(
    private readonly code: string,
    sites: Site[],
    private readonly offset: number,
  ) {
    this.sites = new Map(sites.map((site) => [site.maskedStart + offset, site]));
  }

  /** Returns the node found at each site. A site that has none was text. */
  restoreNodes(nodes: t.Node[]): Map<Site, t.Node> {
    const found = new Map<Site, t.Node>();
    for (const node of nodes) {
      const site = this.sites.get(node.start);
      if (!site) continue;
      if (site.name === REST_SITE) {
        if (node.type === "RestElement") found.set(site, node);
      } else if (node.type === "Identifier" || node.type === "JSXIdentifier") {
        node.name = declaredName(site);
        if (node.loc?.identifierName) node.loc.identifierName = site.name;
        found.set(site, node);
      }
      this.moveStart(node, outerStart(site));
    }
    return found;
  }

  restoreTokens(tokens: Token[]): Token[] {
    const restored = tokens.flatMap((token) => {
      const site = this.sites.get(token.start);
      if (!site || site.name === REST_SITE) return token;
      token.value = site.name;
      this.moveStart(token, site.start);
      return [...(site.modifiers ?? []).map((modifier) => this.keywordToken(token, modifier)), token];
    });
    // A comment may stand between a modifier and its name.
    return restored.sort((a, b) => a.start! - b.start!);
  }

  private keywordToken(name: Token, { word, start }: Modifier): Token {
    const token: Token = { ...name, value: word, loc: name.loc && { ...name.loc } };
    this.moveStart(token, start);
    token.end = token.start! + word.length;
    if (token.range) token.range = [token.start!, token.end];
    const { loc } = token;
    if (loc) loc.end = { ...loc.start, column: loc.start.column + word.length, index: token.end };
    return token;
  }

  private moveStart(item: Located, start: number): void {
    const from = item.start! - this.offset;
    if (from === start) return;
    item.start = start + this.offset;
    if (item.range) item.range = [item.start, item.range[1]];
    if (item.loc) item.loc.start = this.positionBefore(item.loc.start, from, start);
  }

  private positionBefore(known: Position, knownIndex: number, index: number): Position {
    const breaks = this.code.slice(index, knownIndex).split(LINE_BREAK).length - 1;
    let column = known.column - (knownIndex - index);
    if (breaks > 0) {
      column = 0;
      while (column < index && !LINE_BREAK.test(this.code[index - column - 1])) column++;
    }
    return { line: known.line - breaks, column, index: index + this.offset };
  }
}
