import type { ParserOptions } from "@babel/parser";
import type * as t from "@babel/types";
import { Tree, walk } from "../ast/tree";
import { PrivateParamError } from "../messages/errors";
import { maskSource, pickStandIn } from "./mask";
import { privateNameOf } from "./names";
import { type HostParse, parseSource } from "./parse";
import { BabelRestorer } from "./restore";
import { mayUseSyntax } from "./screen";
import type { Site } from "./sites";

/**
 * The parser leaves a mark in the AST, which survives cloning and caching, so other files cost nothing.
 * An AST that comes without its text may have been assembled from parts, and is searched.
 */
export function hasPrivateParams({ program }: t.File, code: string | undefined): boolean {
  let found = program.extra?.privateParams === true;
  if (!found && !code) walk(program, (node) => !(found ||= privateNameOf(node) !== undefined));
  return found;
}

/**
 * Returns `undefined` to leave the file to Babel. A valid file with a `#` in it has been parsed by the time
 * it is known to be ordinary: that AST is returned, unless another plugin wants to parse the file too.
 */
export function parserOverride(
  code: string,
  options: ParserOptions,
  parse: HostParse,
  hasOtherParser: boolean,
): t.File | undefined {
  if (!mayUseSyntax(code)) return undefined;
  const plugins = options.plugins?.filter((plugin) => (Array.isArray(plugin) ? plugin[0] : plugin) !== "estree");
  const wantsEstree = plugins?.length !== options.plugins?.length;
  const parsed = parseSource(code, wantsEstree ? { ...options, plugins } : options, parse);
  if (!parsed) return undefined;
  if (parsed.sites.length === 0) return hasOtherParser || wantsEstree ? undefined : parsed.ast;

  const errors = [...parsed.diagnostics.map((diagnostic) => new PrivateParamError(diagnostic)), ...parsed.hostErrors];
  errors.sort((a, b) => a.pos! - b.pos!);
  if (errors.length > 0 && !options.errorRecovery) throw errors[0];

  const ast = wantsEstree ? parseAsEstree(code, parsed.sites, options, parse) : parsed.ast;
  ast.program.extra = { ...ast.program.extra, privateParams: true };
  return Object.assign(ast, { errors });
}

/** For `@babel/eslint-parser`. The sites were found and checked in a Babel AST. */
function parseAsEstree(code: string, sites: Site[], options: ParserOptions, parse: HostParse): t.File {
  const ast = parse(maskSource(code, sites, pickStandIn(code)), { ...options, errorRecovery: true });
  const restorer = new BabelRestorer(code, sites, ast.start!);
  restorer.restoreNodes(new Tree(ast).nodes);
  if (ast.tokens) ast.tokens = restorer.restoreTokens(ast.tokens);
  return ast;
}
