import type * as t from "@babel/types";
import type { Rule } from "eslint";

export type Edit = [start: number, end: number, text: string];

/** A suggestion. One without edits is not offered. */
export interface Remedy {
  text: string;
  edits: Edit[];
}

/** One fix that makes all the edits, which must not overlap. */
export function fixOf(code: string, edits: Edit[]): Rule.Fix {
  const sorted = edits.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  const parts = sorted.map(([start, , text], index) => code.slice(sorted[index - 1]?.[1] ?? start, start) + text);
  return { range: [sorted[0][0], sorted.at(-1)![1]], text: parts.join("") };
}

export function textOf(code: string, node: t.Node): string {
  return code.slice(node.start!, node.end!);
}

/** Removes the items of a list from `index` on. */
export function removalFrom(list: t.Node[], index: number): Edit {
  return [list[index - 1]?.end ?? list[index].start!, list.at(-1)!.end!, ""];
}

/** Gives a parameter a new spelling, and the parentheses that `a => …` then needs. */
export function respell(code: string, fn: t.Function, id: t.Node, text: string): Edit {
  const isBare = fn.type === "ArrowFunctionExpression" && !code.slice(fn.start!, id.start!).includes("(");
  return [id.start!, id.start! + writtenName(code, id).length, isBare ? `(${text})` : text];
}

/**
 * The name of an identifier as it is written. The node's range will not do, as it includes any type annotation, and nor
 * will its `name`, as the text may have escapes.
 */
export function writtenName(code: string, id: t.Node): string {
  return /^[^\s:=/?]+/.exec(textOf(code, id))![0];
}
