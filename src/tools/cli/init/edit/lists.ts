import * as t from "@babel/types";
import MagicString from "magic-string";
import { lineEndOf, type Source } from "./source";

/** Anything whose items stand between brackets, with commas. */
export type List = t.ArrayExpression | t.ObjectExpression | t.CallExpression;

const COMMENTS_ON_THE_LINE = /(?:[ \t]*(?:\/\*[^]*?\*\/|\/\/.*))*(?:[ \t]+$)?/my;
const NEXT_COMMA = /(?:\s|\/\*(?:(?!\*\/)[^])*\*\/|\/\/.*$)*,/my;

function skip(pattern: RegExp, text: string, from: number): number | undefined {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/** The place after `from` that leaves the comments on its line with what they describe. */
export function afterComments(text: string, from: number): number {
  return skip(COMMENTS_ON_THE_LINE, text, from)!;
}

/** The text between the start of the line and `position`. */
export function lineBefore(text: string, position: number): string {
  const before = text.slice(0, position);
  return before.slice(Math.max(before.lastIndexOf("\n"), before.lastIndexOf("\r")) + 1);
}

export function itemsOf(list: List): t.Node[] {
  if (t.isArrayExpression(list)) return list.elements.filter((item) => item !== null);
  return t.isObjectExpression(list) ? list.properties : list.arguments;
}

/** The source's text with `item` at `index`, laid out as its neighbour is. Nothing that was there is rewritten. */
export function insertItem(source: Source, list: List, index: number, item: string): string {
  const { text } = source;
  const items = itemsOf(list);
  if (items.length === 0) return fillEmpty(source, list, item);

  const edited = new MagicString(text);
  const neighbour = items[Math.max(index - 1, 0)];
  const lineEnd = lineEndOf(text, index === 0 ? list.start! : neighbour.end!);
  const before = lineBefore(text, neighbour.start!);
  const indent = /^[ \t]*/.exec(before)![0];
  const startsItsLine = before.replace(/\/\*.*?\*\//g, "").trim() === "";

  if (!startsItsLine) {
    if (index === 0) edited.appendLeft(list.start! + 1 + leadingSpace(text, list), `${item}, `);
    else edited.appendLeft(neighbour.end!, `, ${item}`);
  } else if (index === 0) {
    edited.appendLeft(afterComments(text, list.start! + 1), `${lineEnd}${indent}${item},`);
  } else {
    const afterComma = skip(NEXT_COMMA, text, neighbour.end!);
    if (afterComma === undefined) edited.appendLeft(neighbour.end!, ",");
    const line = `${lineEnd}${indent}${item}${afterComma === undefined ? "" : ","}`;
    edited.appendLeft(afterComments(text, afterComma ?? neighbour.end!), line);
  }
  return edited.toString();
}

function leadingSpace(text: string, list: List): number {
  return /^[ \t]*/.exec(text.slice(list.start! + 1))![0].length;
}

function fillEmpty(source: Source, list: List, item: string): string {
  const { text } = source;
  const lineEnd = lineEndOf(text, list.start!);
  const edited = new MagicString(text);
  const close = list.end! - 1;
  const beforeClose = lineBefore(text, close);
  const indent = /^[ \t]*/.exec(beforeClose)![0];
  if (beforeClose === indent) {
    edited.appendLeft(close - indent.length, `${indent}${source.indent}${item}${lineEnd}`);
  } else if (t.isObjectExpression(list) && source.isJson && (list === source.root || /\n./.test(text))) {
    edited.appendLeft(close, `${lineEnd}${indent}${source.indent}${item}${lineEnd}${indent}`);
  } else {
    edited.appendLeft(close, t.isObjectExpression(list) ? `${text[close - 1] === " " ? "" : " "}${item} ` : item);
  }
  return edited.toString();
}

export function append(source: Source, list: List, item: string): string {
  return insertItem(source, list, itemsOf(list).length, item);
}

export function replaceNode({ text }: Source, node: t.Node, replacement: string): string {
  return new MagicString(text).overwrite(node.start!, node.end!, replacement).toString();
}
