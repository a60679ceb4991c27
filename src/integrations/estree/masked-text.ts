import { maskSource, pickStandIn } from "../../syntax/mask";
import { REST_SITE, type Site } from "../../syntax/sites";

/**
 * A source with its private parameters made ordinary ones. A foreign parser resolves names and types as it
 * goes, so every occurrence of a name must get the same stand-in, and no other name may get it.
 */
export class MaskedText {
  readonly text: string;
  readonly sites: Site[];
  private readonly standIn: string;
  /** Where one `return#a` has no room for the usual stand-in, every `#a` gets a shorter one of its own. */
  private readonly shortened = new Map<string, string>();

  constructor(code: string, sites: Site[]) {
    const isCramped = ({ name, start, end, maskedStart }: Site): boolean =>
      name !== REST_SITE && maskedStart > start && end > maskedStart;
    const cramped = new Set(sites.filter(isCramped).map(({ name }) => name));
    this.sites = sites.map((site) => (cramped.has(site.name) ? { ...site, maskedStart: site.start + 1 } : site));
    this.standIn = pickStandIn(code);

    const usual = this.sites.filter(({ name }) => !cramped.has(name));
    let text = maskSource(code, usual, this.standIn);
    for (const name of cramped) {
      const letter = pickStandIn(text + this.standIn);
      const own = this.sites.filter((site) => site.name === name);
      this.shortened.set(letter, name);
      text = maskSource(text, own, letter);
    }
    this.text = text;
  }

  /** Puts the names back in a message. */
  unmask(message: string): string {
    let result = message.replaceAll(this.standIn, "#");
    for (const [letter, name] of this.shortened) result = result.replace(new RegExp(`${letter}+`, "g"), () => name);
    return result;
  }
}
