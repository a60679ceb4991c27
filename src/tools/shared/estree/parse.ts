import { withTrueModifiers } from "../../../syntax/confirm";
import type { ParsedSource } from "../../../syntax/parse";
import { findCandidates, REST_SITE, type Site } from "../../../syntax/sites";
import { applyExtraMasks, type ExtraMask, findExtraMasks, guessExtraMasks } from "./extra-masks";
import { MaskedText } from "./masked-text";
import { endOf, type ForeignNode, type ForeignTree, startOf } from "./nodes";
import { ForeignRestorer } from "./restore";

export type ForeignParse<Result> = (masked: string) => Result;

export interface MaskedParse<Result> {
  /** What the parser was given. */
  text: string;
  result: Result;
  restorer: ForeignRestorer;
}

/** Gives a tool's own parser the masked text. Throws that parser's error, with the names put back. */
export function parseMasked<Result>(
  code: string,
  sites: Site[],
  source: ParsedSource | undefined,
  parse: ForeignParse<Result>,
): MaskedParse<Result> {
  const masked = new MaskedText(code, sites);
  const attempt = (extraMasks: ExtraMask[]): MaskedParse<Result> => {
    try {
      const text = applyExtraMasks(masked.text, extraMasks);
      return { text, result: parse(text), restorer: new ForeignRestorer(code, masked.sites, extraMasks) };
    } catch (error) {
      throw unmaskError(error, masked);
    }
  };
  try {
    return attempt([]);
  } catch (error) {
    const extraMasks = source ? findExtraMasks(source.ast) : guessExtraMasks(code);
    if (extraMasks.length === 0) throw error;
    const parsed = attempt(extraMasks);
    // Guessed masks may lead the parser to a better error, which has then been thrown. An AST made with them may be
    // wrong.
    if (!source) throw error;
    return parsed;
  }
}

function unmaskError(error: unknown, masked: MaskedText): unknown {
  // Not `instanceof Error`: the parser may run in another realm.
  for (let each = error as Error | undefined; typeof each?.message === "string"; each = each.cause as Error) {
    each.message = masked.unmask(each.message);
    each.stack &&= masked.unmask(each.stack);
  }
  return error;
}

/**
 * Finds the sites with the tool's parser, in a source that Babel's cannot read. If the source is broken, this throws
 * the tool's error for what is really wrong, not for the first `#`. With `isFragment`, the source is a part of a file,
 * and may use names that it does not declare.
 */
export function findSitesWith(code: string, parse: ForeignParse<ForeignNode>, isFragment = false): Site[] {
  const candidates = findCandidates(code).filter(({ name }) => name !== REST_SITE);
  if (candidates.length === 0) return [];
  let parsed;
  try {
    parsed = parseMasked(code, candidates, undefined, parse);
  } catch (error) {
    if (parsesAsWritten(code, parse)) return [];
    throw error;
  }
  const { tree, identifiers } = parsed.restorer.restoreNodes(parsed.result);

  const variables = [...identifiers].filter(([id]) => !isMemberName(tree, id));
  const declared = new Set(variables.filter(([id]) => tree.parameterOf(id)).map(([, { name }]) => name));
  const byStart = new Map(variables.map(([id, { start }]) => [start, id]));
  const comments = new Map((parsed.result.comments as ForeignNode[])?.map((each) => [endOf(each), startOf(each)]));
  return candidates.flatMap((site) => {
    const id = byStart.get(site.start);
    if (!id || !(isFragment || declared.has(site.name))) return [];
    return withTrueModifiers(code, site, tree.parameterOf(id) !== undefined, comments);
  });
}

function parsesAsWritten(code: string, parse: ForeignParse<ForeignNode>): boolean {
  try {
    return Boolean(parse(code));
  } catch {
    return false;
  }
}

function isMemberName(tree: ForeignTree, id: ForeignNode): boolean {
  const { key, property, computed } = tree.parentOf(id);
  return (key === id || property === id) && !computed;
}
