import { maskSource, standInsFor } from "../../../syntax/mask";
import type { ParsedSource } from "../../../syntax/parse";
import { REST_SITE, type Site } from "../../../syntax/sites";
import { applyExtraMasks, findExtraMasks } from "./extra-masks";

/**
 * A source with its private parameters masked as ordinary ones, for another tool's parser. Such a parser may resolve
 * names and types as it goes, so every occurrence of a name must be masked alike, and unlike any other name.
 */
export class MaskedText {
  readonly text: string;
  readonly sites: Site[];
  private readonly standIn: string;
  /**
   * In `return#a` the `#` becomes a space, which leaves no room for the usual stand-in before the name. Every `#a` is
   * then spelt with a letter of its own. This maps each such letter to its name.
   */
  private readonly shortened = new Map<string, string>();

  constructor(code: string, sites: Site[]) {
    const needsSpace = ({ name, start, end, maskedStart }: Site): boolean =>
      name !== REST_SITE && maskedStart > start && end > maskedStart;
    const nextStandIn = standInsFor(code);
    this.standIn = nextStandIn();
    const letters = new Map<string, string>();
    for (const name of new Set(sites.filter(needsSpace).map(({ name }) => name))) {
      letters.set(name, nextStandIn());
      this.shortened.set(letters.get(name)!, name);
    }
    this.sites = sites.map((site) => (letters.has(site.name) ? { ...site, maskedStart: site.start + 1 } : site));
    this.text = maskSource(code, this.sites, ({ name }) => letters.get(name) ?? this.standIn);
  }

  /** Puts the names back in a message. */
  unmask(message: string): string {
    return message
      .replaceAll(this.standIn, "#")
      .replace(/([^\0-\u1400])\1*/g, (run) => this.shortened.get(run[0]) ?? run);
  }
}

/**
 * A text that any parser accepts, with all at the same offsets as in `code`. For a tool that gives us no AST to
 * restore.
 */
export function maskFully(code: string, { sites, ast }: ParsedSource): string {
  return applyExtraMasks(new MaskedText(code, sites).text, findExtraMasks(ast));
}
