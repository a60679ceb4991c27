import type * as t from "@babel/types";
import { Tree } from "../../../ast/tree";

export { setStart, startOf } from "../../../syntax/restore";

/**
 * A node or token from a "foreign" parser, the one that another tool brings. These fields are what espree,
 * typescript-eslint, Flow, Meriyah and Babel have in common.
 */
export interface ForeignNode {
  type: string;
  start?: number;
  end?: number;
  range?: [number, number];
  loc?: { start: Position; end: Position };
  [field: string]: unknown;
}

export interface Position {
  line: number;
  column: number;
}

export function endOf(node: ForeignNode): number {
  return node.range?.[1] ?? node.end!;
}

/** `Tree` reads only a node's own fields, so it serves any parser's AST. */
export class ForeignTree {
  private readonly tree: Tree;
  readonly nodes: ForeignNode[];

  constructor(root: ForeignNode) {
    this.tree = new Tree(root as unknown as t.Node);
    this.nodes = [root, ...(this.tree.nodes as unknown as ForeignNode[])];
  }

  parentOf(node: ForeignNode): ForeignNode {
    return this.tree.parentOf(node as unknown as t.Node) as unknown as ForeignNode;
  }

  /** The parameter that `id` names, with its default, and the list that holds it. */
  parameterOf(id: ForeignNode): { param: ForeignNode; list: ForeignNode[] } | undefined {
    const parent = this.parentOf(id);
    const param = parent.type === "AssignmentPattern" && parent.left === id ? parent : id;
    const list = this.parentOf(param).params;
    return Array.isArray(list) && list.includes(param) ? { param, list } : undefined;
  }
}
