import { javascriptLanguage } from "@codemirror/lang-javascript";
import * as language from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { type Input, Parser, type PartialParse, type TreeFragment } from "@lezer/common";
import { classHighlighter } from "@lezer/highlight";
import { hasJsx, hasTypes, type Language } from "../program";

const PRIVATE_NAME = /(\b(?:protected|static)\s*)?(#[\p{ID_Start}$_][\p{ID_Continue}$]*)/gu;

/** Shows the JavaScript grammar `static #memo` as blanks and `_memo`, so that the code around it still parses. */
class MaskingParser extends Parser {
  readonly #grammar: Parser;

  constructor(grammar: Parser) {
    super();
    this.#grammar = grammar;
  }

  createParse(input: Input, fragments: readonly TreeFragment[], ranges: { from: number; to: number }[]): PartialParse {
    const masked = input
      .read(0, input.length)
      .replace(PRIVATE_NAME, (_, modifier = "", name: string) => `${modifier.replace(/\w/g, " ")}_${name.slice(1)}`);
    return this.#grammar.startParse(masked, fragments, ranges);
  }
}

const mark = (name: string): Decoration => Decoration.mark({ class: name });

/** The tree tells a parameter from a class's private name, and both from the text of a string or comment. */
const privateNames = EditorView.decorations.of(({ state }): DecorationSet => {
  const tree = language.syntaxTree(state);
  const marks = [];
  for (const match of state.doc.toString().matchAll(PRIVATE_NAME)) {
    const [text, modifier, name] = match;
    const to = match.index + text.length;
    const from = to - name.length;
    const node = tree.resolveInner(from, 1);
    const isParameter = node.name.startsWith("Variable");
    if (node.from !== from || !(isParameter || node.name.startsWith("Property"))) continue;
    if (isParameter) marks.push(mark("private-name").range(from, to));
    if (modifier)
      marks.push(
        mark(isParameter ? "private-modifier" : "tok-keyword").range(match.index, match.index + modifier.trim().length),
      );
  }
  return Decoration.set(marks, true);
});

export function syntaxOf(name: Language): Extension {
  const dialect = `${hasJsx(name) ? "jsx" : ""} ${hasTypes(name) ? "ts" : ""}`.trim();
  const parser = new MaskingParser(javascriptLanguage.parser.configure({ dialect }));
  return [
    new language.Language(javascriptLanguage.data, parser, [], "javascript"),
    language.syntaxHighlighting(classHighlighter),
    privateNames,
  ];
}
