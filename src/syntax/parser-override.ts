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
 * Whether the AST has private parameters. `parserOverride` leaves a mark on the program, which survives cloning and
 * caching, so other files need no search. An AST that comes without its text may have been put together from parts, and
 * is searched.
 */
export function hasPrivateParams({ program }: t.File, code: string | undefined): boolean {
  let found = program.extra?.privateParams === true;
  if (!found && !code) walk(program, (node) => !(found ||= privateNameOf(node) !== undefined));
  return found;
}

/**
 * The plugin's `parserOverride` hook. Returns `undefined` to leave the file to Babel.
 *
 * Some files have to be parsed before they are known to be ordinary. Their AST is returned, to save parsing them twice,
 * unless another plugin has this hook too: Babel allows only one of them to give a result.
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

/**
 * Parses again with Babel's `estree` plugin, which `@babel/eslint-parser` asks for. Our checks read only Babel's own
 * kind of AST, so the sites were found in one of those first.
 */
function parseAsEstree(code: string, sites: Site[], options: ParserOptions, parse: HostParse): t.File {
  const ast = parse(maskSource(code, sites, pickStandIn(code)), { ...options, errorRecovery: true });
  const restorer = new BabelRestorer(code, sites, ast.start!);
  restorer.restoreNodes(new Tree(ast).nodes);
  if (ast.tokens) ast.tokens = restorer.restoreTokens(ast.tokens);
  return ast;
}
