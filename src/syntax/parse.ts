// Babel's parser cannot be extended, so it is never shown the syntax. Each `#name` that may be a private parameter (a
// "site") is first masked: its `#` becomes a letter and its modifier becomes spaces, which moves no offset. The AST of
// that text shows which sites really were parameters and their uses, and the names are then restored in it.
import type { ParserOptions } from "@babel/parser";
import type * as t from "@babel/types";
import { Tree } from "../ast/tree";
import { type Diagnostic, diagnose, inSourceOrder } from "../messages/errors";
import { firstWhere } from "../util/search";
import { confirmSites, isBeingDeclared } from "./confirm";
import { sitesToMaskFirst } from "./first-mask";
import { type HostError, isHostError, MAY_BE_OURS, withoutFalseErrors } from "./host-errors";
import { maskSource, pickStandIn } from "./mask";
import { explainBareLists, explainMembers, explainMisspelling } from "./near-misses";
import { BabelRestorer } from "./restore";
import { findCandidates, REST_SITE, type Site } from "./sites";
import { validate } from "./validate";

/** The `parse` function of the host: the Babel, or other tool, that this package is running in. */
export type HostParse = (code: string, options: ParserOptions) => t.File;

export interface ParsedSource {
  ast: t.File;
  /** Where private parameters are declared and used. Empty for ordinary JavaScript. */
  sites: Site[];
  /** Misuses of the syntax. */
  diagnostics: Diagnostic[];
  /** Ordinary syntax errors that the host parser got past. */
  hostErrors: HostError[];
}

interface MaskedParse {
  sites: Site[];
  standIn: string;
  ast: t.File;
  tree: Tree;
  found: Map<Site, t.Node>;
}

/**
 * Parses a text that may have private parameters. The first choice of sites to mask is a guess, and the text is parsed
 * again only if the AST shows that the guess was wrong.
 *
 * Throws the host's error if the host cannot get past it. Returns `undefined` if the text fails to parse for reasons
 * that have nothing to do with private parameters, so that the caller can let the host report that by itself.
 */
export function parseSource(code: string, options: ParserOptions, parse: HostParse): ParsedSource | undefined {
  const strictly = (text: string): t.File => parse(text, { ...options, errorRecovery: false });
  const leniently = (text: string): t.File => parseLeniently(text, options, parse);
  const explained = (error: HostError): HostError => {
    explainMisspelling(code, error, (mended) => orUndefined(() => parseSource(mended, options, parse))?.ast);
    return error;
  };

  // A text that declares a private parameter cannot parse unmasked. If the guess finds one, that attempt is skipped.
  const guess = sitesToMaskFirst(code);
  let result = guess.length > 0 ? orUndefined(() => parseMasked(code, guess, strictly)) : undefined;
  let plainError: HostError | undefined;
  if (!result || !declaresOne(result)) {
    try {
      return { ast: strictly(code), sites: [], diagnostics: [], hostErrors: [] };
    } catch (error) {
      if (!isHostError(error)) throw error;
      plainError = error;
    }
  }

  try {
    result = parseUntilConfirmed(code, result ?? parseMasked(code, findCandidates(code), leniently), leniently);
  } catch (error) {
    if (!isHostError(error)) throw error;
    if (explained(error).explanation || error.pos !== plainError?.pos) throw error;
    return undefined;
  }
  if (result) return check(code, result, explained);
  if (plainError && !options.errorRecovery && explained(plainError).explanation) throw plainError;
  return undefined;
}

function orUndefined<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (!isHostError(error)) throw error;
    return undefined;
  }
}

function parseMasked(code: string, sites: Site[], parse: (masked: string) => t.File): MaskedParse {
  const standIn = pickStandIn(code);
  try {
    const ast = parse(maskSource(code, sites, standIn));
    // Statements without a site are left out of the tree, since nothing in them is restored or checked.
    const tree = new Tree(ast, (node) => node.type.endsWith("Statement") && !holdsSite(node, sites, ast.start!));
    return { sites, standIn, ast, tree, found: new BabelRestorer(code, sites, ast.start!).restoreNodes(tree.nodes) };
  } catch (error) {
    throw isHostError(error) ? unmask(error, standIn) : error;
  }
}

function unmask(error: HostError, standIn: string): HostError {
  return Object.assign(error, { message: error.message.replaceAll(standIn, "#") });
}

function declaresOne({ tree, found }: MaskedParse): boolean {
  return [...found.values()].some((node) => isBeingDeclared(tree, node));
}

/**
 * Unmasks the sites that the AST shows to be something else, and parses again, until all that are masked are real.
 * Returns `undefined` if none is.
 */
function parseUntilConfirmed(
  code: string,
  result: MaskedParse,
  parse: (masked: string) => t.File,
): MaskedParse | undefined {
  for (;;) {
    const { sites, tree, ast, found } = result;
    const confirmed = confirmSites(code, tree, ast, found);
    if (confirmed.length === 0) return undefined;
    if (confirmed.length === sites.length && confirmed.every((site, index) => site === sites[index])) return result;
    result = parseMasked(code, confirmed, parse);
  }
}

/** Collects the misuses of the syntax, and the host's errors that still stand, in our words where those are better. */
function check(code: string, result: MaskedParse, explained: (error: HostError) => HostError): ParsedSource {
  const { sites, standIn, ast, tree, found } = result;
  if (ast.tokens) ast.tokens = new BabelRestorer(code, sites, ast.start!).restoreTokens(ast.tokens);
  const rests = sites.filter(({ name }) => name === REST_SITE);
  const misuses = [...rests.map((site) => diagnose(found.get(site)!, "PrivateWithRest")), ...validate(tree)];
  const errors = withoutFalseErrors(tree, errorsOf(ast))
    .filter(({ reasonCode }) => misuses.length === 0 || !MAY_BE_OURS.has(reasonCode))
    .map((error) => unmask(error, standIn));
  const { diagnostics, hostErrors } = explainBareLists(tree, code, ast, inSourceOrder(misuses), errors);
  explainMembers(tree, code, ast.start!, hostErrors);
  if (hostErrors.length > 0) explained(hostErrors[0]);
  return { ast: Object.assign(ast, { errors: hostErrors }), sites, diagnostics, hostErrors };
}

/** Whether a site lies inside the node. `sites` are in order, and `offset` is the parser's `startIndex`. */
function holdsSite({ start, end }: t.Node, sites: Site[], offset: number): boolean {
  const next = sites[firstWhere(sites, ({ maskedStart }) => maskedStart + offset >= start!)];
  return next !== undefined && next.maskedStart + offset < end!;
}

function errorsOf(ast: t.File): HostError[] {
  return (ast as { errors?: HostError[] }).errors ?? [];
}

/**
 * Parses, with error recovery if that is needed. Masking can cause errors in right code, as in
 * `(...rest, static #a = 1)`, and only the AST tells those from real ones.
 */
function parseLeniently(masked: string, options: ParserOptions, parse: HostParse): t.File {
  let first: HostError;
  try {
    return parse(masked, { ...options, errorRecovery: false });
  } catch (error) {
    if (!isHostError(error)) throw error;
    first = error;
  }
  try {
    const ast = parse(masked, { ...options, errorRecovery: true });
    // With recovery on, Babel keeps the errors of its attempt to read the text as a module, even when it is a script.
    const isScript = options.sourceType === "unambiguous" && ast.program.sourceType === "script";
    return isScript ? parse(masked, { ...options, errorRecovery: true, sourceType: "script" }) : ast;
  } catch (error) {
    throw MAY_BE_OURS.has(first.reasonCode) || options.errorRecovery ? error : first;
  }
}
