import type { Parser, ParserOptions, Plugin } from "prettier";
import { isFunction } from "../../ast/nodes";
import { Tree } from "../../ast/tree";
import { readPrivateParam } from "../../syntax/names";
import type { ParsedSource } from "../../syntax/parse";
import { mayUseSyntax } from "../../syntax/screen";
import type { Site } from "../../syntax/sites";
import { endOf, type ForeignNode, startOf } from "../shared/estree/nodes";
import { findSitesWith, parseMasked } from "../shared/estree/parse";
import { findNearMiss, type Mistake, mistakeOf, readAnyDialect } from "../shared/estree/read";
import { hiddenParser, rewriteMasked } from "./hidden-parser";
import { type Eventually, requirePrettier3, stockParser, then, waitsForPreprocess } from "./host";
import { hasIgnorePragma, hasPragma } from "./pragma";
import { prepareForPrinting } from "./printable";

/** Prettier formats a range by parsing it again on its own, with no end set. Embedded code has a parent. */
function isRangeFragment({ rangeEnd, parentParser }: ParserOptions): boolean {
  return rangeEnd === Infinity && !parentParser;
}

export function createParser(name: string, own: Plugin["parsers"]): Parser {
  const isTypeScript = name === "typescript" || name === "babel-ts";
  // `preprocess` and `parse` ask about the same text in turn.
  let last: { text: string; source: ParsedSource | undefined } | undefined;
  const read = (text: string): ParsedSource | undefined => {
    if (last?.text !== text) last = { text, source: readAnyDialect(text, isTypeScript) };
    return last.source;
  };
  const isOrdinary = (text: string): boolean => !mayUseSyntax(text) || read(text)?.sites.length === 0;

  /** What `preprocess` could not finish, in a Prettier that does not wait for it. */
  const unfinished = new WeakMap<ParserOptions, Promise<string>>();
  let places: Pick<Parser, "locStart" | "locEnd"> = { locStart: startOf, locEnd: endOf };

  /** `undefined` where the text is broken. */
  function findSites(text: string, options: ParserOptions): Eventually<Site[] | undefined> {
    return (
      read(text)?.sites ??
      then(stockParser(name, own, options), (stock) => {
        try {
          return findSitesWith(text, (masked) => stock.parse(masked, { ...options }), isRangeFragment(options));
        } catch {
          return undefined;
        }
      })
    );
  }

  function preprocess(text: string, options: ParserOptions): Eventually<string> {
    return then(hiddenParser(name, own, options), (hidden) => {
      if (!hidden) return text;
      if (isOrdinary(text)) return hidden.preprocess(text, options);
      const source = read(text);
      // A misuse is for `parse` to report, at its place in the text as written.
      if (source?.diagnostics.length) return text;
      return then(findSites(text, options), (sites) => {
        if (!sites) return text;
        if (sites.length === 0) return hidden.preprocess(text, options);
        return rewriteMasked(text, sites, source, (masked) => {
          // Some plugins leave a range alone, which they tell from the whole file by its end.
          const rangeEnd = options.rangeEnd === text.length ? masked.length : options.rangeEnd;
          return hidden.preprocess(masked, { ...options, rangeEnd });
        });
      });
    });
  }

  async function parse(text: string, options: ParserOptions): Promise<ForeignNode> {
    const pending = unfinished.get(options);
    unfinished.delete(options);
    if (pending) options.originalText = text = await pending;

    const stock = await stockParser(name, own, options);
    const hidden = await hiddenParser(name, own, options);
    // Prettier copied these two from our parser before we could know whose nodes they would be asked about.
    const { locStart, locEnd } = hidden ?? stock;
    places = { locStart, locEnd };
    Object.assign(options, places);

    // On a `@flow` file the Babel parser changes `options.parser`, and would then miss Flow on a second try.
    const { parser } = options;
    const afresh = (): ParserOptions => Object.assign(options, { parser });
    const parseStock = (given: string): ForeignNode => stock.parse(given, afresh());
    const parseAsWritten = () => (hidden ? hidden.parse(text, afresh()) : parseStock(text));
    if (isOrdinary(text)) return parseAsWritten();

    const isFragment = isRangeFragment(options);
    const source = read(text);
    const sites = source?.sites ?? findSitesWith(text, parseStock, isFragment);
    if (sites.length === 0) return parseAsWritten();
    // The stock parsers let `this.#name` pass outside a class.
    if (source?.hostErrors[0]?.explanation && !isFragment) throw source.hostErrors[0];
    if (source?.diagnostics.length && !isFragment) {
      // An ordinary syntax error is thrown first, since what looks like a misuse may be caused by it.
      if (source.hostErrors.length > 0) parseMasked(text, sites, source, parseStock);
      return parseMisuse(source, () => parseStock(text));
    }

    // Prettier's own parser decides which extra masks are needed, as another plugin's may be slow or asynchronous.
    const masked = parseMasked(text, sites, source, parseStock);
    const ast: ForeignNode = hidden ? await hidden.parse(masked.text, afresh()) : masked.result;
    const restored = masked.restorer.restoreNodes(ast);
    if (new Set(restored.identifiers.values()).size < sites.length) {
      throw new Error("Another plugin's parser has moved the code, so the private parameters cannot be put back.");
    }
    prepareForPrinting(ast, restored, source);
    return ast;
  }

  const parser = {
    astFormat: "estree",
    hasPragma,
    hasIgnorePragma,
    // Prettier calls these only if a later plugin gave `parse` a copy of the options, so that `parse` could not set
    // them there.
    locStart: (node: ForeignNode) => places.locStart(node),
    locEnd: (node: ForeignNode) => places.locEnd(node),
    preprocess(text: string, options: ParserOptions) {
      const result = preprocess(text, options);
      if (typeof result === "string" || waitsForPreprocess(options)) return result;
      unfinished.set(options, result);
      return text;
    },
    parse(text: string, options: ParserOptions, optionsOfPrettier2?: object) {
      requirePrettier3(options, optionsOfPrettier2);
      return parse(text, options).catch((error: unknown) => {
        const nearMiss = findNearMiss(text, isTypeScript);
        throw nearMiss ? syntaxError(nearMiss) : error;
      });
    },
  };
  return parser;
}

/**
 * Throws our error for a misused `#name`. The exception is a file that declares no private parameter and that
 * Prettier's own parser accepts, which is formatted as it would be without this plugin.
 */
function parseMisuse({ ast, diagnostics }: ParsedSource, parseAsWritten: () => ForeignNode): ForeignNode {
  const declaresOne = new Tree(ast).nodes.some((node) => isFunction(node) && node.params.some(readPrivateParam));
  if (declaresOne) throw syntaxError(mistakeOf(diagnostics[0]));
  try {
    return parseAsWritten();
  } catch {
    throw syntaxError(mistakeOf(diagnostics[0]));
  }
}

/** An error like Prettier's own, to which it adds a code frame. Its columns count from 1. */
function syntaxError({ message, line, column }: Mistake): SyntaxError {
  const start = { line, column: column + 1 };
  return Object.assign(new SyntaxError(`${message} (${line}:${start.column})`), { loc: { start } });
}
