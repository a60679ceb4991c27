import type * as t from "@babel/types";
import { LINE_BREAK } from "../util/patterns";
import type { Modifier } from "./modifiers";
import { declaredName, outerStart, REST_SITE, type Site } from "./sites";

/**
 * What the nodes and tokens of all parsers have in common. Each parser gives `start` and `end`, or `range`, or both.
 */
interface Located {
  start?: number | null;
  end?: number | null;
  range?: [number, number];
}

export function startOf(item: Located): number {
  return item.range?.[0] ?? item.start!;
}

/** Parsers share one range between several nodes, so the range is replaced and not changed. */
export function setStart(item: Located, start: number): void {
  if (item.start !== undefined) item.start = start;
  if (item.range) item.range = [start, item.range[1]];
}

/**
 * Undoes the masking in what a parser made of a masked text: it puts each `#name` back, and makes what starts there
 * cover the characters that were blanked before it. A subclass knows how its parsers write nodes, tokens and locations.
 */
export abstract class Restorer<Item extends Located & { value?: unknown }> {
  private readonly sites: Map<number, Site>;

  /** `offset` is what the parser adds to every position in the text: Babel's option `startIndex`. */
  constructor(
    sites: Site[],
    protected readonly offset = 0,
  ) {
    this.sites = new Map(sites.map((site) => [site.maskedStart + offset, site]));
  }

  /** The tokens with their names restored, and a new one for each modifier. */
  restoreTokens(tokens: Item[]): Item[] {
    const restored = tokens.flatMap((token) => {
      const site = this.siteOf(token);
      return site ? this.restoreToken(token, site) : [token];
    });
    // Babel lists comments among the tokens, and one may stand between a modifier and its name.
    return restored.sort((a, b) => startOf(a) - startOf(b));
  }

  protected restoreToken(token: Item, { name, start, modifiers = [] }: Site): Item[] {
    token.value = name;
    this.moveStart(token, start);
    return [...modifiers.map((modifier) => this.modifierToken(modifier, token)), token];
  }

  /** The site at whose masked name `item` starts. */
  protected siteOf(item: Item): Site | undefined {
    return this.sites.get(startOf(item));
  }

  /** Makes `item` start earlier, at the index `start` of the text. */
  protected moveStart(item: Item, start: number): void {
    const position = start + this.offset;
    if (startOf(item) === position && (item.start ?? position) === position) return;
    this.moveLocation(item, start);
    setStart(item, position);
  }

  /** Sets the line and column for `moveStart`. The offsets of `item` have not changed yet. */
  protected abstract moveLocation(item: Item, start: number): void;

  /** Makes the token for a modifier, which the parser never saw. `name` is the token that follows it. */
  protected abstract modifierToken(modifier: Modifier, name: Item): Item;
}

type Position = t.SourceLocation["start"];

interface BabelItem extends Located {
  loc?: t.SourceLocation | null;
  value?: unknown;
}

/** For the compiler's own AST, in which a declared name includes its modifier, as in "static #memo". */
export class BabelRestorer extends Restorer<BabelItem> {
  constructor(
    private readonly code: string,
    sites: Site[],
    offset: number,
  ) {
    super(sites, offset);
  }

  /** Returns the node that was found at each site. A site that has none was inside a string, a comment or the like. */
  restoreNodes(nodes: t.Node[]): Map<Site, t.Node> {
    const found = new Map<Site, t.Node>();
    for (const node of nodes) {
      const site = this.siteOf(node);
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

  protected override restoreToken(token: BabelItem, site: Site): BabelItem[] {
    return site.name === REST_SITE ? [token] : super.restoreToken(token, site);
  }

  protected modifierToken({ word, start }: Modifier, name: BabelItem): BabelItem {
    const token: BabelItem = { ...name, value: word, loc: name.loc && { ...name.loc } };
    this.moveStart(token, start);
    token.end = token.start! + word.length;
    if (token.range) token.range = [token.start!, token.end];
    const { loc } = token;
    if (loc) loc.end = { ...loc.start, column: loc.start.column + word.length, index: token.end };
    return token;
  }

  protected moveLocation(item: BabelItem, start: number): void {
    if (item.loc) item.loc.start = this.positionBefore(item.loc.start, item.start! - this.offset, start);
  }

  /** Counts back from a known position, because Babel's options can make a text start at any line and column. */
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
