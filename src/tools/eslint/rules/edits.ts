import type * as t from "@babel/types";
import type { Rule } from "eslint";
import { applyEdits, type Edit, sortEdits } from "../../../util/edits";
import { firstWhere } from "../../../util/search";

/** A suggestion. One without edits is not offered. */
export interface Remedy {
  text: string;
  edits: Edit[];
}

/** One fix that makes all the edits, which must not overlap. */
export function fixOf(code: string, edits: Edit[]): Rule.Fix {
  const sorted = sortEdits(edits);
  const [start, end] = [sorted[0][0], sorted.at(-1)![1]];
  return { range: [start, end], text: applyEdits(code.slice(start, end), shifted(sorted, -start)) };
}

/** Maps an offset in the edited text back to the original. One inside new text maps to the start of its edit. */
export function offsetBefore(edits: Edit[]): (offset: number) => number {
  let growth = 0;
  const placed = sortEdits(edits).map(([start, end, text]) => {
    const newStart = start + growth;
    growth += text.length - (end - start);
    return { start, end, newStart, newEnd: newStart + text.length };
  });
  return (offset) => {
    const last = placed[firstWhere(placed, ({ newStart }) => newStart > offset) - 1];
    if (!last) return offset;
    return offset < last.newEnd ? last.start : last.end + offset - last.newEnd;
  };
}

export function shifted(edits: Edit[], by: number): Edit[] {
  return edits.map(([start, end, text]) => [start + by, end + by, text]);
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
