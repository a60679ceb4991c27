import type { ParserOptions } from "@babel/parser";
import type * as t from "@babel/types";
import { Tree } from "../ast/tree";
import { type Diagnostic, diagnose, inSourceOrder } from "../errors";
import { firstWhere } from "../search";
import { confirmSites } from "./confirm";
import { type HostError, isHostError, MAY_BE_OURS, withoutFalseErrors } from "./host-errors";
import { maskSource, pickStandIn } from "./mask";
import { Restorer } from "./restore";
import { findCandidates, guessSites, REST_SITE, type Site } from "./sites";
import { validate } from "./validate";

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

interface Attempt {
  ast: t.File;
  tree: Tree;
  found: Map<Site, t.Node>;
}

/**
 * Parses with the host's own parser: masks each `#name` that may be a private parameter as an identifier,
 * checks that guess against the AST, and parses again only if it was wrong.
 *
 * Throws the host's error if it cannot get past one. Returns `undefined` for a text that fails to parse
 * for reasons that have nothing to do with private parameters.
 */
export function parseSource(code: string, options: ParserOptions, parse: HostParse): ParsedSource | undefined {
  let plainError: HostError;
  try {
    return { ast: parse(code, { ...options, errorRecovery: false }), sites: [], diagnostics: [], hostErrors: [] };
  } catch (error) {
    if (!isHostError(error)) throw error;
    plainError = error;
  }

  const standIn = pickStandIn(code);
  const unmask = (error: HostError): HostError =>
    Object.assign(error, { message: error.message.replaceAll(standIn, "#") });
  const attempt = (sites: Site[], parser: HostParse): Attempt => {
    const ast = parser(maskSource(code, sites, standIn), options);
    const tree = new Tree(ast, (node) => node.type.endsWith("Statement") && !holdsSite(node, sites, ast.start!));
    return { ast, tree, found: new Restorer(code, sites, ast.start!).restoreNodes(tree.nodes) };
  };
  const strictly: HostParse = (masked) => parse(masked, { ...options, errorRecovery: false });
  const leniently: HostParse = (masked) => parseLeniently(masked, options, parse);

  const candidates = findCandidates(code);
  let sites = guessSites(code, candidates);
  let result: Attempt | undefined;
  try {
    result = attempt(sites, strictly);
  } catch {
    sites = candidates;
  }
  try {
    for (;;) {
      result ??= attempt(sites, leniently);
      const confirmed = confirmSites(code, result.tree, result.ast, result.found);
      if (confirmed.length === 0) return undefined;
      if (confirmed.length === sites.length && confirmed.every((site, index) => site === sites[index])) break;
      sites = confirmed;
      result = undefined;
    }
  } catch (error) {
    if (!isHostError(error)) throw error;
    if (error.pos === plainError.pos) return undefined;
    throw unmask(error);
  }

  const { ast, tree, found } = result;
  if (ast.tokens) ast.tokens = new Restorer(code, sites, ast.start!).restoreTokens(ast.tokens);
  const rests = sites.filter(({ name }) => name === REST_SITE);
  const diagnostics = [...rests.map((site) => diagnose(found.get(site)!, "PrivateWithRest")), ...validate(tree)];
  const hostErrors = withoutFalseErrors(tree, errorsOf(ast))
    .filter(({ reasonCode }) => diagnostics.length === 0 || !MAY_BE_OURS.has(reasonCode))
    .map(unmask);
  return {
    ast: Object.assign(ast, { errors: hostErrors }),
    sites,
    diagnostics: inSourceOrder(diagnostics),
    hostErrors,
  };
}

/** `sites` are in order, and `offset` is the parser's `startIndex`. */
function holdsSite({ start, end }: t.Node, sites: Site[], offset: number): boolean {
  const next = sites[firstWhere(sites, ({ maskedStart }) => maskedStart + offset >= start!)];
  return next !== undefined && next.maskedStart + offset < end!;
}

function errorsOf(ast: t.File): HostError[] {
  return (ast as { errors?: HostError[] }).errors ?? [];
}

/** Gets past the errors that need a look at the AST before they count. */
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
    // With recovery on, "unambiguous" never falls back from a module's rules to a script's.
    const isScript = options.sourceType === "unambiguous" && ast.program.sourceType === "script";
    return isScript ? parse(masked, { ...options, errorRecovery: true, sourceType: "script" }) : ast;
  } catch (error) {
    throw MAY_BE_OURS.has(first.reasonCode) || options.errorRecovery ? error : first;
  }
}
