import type { Linter, Scope } from "eslint";
import { mayUseSyntax } from "../../syntax/screen";
import type { ForeignNode } from "../shared/estree/nodes";
import { findSitesWith, parseMasked } from "../shared/estree/parse";
import { findNearMiss, type Mistake, mistakeOf } from "../shared/estree/read";
import { isTypeScriptPath, LintedFile } from "./linted-file";
import { renameVariables } from "./scopes";

interface ParseResult {
  ast: ForeignNode;
  scopeManager?: Scope.ScopeManager;
}

interface Options extends Linter.ParserOptions {
  filePath?: string;
}

interface AnyParser {
  parse?(code: string, options: Options): ForeignNode;
  parseForESLint?(code: string, options: Options): ParseResult;
}

const wrappers = new WeakMap<Linter.Parser, Linter.Parser>();

/** Teaches any ESLint parser the syntax. It keeps its name, by which some plugins recognise it. */
export function wrapParser(parser: Linter.Parser): Linter.Parser {
  let wrapper = wrappers.get(parser);
  if (!wrapper) {
    const parseForESLint = (code: string, options: Options = {}): ParseResult => {
      try {
        return parse(parser as AnyParser, code, options);
      } catch (error) {
        const nearMiss = findNearMiss(code, isTypeScriptPath(options.filePath ?? ""));
        throw nearMiss ? parsingError(nearMiss) : error;
      }
    };
    const parseOnly = (code: string, options?: Options): ForeignNode => parseForESLint(code, options).ast;
    wrapper = { ...parser, parseForESLint, parse: parseOnly } as unknown as Linter.Parser;
    wrappers.set(parser, wrapper).set(wrapper, wrapper);
  }
  return wrapper;
}

function parse(parser: AnyParser, code: string, options: Options): ParseResult {
  const parseWith = (text: string, given: Options): ParseResult =>
    parser.parseForESLint ? parser.parseForESLint(text, given) : { ast: parser.parse!(text, given) };
  if (!mayUseSyntax(code)) return parseWith(code, options);

  // For a single run, typescript-eslint would read the file from disk and ignore the masked text.
  const parseText = (text: string): ParseResult =>
    parseWith(text, { ...options, disallowAutomaticSingleRunInference: true });
  const { source } = LintedFile.of(code, options.filePath ?? "", options.sourceType);
  const sites = source?.sites ?? findSitesWith(code, (text) => parseText(text).ast);
  if (sites.length === 0) return parseWith(code, options);
  // Some parsers let `this.#name` pass outside a class.
  if (source?.hostErrors[0]?.explanation) throw source.hostErrors[0];

  let parsed;
  try {
    parsed = parseMasked(code, sites, source, parseText);
  } catch (error) {
    // What looks like a misuse may be caused by an ordinary syntax error, so such an error comes first.
    throw source?.diagnostics.length && source.hostErrors.length === 0
      ? parsingError(mistakeOf(source.diagnostics[0]))
      : error;
  }
  const { result, restorer } = parsed;
  restorer.restoreNodes(result.ast);
  result.ast.tokens &&= restorer.restoreTokens(result.ast.tokens as ForeignNode[]);
  if (result.scopeManager) renameVariables(result.scopeManager);
  return result;
}

function parsingError({ message, index, line, column }: Mistake): SyntaxError {
  return Object.assign(new SyntaxError(message), { index, lineNumber: line, column: column + 1 });
}
