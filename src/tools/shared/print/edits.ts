// Compares a node with what it was, to find how little of its text has to change.
import type * as t from "@babel/types";
import { isFunction } from "../../../ast/nodes";
import { fieldsOf, isNode, walk } from "../../../ast/tree";
import { isStatement, isStatementList } from "./outlines";
import { endsInBareIf } from "./parentheses";
import { isSyntax, type Snapshot } from "./snapshot";
import type { Range, SourceText } from "./source-text";

/** Puts `nodes`, which are children of `parent`, in place of a range of the source. */
export interface Edit extends Range {
  parent: t.Node;
  key: string;
  nodes: t.Node[];
  /** The child that was here, if the edit replaces just that one, within any parentheses that it has. */
  old?: t.Node;
  /** The side on which an insertion needs a separator. */
  joins?: "before" | "after";
}

/** New items take the place of `was[from]` up to, but without, `was[to]`. */
interface Run {
  nodes: t.Node[];
  from: number;
  to: number;
}

export interface Context {
  source: SourceText;
  snapshot: Snapshot;
  keepsLines: boolean;
}

const COMMA_LISTS = new Set(["params", "arguments", "elements", "properties", "declarations"]);

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : value == null ? [] : [value]);

/** The edits that turn the text of `original` into `node`, or `undefined` if the node's own text has changed. */
export function editsTo(context: Context, original: t.Node, node: t.Node): Edit[] | undefined {
  const { snapshot } = context;
  if (snapshot.isSame(original, node)) return [];
  // The key and the value of `{ name }` share their text.
  if (original.type === "ObjectProperty" && original.shorthand) return undefined;
  if (node.type === "IfStatement" && node.alternate && endsInBareIf(node.consequent)) return undefined;
  const [before, now] = [fieldsOf(original), fieldsOf(node)];
  let edits: Edit[] = [];
  for (const key of [...Object.keys(before), ...Object.keys(now).filter((each) => !(each in before))]) {
    if (before[key] === now[key]) continue;
    if (!isSyntax(key, now[key] ?? before[key]) || snapshot.isSame(before[key], now[key])) continue;
    const [was, is] = [listOf(before[key]), listOf(now[key])];
    if (was.length === 0 || !was.every(isNode) || !is.every(isNode)) return undefined;
    const more = editsToField(context, original, node, key, was, is);
    if (!more) return undefined;
    edits = edits.concat(more);
  }
  return edits.sort((a, b) => a.start - b.start);
}

function editsToField(
  context: Context,
  original: t.Node,
  parent: t.Node,
  key: string,
  was: t.Node[],
  is: t.Node[],
): Edit[] | undefined {
  const { source, keepsLines } = context;
  const isList = isStatementList(parent, key);
  const isOneLineBlock = parent.type === "BlockStatement" && !source.breaksBetween(original.start!, original.end!);
  if (isList && !keepsLines && isOneLineBlock && is.some(({ loc }) => !loc)) return undefined;
  // The parameter of `a => …` has no parentheses to hold anything else.
  if (key === "params" && source.text.startsWith("=>", source.nextToken(was[0].end!))) return undefined;
  if (key === "declaration" && was[0].type !== is[0]?.type) return undefined;

  let pairs = was.map((old, index) => [old, is[index]]);
  const edits: Edit[] = [];
  if (isList || COMMA_LISTS.has(key)) {
    const aligned = align(was, is);
    pairs = aligned.pairs;
    for (const run of aligned.runs) {
      const range = isList ? rangeOfStatements(context, was, run) : rangeOfItems(source, was, run);
      const isOpening = keepsLines && parent.type === "BlockStatement" && run.from === 0;
      edits.push({ parent, key, nodes: run.nodes, ...(isOpening ? besideBrace(source, original, run, range) : range) });
    }
    const comma = source.nextToken(source.outerRange(was.at(-1)!).end);
    const forbidsComma = !isList && (is.length === 0 || is.at(-1)!.type === "RestElement");
    if (forbidsComma && source.text[comma] === ",")
      edits.push({ parent, key, nodes: [], start: comma, end: comma + 1 });
  } else if (was.length !== is.length) return undefined;

  for (const [old, child] of pairs) {
    const more = editsToChild(context, parent, key, old, child);
    if (!more) return undefined;
    edits.push(...more);
  }
  return edits;
}

function editsToChild(context: Context, parent: t.Node, key: string, old: t.Node, child: t.Node): Edit[] | undefined {
  const { source, snapshot } = context;
  if (snapshot.isSame(old, child)) return [];
  if (snapshot.isCopyableOnlyInPlace(old))
    return snapshot.originalOf(child) === old ? editsTo(context, old, child) : undefined;
  // An arrow's expression may become a block, which cannot stay in the expression's parentheses.
  if (isStatement(child) && !isStatement(old)) return [{ parent, key, nodes: [child], ...source.outerRange(old) }];
  return [{ parent, key, nodes: [child], old, start: old.start!, end: old.end! }];
}

/** Pairs the items that have stayed in a list with their originals. Between the pairs are the runs that differ. */
function align(was: t.Node[], is: t.Node[]): { pairs: t.Node[][]; runs: Run[] } {
  const positions = new Map(was.map((node, index) => [node.loc, index]));
  const pairs: t.Node[][] = [];
  const runs: Run[] = [];
  let run: Run = { nodes: [], from: 0, to: was.length };
  for (const node of is) {
    const position = positions.get(node.loc) ?? -1;
    if (position < run.from || was[position].type !== node.type) {
      run.nodes.push(node);
      continue;
    }
    runs.push({ ...run, to: position });
    pairs.push([was[position], node]);
    run = { nodes: [], from: position + 1, to: was.length };
  }
  return { pairs, runs: [...runs, run].filter(({ nodes, from, to }) => nodes.length > 0 || to > from) };
}

type Place = Pick<Edit, "start" | "end" | "joins">;

const at = (offset: number, joins: Edit["joins"]): Place => ({ start: offset, end: offset, joins });

function rangeOfStatements({ source, keepsLines }: Context, was: t.Node[], { from, to }: Run): Place {
  if (to > from) return { start: source.above(was[from]), end: source.past(was[to - 1]) };
  if (to < was.length) return at(source.above(was[to]), "after");
  // Past a line comment, new code would need a line of its own.
  return at(keepsLines ? was[to - 1].end! : source.past(was[to - 1]), "before");
}

/**
 * Puts new code at the start of a block on the line of its `{`, so that the first written statement keeps its column
 * too. A new function may hold a hoisted body, which needs the lines that follow.
 */
function besideBrace(source: SourceText, block: t.Node, { nodes }: Run, place: Place): Place {
  const start = block.start! + 1;
  const isInsertion = place.start === place.end;
  let holdsFunction = false;
  for (const node of isInsertion ? nodes : []) walk(node, (each) => !(holdsFunction ||= isFunction(each)));
  if (
    holdsFunction ||
    nodes.length === 0 ||
    nodes[0].loc ||
    !/^[ \t]*[\n\r]\s*$/.test(source.text.slice(start, place.start))
  )
    return place;
  return { start, end: isInsertion ? start : place.end, joins: "before" };
}

function rangeOfItems(source: SourceText, was: t.Node[], { nodes, from, to }: Run): Place {
  const startOf = (index: number): number => source.outerRange(was[index]).start;
  const endOf = (index: number): number => source.outerRange(was[index]).end;
  if (from === to) return to < was.length ? at(startOf(to), "after") : at(endOf(to - 1), "before");
  // Items that are removed take one comma with them.
  if (nodes.length === 0 && to < was.length) return { start: startOf(from), end: startOf(to) };
  return { start: nodes.length === 0 && from > 0 ? endOf(from - 1) : startOf(from), end: endOf(to - 1) };
}
