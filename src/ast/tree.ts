import type { Node } from "@babel/types";

export type Fields = Record<string, unknown>;

export const fieldsOf = (node: Node): Fields => node as unknown as Fields;

const NOT_CHILDREN = new Set([
  "loc",
  "extra",
  "errors",
  "tokens",
  "comments",
  "leadingComments",
  "innerComments",
  "trailingComments",
]);

export function isNode(value: unknown): value is Node {
  return typeof value === "object" && value !== null && typeof (value as Fields).type === "string";
}

/**
 * Visits each child. It reads the node's own fields instead of `VISITOR_KEYS`, so it copes with any syntax that the
 * user's parser knows, even if our copy of `@babel/types` does not.
 */
export function forEachChild(node: Node, visit: (child: Node) => void): void {
  // `for…in` is much slower here, as the prototype of Babel 7's nodes has an enumerable method.
  for (const key of Object.keys(node)) {
    const value = fieldsOf(node)[key];
    if (typeof value !== "object" || value === null || NOT_CHILDREN.has(key)) continue;
    if (!Array.isArray(value)) {
      if (isNode(value)) visit(value);
    } else {
      for (const item of value) if (isNode(item)) visit(item);
    }
  }
}

/** Visits `root` and all below it, parents first. Returning `false` skips a node's children. */
export function walk(root: Node, visit: (node: Node) => boolean | void): void {
  const step = (node: Node): void => {
    if (visit(node) !== false) forEachChild(node, step);
  };
  step(root);
}

export function replaceChild(parent: Node, child: Node, replacement: Node): void {
  const fields = fieldsOf(parent);
  for (const key in fields) {
    const value = fields[key];
    if (value === child) fields[key] = replacement;
    const index = Array.isArray(value) ? value.indexOf(child) : -1;
    if (index >= 0) (value as Node[])[index] = replacement;
  }
}

/** A copy that shares no node with the original, and keeps locations and comments. */
export function copyTree<T extends Node>(node: T): T {
  const copy: Fields = { ...node };
  for (const key in copy) {
    const value = copy[key];
    if (NOT_CHILDREN.has(key)) continue;
    if (isNode(value)) copy[key] = copyTree(value);
    else if (Array.isArray(value)) copy[key] = value.map((item) => (isNode(item) ? copyTree(item) : item));
  }
  return copy as T;
}

/**
 * An AST with a link from each node to its parent. It costs a fraction of a Babel traversal, which makes a path for
 * each.
 */
export class Tree {
  /** The nodes that the tree was built from, parents first. */
  readonly nodes: Node[] = [];
  protected readonly parents = new Map<Node, Node>();

  /** A node for which `isSkipped` holds is left out, with all below it. */
  constructor(root: Node, isSkipped?: (node: Node) => boolean) {
    let parent = root;
    const add = (node: Node): void => {
      if (isSkipped?.(node)) return;
      const outer = parent;
      this.nodes.push(node);
      this.parents.set(node, outer);
      parent = node;
      forEachChild(node, add);
      parent = outer;
    };
    forEachChild(root, add);
  }

  /** Every node but the root has a parent. */
  parentOf(node: Node): Node {
    return this.parents.get(node)!;
  }

  /**
   * Goes up from `node`, and calls `test` with each ancestor and the child through which it was reached. Returns the
   * first truthy result.
   */
  climb<T>(node: Node, test: (ancestor: Node, child: Node) => T | false | null | undefined): T | undefined {
    for (let child = node, ancestor; (ancestor = this.parents.get(child)); child = ancestor) {
      const result = test(ancestor, child);
      if (result) return result;
    }
    return undefined;
  }

  /** Whether `test` holds for an ancestor of `node` that lies below `limit`. */
  someBetween(node: Node, limit: Node, test: (ancestor: Node, child: Node) => boolean): boolean {
    const found = this.climb(node, (ancestor, child) => (ancestor === limit || test(ancestor, child)) && ancestor);
    return found !== undefined && found !== limit;
  }

  contains(outer: Node, node: Node): boolean {
    return outer === node || this.climb(node, (ancestor) => ancestor === outer) === true;
  }
}
