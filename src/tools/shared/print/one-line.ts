import type * as t from "@babel/types";
import { inlineComment } from "./comments";
import type { Range, SourceText } from "./source-text";

export interface Replacement extends Range {
  text: string;
}

/** The replacements, in order, that take the line breaks out of a part of the source and keep its meaning. */
export function ontoOneLine(source: SourceText, range: Range): Replacement[] {
  const replace = ({ start, end }: t.Node | t.Comment, text: string): Replacement => ({
    start: start!,
    end: end!,
    text,
  });
  const tokens = [
    ...source.missingSemicolonsIn(range).map((offset) => ({ start: offset, end: offset, text: ";" })),
    ...source.commentsIn(range).map((comment) => replace(comment, inlineComment(comment))),
    ...source.literalsIn(range).map((literal) => replace(literal, literalOnOneLine(source, literal))),
  ].sort((a, b) => a.start - b.start || a.end - b.end);

  let done = range.start;
  return [...tokens, { start: range.end, end: range.end, text: "" }].flatMap((token) => {
    const breaks = source.text.slice(done, token.start).matchAll(/[\n\r\u2028\u2029]\s*/g);
    const spaces = Array.from(breaks, ({ 0: space, index }) => {
      return { start: done + index, end: done + index + space.length, text: " " };
    });
    done = token.end;
    return [...spaces, token];
  });
}

function literalOnOneLine(source: SourceText, literal: t.Node): string {
  const text = source.text.slice(literal.start!, literal.end!);
  // JSX drops the white space around a line break, and joins words with a space.
  if (literal.type === "JSXText")
    return text
      .split(/[ \t]*[\n\r][ \t\n\r]*/)
      .filter(Boolean)
      .join(" ");
  if (source.isVerbatim(literal)) return text;
  return text.replace(/\\?(?:\r\n|[\n\r])|\\./g, (match) => {
    if (!match.startsWith("\\")) return "\\n";
    return /[\n\r]/.test(match) ? "" : match;
  });
}
