import type * as t from "@babel/types";
import { isInsideFunction } from "../ast/nodes";
import type { Tree } from "../ast/tree";
import { memberPrivateName, type PrivateParam, privateParamsOf, readPrivateParam } from "./names";

/** The private parameters of `ancestor` that code in `child` can see. */
export function visibleParams(ancestor: t.Node, child: t.Node): PrivateParam[] {
  if (!isInsideFunction(ancestor, child)) return [];
  const params = privateParamsOf(ancestor);
  if (!readPrivateParam(child)?.isStatic) return params;
  // The value of a static parameter is computed outside the function, so it sees only the static parameters before it.
  const position = params.findIndex(({ node }) => node === child);
  return params.slice(0, position).filter(({ isStatic }) => isStatic);
}

/**
 * Makes a function that finds an item's position in a list by its key. A long list is indexed, as searching it for each
 * use would take quadratic time. The transform edits these lists, so each answer is checked, and a list that has
 * changed is indexed again.
 */
function indexer<Item>(keyOf: (item: Item) => unknown): (list: Item[], key: unknown) => number {
  const tables = new WeakMap<Item[], { length: number; positions: Map<unknown, number> }>();
  return (list, key) => {
    if (list.length < 8) return list.findIndex((item) => keyOf(item) === key);
    const table = tables.get(list);
    const position = table?.positions.get(key);
    if (table?.length === list.length && (position === undefined || keyOf(list[position]) === key)) {
      return position ?? -1;
    }
    const positions = new Map(list.map((item, index) => [keyOf(item), index] as const).reverse());
    tables.set(list, { length: list.length, positions });
    return positions.get(key) ?? -1;
  };
}

export const indexOfNode = indexer<t.Node>((node) => node);
const indexOfParam = indexer<t.Node>((node) => readPrivateParam(node)?.name);
const indexOfMember = indexer<t.Node>(memberPrivateName);

/** The one of `visibleParams` that is called `name`. */
function visibleParam(ancestor: t.Node, child: t.Node, name: string): PrivateParam | undefined {
  if (!isInsideFunction(ancestor, child)) return undefined;
  const position = indexOfParam(ancestor.params, name);
  const param = position < 0 ? undefined : readPrivateParam(ancestor.params[position]);
  if (!param || !readPrivateParam(child)?.isStatic) return param;
  return param.isStatic && position < indexOfNode(ancestor.params, child) ? param : undefined;
}

/**
 * What `findParam` has found: for each name, its parameter at every 16th node on the way up from a use. Without this,
 * the uses in a long `else if` chain would each climb all the way to the function, in quadratic time.
 */
const answers = new WeakMap<Tree, Map<string, Map<t.Node, PrivateParam>>>();
const ANSWER_SPACING = 16;

/** The parameter that `name` means at `use`, in the source as it was written. */
export function findParam(tree: Tree, use: t.Node, name: string): PrivateParam | undefined {
  const byName = answers.get(tree) ?? new Map<string, Map<t.Node, PrivateParam>>();
  const known = byName.get(name);
  const passed: t.Node[] = [];
  let steps = 0;
  const param = tree.climb(use, (ancestor, child) => {
    if (++steps % ANSWER_SPACING === 0) passed.push(child);
    return known?.get(child) ?? visibleParam(ancestor, child, name);
  });
  if (param && passed.length > 0) {
    const byNode = known ?? new Map<t.Node, PrivateParam>();
    for (const node of passed) byNode.set(node, param);
    answers.set(tree, byName.set(name, byNode));
  }
  return param;
}

/** The class whose member `x.#name` means at `use`. */
export function findClass(tree: Tree, use: t.Node, name: string): t.ClassBody | undefined {
  return tree.climb(use, (node) => node.type === "ClassBody" && indexOfMember(node.body, name) >= 0 && node);
}

/** Whether a class is nearer to `use` than any parameter of that name, which makes `#name in x` a brand check. */
export function isNearestInClass(tree: Tree, use: t.Node, name: string): boolean {
  const body = findClass(tree, use, name);
  return body !== undefined && !tree.someBetween(use, body, (ancestor, child) => !!visibleParam(ancestor, child, name));
}
