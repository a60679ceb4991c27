import type * as t from "@babel/types";
import { isInsideFunction } from "../ast/nodes";
import type { Tree } from "../ast/tree";
import { classPrivateNames, type PrivateParam, privateParamsOf, readPrivateParam } from "./names";

/** The private parameters of `ancestor` that code in `child` can see. */
export function visibleParams(ancestor: t.Node, child: t.Node): PrivateParam[] {
  if (!isInsideFunction(ancestor, child)) return [];
  const params = privateParamsOf(ancestor);
  if (!readPrivateParam(child)?.isStatic) return params;
  // A static value is computed outside the function, and sees earlier static parameters only.
  const position = params.findIndex(({ node }) => node === child);
  return params.slice(0, position).filter(({ isStatic }) => isStatic);
}

export function findParam(tree: Tree, use: t.Node, name: string): PrivateParam | undefined {
  return tree.climb(use, (ancestor, child) => visibleParams(ancestor, child).find((param) => param.name === name));
}

/** The class whose member `x.#name` means at `use`. */
export function findClass(tree: Tree, use: t.Node, name: string): t.ClassBody | undefined {
  return tree.climb(use, (node) => node.type === "ClassBody" && classPrivateNames(node).includes(name) && node);
}

/** Whether a class is nearer to `use` than any parameter of that name, which makes `#name in x` a brand check. */
export function isNearestInClass(tree: Tree, use: t.Node, name: string): boolean {
  const body = findClass(tree, use, name);
  if (!body) return false;
  return !tree.someBetween(use, body, (ancestor, child) =>
    visibleParams(ancestor, child).some((param) => param.name === name),
  );
}
