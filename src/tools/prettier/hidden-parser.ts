import type { Parser, ParserOptions, Plugin } from "prettier";
import { pickStandIn } from "../../syntax/mask";
import type { ParsedSource } from "../../syntax/parse";
import type { Site } from "../../syntax/sites";
import { applyEdits, type Edit } from "../../util/edits";
import { findExtraMasks } from "../shared/estree/extra-masks";
import { type Eventually, parserOf, pluginsWith, then } from "./host";

const warned = new WeakSet<Parser>();

/**
 * Prettier asks only the last plugin that has a parser of a given name, so ours hides any that is listed before it,
 * such as an import sorter's or Tailwind's. This finds that hidden parser, so that it can still do its work.
 */
export function hiddenParser(name: string, own: Plugin["parsers"], options: ParserOptions) {
  const all = options.plugins ?? [];
  const others = (all as Plugin[]).filter((plugin) => plugin.parsers !== own);
  const plugin = pluginsWith(name, own, options).slice(1).at(-1);
  if (!plugin) return undefined;

  /** Some plugins look for the next parser in `options.plugins`, and must not find ours again. */
  function withoutUs<T>(given: ParserOptions, action: () => Eventually<T>): Eventually<T> {
    const restore = () => (given.plugins = all);
    given.plugins = others;
    try {
      const result = action();
      if (result instanceof Promise) return result.finally(restore);
      restore();
      return result;
    } catch (error) {
      restore();
      throw error;
    }
  }

  return then(parserOf(plugin, name), (parser) => {
    if (parser.astFormat !== "estree") {
      if (!warned.has(parser)) console.warn(cannotCombine(name, parser.astFormat));
      warned.add(parser);
      return undefined;
    }
    return {
      locStart: parser.locStart,
      locEnd: parser.locEnd,
      preprocess: (text: string, given: ParserOptions) =>
        withoutUs(given, () => parser.preprocess?.(text, given) ?? text),
      parse: (text: string, given: ParserOptions) => withoutUs(given, () => parser.parse(text, given)),
    };
  });
}

function cannotCombine(name: string, format: string): string {
  return (
    `babel-plugin-private-params/prettier replaces the "${name}" parser of an earlier plugin, which prints "${format}" ` +
    "and cannot work through it. List one of the two in `overrides`, for the files that need it."
  );
}

/**
 * Lets another plugin rewrite a text with the syntax. The usual mask is undone by position, which fails if code moves.
 * So here each part that the plugin could not read is marked with a letter that the text lacks, and is found again by
 * that letter.
 */
export function rewriteMasked(
  text: string,
  sites: Site[],
  source: ParsedSource | undefined,
  rewrite: (masked: string) => Eventually<string>,
): Eventually<string> {
  const mark = pickStandIn(text);
  const asComment = (start: number, word: string): Edit => [start, start + word.length, `/*${mark}${word}*/`];
  const masked = applyEdits(text, [
    ...sites.flatMap(({ start, maskedStart, modifiers = [] }): Edit[] => [
      ...modifiers.map((modifier) => asComment(modifier.start, modifier.word)),
      [start, start + 1, maskedStart > start ? ` ${mark}` : mark],
    ]),
    ...(source ? findExtraMasks(source.ast) : []).map(({ kind, start }): Edit =>
      kind === "rest" ? asComment(start, "...") : [start + 1, start + 1, mark + mark],
    ),
  ]);

  return then(rewrite(masked), (result) => {
    if (result === masked) return text;
    const comment = new RegExp(String.raw`/\*${mark}([a-z.]+)\*/`, "g");
    // A plugin that prints the code again may have lost such a comment, and with it a modifier.
    if (result.match(comment)?.length !== masked.match(comment)?.length) return text;
    return result
      .replace(comment, "$1")
      .replaceAll(mark + mark, "")
      .replaceAll(mark, "#");
  });
}
