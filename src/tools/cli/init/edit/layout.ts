// Lays out the lines that an edit has touched as Prettier and oxfmt would, so that a check which passed still passes.
import * as t from "@babel/types";
import { diffLines } from "diff";
import MagicString from "magic-string";
import { itemsOf, lineBefore, type List } from "./lists";
import { lineEndOf, type Source } from "./source";

export interface Style {
  printWidth: number;
  tabWidth: number;
  useTabs: boolean;
  semi: boolean;
  singleQuote: boolean;
  bracketSpacing: boolean;
  trailingComma: string;
}

/** Sets the indentation of a text in which all of it is ours, and so two spaces a level. */
export function styleIndentation(text: string, style: Style): string {
  return text.replace(/^(?: {2})+/gm, (spaces) => indentOf(style).repeat(spaces.length / 2));
}

/** A new file is written with semicolons and trailing commas, which this takes out where the style has none. */
export function styleNewFile(text: string, { semi, trailingComma }: Style): string {
  const ended = semi ? text : text.replace(/;$/gm, "");
  return trailingComma === "none" ? ended.replace(/,(?=\n *\})/g, "") : ended;
}

/** Sets the quotes of every string. That is for a script in which all of them are ours, with none to copy from. */
export function styleQuotes({ text, nodes }: Source, { singleQuote }: Style): string {
  const edited = new MagicString(text);
  for (const { start, end, value } of nodes.filter((node) => t.isStringLiteral(node))) {
    if (singleQuote) edited.overwrite(start!, end!, `'${value}'`);
  }
  return edited.toString();
}

/** Puts one item on each line in those lists that the edit of `oldText` has made too long, outermost first. */
export function breakLongLists(source: Source, oldText: string, style: Style): string {
  const touched = touchedLines(oldText, source.text, style);
  const list = source.nodes.filter(isList).find((each) => mustBreak(source, each, touched, style));
  return list ? breakLongLists(source.withText(broken(source, list, style)), oldText, style) : source.text;
}

/** Whether a file has a list on one line, which formatters never leave in a package.json. */
export function hasOneLineList({ nodes }: Source): boolean {
  return nodes.filter(isList).some((list) => itemsOf(list).length > 0 && isOnOneLine(list));
}

function indentOf({ useTabs, tabWidth }: Style): string {
  return useTabs ? "\t" : " ".repeat(tabWidth);
}

function isList(node: t.Node): node is List {
  return t.isArrayExpression(node) || t.isObjectExpression(node) || t.isCallExpression(node);
}

function isOnOneLine({ loc }: t.Node): boolean {
  return loc!.start.line === loc!.end.line;
}

/** A comment at the end of a line may stick out. */
function isTooLong(line: string, { printWidth, tabWidth }: Style): boolean {
  const code = line.trimEnd().replace(/\s\/\/ .*/, "");
  return code.replaceAll("\t", " ".repeat(tabWidth)).length > printWidth;
}

/** The numbers of the new and changed lines, but for those whose author had already let a list run over the width. */
function touchedLines(oldText: string, newText: string, style: Style): Set<number> {
  const touched = new Set<number>();
  let line = 1;
  let wasTooLong = false;
  for (const { added, removed, value, count } of diffLines(oldText, newText)) {
    if (removed) {
      wasTooLong = style.printWidth > 0 && value.split("\n").some((each) => isTooLong(each, style));
      continue;
    }
    for (const end = line + count; line < end; line++) if (added && !wasTooLong) touched.add(line);
    wasTooLong = false;
  }
  return touched;
}

/** Whether a call starts its last argument on the call's line and breaks inside it, as in `defineConfig({`. */
function hugsLastArgument(list: List): boolean {
  if (!t.isCallExpression(list)) return false;
  const [last, previous] = list.arguments.toReversed();
  return (
    (t.isArrayExpression(last) || t.isObjectExpression(last) || t.isFunction(last)) && previous?.type !== last.type
  );
}

function mustBreak({ text }: Source, list: List, touched: Set<number>, style: Style): boolean {
  const items = itemsOf(list);
  const { start, end } = list.loc!;
  if (items.length === 0 || !touched.has(end.line) || hugsLastArgument(list)) return false;
  if (t.isCallExpression(list) && t.isIdentifier(list.callee, { name: "require" })) return false;
  if (items[0].loc!.start.line > start.line || wouldLoseText(list)) return false;
  // An item that was hugged, as in `config({ … })`, is hugged no more once a spread follows it.
  if (!isOnOneLine(list)) return t.isSpreadElement(items.at(-1)) && items.at(-1)!.loc!.start.line === end.line;
  return isTooLong(text.split(/\r\n?|\n/)[start.line - 1], style);
}

/** Only the items are written again, and their lines are indented. That must not drop a comment or change a string. */
function wouldLoseText(list: List): boolean {
  let hasLinesOfText = false;
  t.traverseFast(list, (node) => {
    hasLinesOfText ||= t.isLiteral(node) && !isOnOneLine(node);
  });
  const hasHoles = t.isArrayExpression(list) && list.elements.includes(null);
  return hasLinesOfText || hasHoles || itemsOf(list).some((item) => item.leadingComments ?? item.trailingComments);
}

function broken({ text, isJson }: Source, list: List, style: Style): string {
  const items = itemsOf(list);
  const lineEnd = lineEndOf(text, list.start!);
  const outer = /^[ \t]*/.exec(lineBefore(text, list.start!))![0];
  const step = indentOf(style);
  const lines = items.map(({ start, end }) => outer + step + text.slice(start!, end!).replace(/\n(?=.)/g, `\n${step}`));
  const endsWithComma =
    !isJson && (style.trailingComma === "all" || (style.trailingComma === "es5" && !t.isCallExpression(list)));
  const opening = text.slice(0, items[0].start!).trimEnd();
  const body = lines.join(`,${lineEnd}`) + (endsWithComma ? "," : "");
  return [opening, body, outer + text.slice(list.end! - 1)].join(lineEnd);
}

/** Takes the spaces out of the braces on the touched lines, if the style has none there. */
export function styleBraces(source: Source, oldText: string, style: Style): string {
  if (style.bracketSpacing) return source.text;
  const touched = touchedLines(oldText, source.text, style);
  const edited = new MagicString(source.text);
  for (const node of source.nodes) {
    if (!t.isObjectExpression(node) || !isOnOneLine(node) || !touched.has(node.loc!.start.line)) continue;
    const [start, end] = [node.start!, node.end!];
    if (/^\{ .* \}$/.test(source.text.slice(start, end))) edited.remove(start + 1, start + 2).remove(end - 2, end - 1);
  }
  return edited.toString();
}
