import type * as t from "@babel/types";
import { forEachChild } from "../../ast/tree";

/** Babel's traversal and printer are recursive, and on Node's default stack they fail soon after this many levels. */
const MOST_LEVELS = 1000;

/** Source that is deep already is Babel's business, unless the rewrite adds more than this. */
const SMALL_INCREASE = 100;

/** How many levels of nodes `roots` have, and the deepest node that is in the source. */
export function measureDepth(roots: t.Node[]): { levels: number; deepest: t.Node } {
  let [levels, deepest] = [0, roots[0]];
  for (let level = roots; level.length > 0; levels++) {
    deepest = level.find(({ loc }) => loc) ?? deepest;
    const next: t.Node[] = [];
    for (const node of level) forEachChild(node, (child) => next.push(child));
    level = next;
  }
  return { levels, deepest };
}

export function isTooDeep(before: number, after: number): boolean {
  return after > Math.max(MOST_LEVELS, before + SMALL_INCREASE);
}
