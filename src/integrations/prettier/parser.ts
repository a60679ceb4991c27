import type { Parser, ParserOptions, Plugin } from "prettier";
import { isFunction } from "../../ast/nodes";
import { Tree } from "../../ast/tree";
import type { Diagnostic } from "../../errors";
import { readPrivateParam } from "../../syntax/names";
import type { ParsedSource } from "../../syntax/parse";
import { mayHavePrivateParams } from "../../syntax/sites";
import type { ForeignNode } from "../estree/nodes";
import { findSitesWith, parseMasked } from "../estree/parse";
import { readAnyDialect } from "../estree/read";
import { prepareForPrinting } from "./printable";

/** Prettier formats a range by parsing it again on its own, with no end set. Embedded code has a parent. */
function isRangeFragment({ rangeEnd, parentParser }: ParserOptions): boolean {
  return rangeEnd === Infinity && !parentParser;
}

export function wrapParser(name: string, stock: Parser, own: Plugin["parsers"]): Parser {
  const isTypeScript = name === "typescript" || name === "babel-ts";
  // `preprocess` and `parse` ask about the same text in turn.
  let last: { text: string; source: ParsedSource | undefined } | undefined;
  const read = (text: string): ParsedSource | undefined => {
    if (last?.text !== text) last = { text, source: readAnyDialect(text, isTypeScript) };
    return last.source;
  };
  const isOrdinary = (text: string): boolean => !mayHavePrivateParams(text) || read(text)?.sites.length === 0;

  return {
    ...stock,
    preprocess(text, options) {
      const hidden = hiddenParser(name, own, options);
      return hidden?.parser.preprocess && isOrdinary(text) ? hidden.parser.preprocess(text, hidden.options) : text;
    },
    parse(text, options) {
      // On a `@flow` file the Babel parser changes `options.parser`, and would then miss Flow on a second try.
      const { parser } = options;
      const parse = (masked: string): ForeignNode => stock.parse(masked, Object.assign(options, { parser }));
      if (isOrdinary(text)) {
        const hidden = hiddenParser(name, own, options);
        return hidden ? hidden.parser.parse(text, hidden.options) : parse(text);
      }
      const isFragment = isRangeFragment(options);
      const source = read(text);
      const sites = source?.sites ?? findSitesWith(text, parse, isFragment);
      if (sites.length === 0) return parse(text);
      if (source?.diagnostics.length && !isFragment) {
        // An ordinary syntax error is thrown first: what looks like a misuse may be only its echo.
        if (source.hostErrors.length > 0) parseMasked(text, sites, source, parse);
        return parseMisuse(source, () => parse(text));
      }

      const { result, restorer } = parseMasked(text, sites, source, parse);
      prepareForPrinting(result, restorer.restoreNodes(result), source);
      return result;
    },
  };
}

/**
 * Prettier asks only the last plugin that has a parser. One that this plugin hides, such as an import sorter,
 * still gets the files that it can parse.
 */
function hiddenParser(name: string, own: Plugin["parsers"], options: ParserOptions) {
  const plugins = (options.plugins as Plugin[]).filter((plugin) => plugin.parsers !== own);
  // The first is Prettier's own.
  const parser = plugins
    .filter((plugin) => plugin.parsers && name in plugin.parsers)
    .slice(1)
    .at(-1)?.parsers![name];
  return parser?.astFormat === "estree" ? { parser, options: { ...options, plugins } } : undefined;
}

/** Some stock parsers let a stray `#name` pass. In a file with no private parameter, they still do. */
function parseMisuse({ ast, diagnostics }: ParsedSource, parseAsWritten: () => ForeignNode): ForeignNode {
  const declaresOne = new Tree(ast).nodes.some((node) => isFunction(node) && node.params.some(readPrivateParam));
  if (declaresOne) throw syntaxError(diagnostics[0]);
  try {
    return parseAsWritten();
  } catch {
    throw syntaxError(diagnostics[0]);
  }
}

/** In the shape of Prettier's own errors, to which it adds a code frame. Its columns count from 1. */
function syntaxError({ message, node }: Diagnostic): SyntaxError {
  const { line, column } = node.loc!.start;
  const start = { line, column: column + 1 };
  return Object.assign(new SyntaxError(`${message} (${line}:${start.column})`), { loc: { start } });
}
