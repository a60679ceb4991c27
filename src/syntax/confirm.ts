import type * as t from "@babel/types";
import { isMember } from "../ast/nodes";
import type { Tree } from "../ast/tree";
import { findClass, isNearestInClass } from "./lookup";
import type { Site } from "./sites";

/** Whether the name is a class's private name, which the host parser must see as written. */
function belongsToClass(tree: Tree, node: t.Node, name: string): boolean {
  const parent = tree.parentOf(node);
  if (isMember(parent)) return parent.property === node && !parent.computed;
  if (parent.type === "TSQualifiedName") return parent.right === node;
  if (parent.type === "BinaryExpression" && parent.operator === "in" && parent.left === node) {
    return !node.extra?.parenthesized && isNearestInClass(tree, node, name);
  }
  if (!("key" in parent) || parent.key !== node || ("computed" in parent && parent.computed)) return false;
  const holder = tree.parentOf(parent);
  if (holder.type === "ClassBody") return true;
  // `const { #x: x } = this`, from the private destructuring proposal.
  const isRenamed = parent.type === "ObjectProperty" && !parent.shorthand;
  return holder.type === "ObjectPattern" && isRenamed && findClass(tree, node, name) !== undefined;
}

function isBeingDeclared(tree: Tree, node: t.Node): boolean {
  const parent = tree.parentOf(node);
  const param = parent.type === "AssignmentPattern" && parent.left === node ? parent : node;
  return "params" in tree.parentOf(param) && (tree.parentOf(param) as t.Function).params.some((each) => each === param);
}

/** Checks a guess against the AST it gave. A site that was guessed right comes back as the same object. */
export function confirmSites(tree: Tree, file: t.File, found: Map<Site, t.Node>): Site[] {
  const inComment = (index: number): boolean =>
    (file.comments ?? []).some(({ start, end }) => start! <= index + file.start! && index + file.start! < end!);

  const sites: Site[] = [];
  for (const [site, node] of found) {
    if (belongsToClass(tree, node, site.name)) continue;
    const { staticStart } = site;
    const isRight = staticStart === undefined || (isBeingDeclared(tree, node) && !inComment(staticStart));
    sites.push(isRight ? site : { ...site, staticStart: undefined });
  }
  return sites.sort((a, b) => a.start - b.start);
}
