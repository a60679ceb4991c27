import type * as t from "@babel/types";
import { STATIC_PREFIX } from "./names";
import { REST_SITE, type Site } from "./sites";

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
        node.name = site.staticStart === undefined ? site.name : STATIC_PREFIX + site.name;
        if (node.loc?.identifierName) node.loc.identifierName = site.name;
        found.set(site, node);
      }
      this.moveStart(node, site.staticStart ?? site.start);
    }
    return found;
  }

  restoreTokens(tokens: Token[]): Token[] {
    const restored = tokens.flatMap((token) => {
      const site = this.sites.get(token.start);
      if (!site || site.name === REST_SITE) return token;
      token.value = site.name;
      this.moveStart(token, site.start);
      return site.staticStart === undefined ? token : [this.keywordToken(token, site.staticStart), token];
    });
    // A comment may stand between `static` and its name.
    return restored.sort((a, b) => a.start! - b.start!);
  }

  private keywordToken(name: Token, start: number): Token {
    const token: Token = { ...name, value: "static", loc: name.loc && { ...name.loc } };
    this.moveStart(token, start);
    token.end = token.start! + "static".length;
    if (token.range) token.range = [token.start!, token.end];
    if (token.loc) token.loc.end = { ...token.loc.start, column: token.loc.start.column + 6, index: token.end };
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
