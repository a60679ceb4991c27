import type * as t from "@babel/types";
import { isMember } from "../ast/nodes";
import type { Tree } from "../ast/tree";
import { findClass, indexOfNode, isNearestInClass } from "./lookup";
import { type CommentStarts, confirmModifiers } from "./modifiers";
import { bareListOf } from "./near-misses";
import { type Site, withModifiers } from "./sites";

/** Whether the name is a class's private name, as in `this.#a` or `#a in o`. Such a name must not be masked. */
function belongsToClass(tree: Tree, node: t.Node, name: string): boolean {
  const parent = tree.parentOf(node);
  if (isMember(parent)) return parent.property === node && !parent.computed;
  if (parent.type === "TSQualifiedName") return parent.right === node;
  if (parent.type === "BinaryExpression" && parent.operator === "in" && parent.left === node) {
    return !node.extra?.parenthesized && isNearestInClass(tree, node, name);
  }
  if (!("key" in parent) || parent.key !== node || ("computed" in parent && parent.computed)) return false;
  const container = tree.parentOf(parent);
  if (container.type === "ClassBody") return true;
  // `const { #x: x } = this`, from the private destructuring proposal.
  const isRenamed = parent.type === "ObjectProperty" && !parent.shorthand;
  return container.type === "ObjectPattern" && isRenamed && findClass(tree, node, name) !== undefined;
}

/** Whether the identifier is the name of a parameter, with or without a default. */
export function isBeingDeclared(tree: Tree, node: t.Node): boolean {
  const parent = tree.parentOf(node);
  const param = parent.type === "AssignmentPattern" && parent.left === node ? parent : node;
  const container = tree.parentOf(param);
  // A parameter of a type's signature counts, so that it gets the error which says that it may not be private there.
  if (container.type === "FunctionTypeParam") return container.name === param;
  const list = (
    "params" in container ? container.params : "parameters" in container ? container.parameters : []
  ) as t.Node[];
  return indexOfNode(list, param) >= 0;
}

/**
 * `site` without the words that only looked like its modifiers, such as a `static` in a comment before it. Returns the
 * same object if there are none to drop.
 */
export function withTrueModifiers(code: string, site: Site, isDeclared: boolean, comments: CommentStarts): Site {
  if (!site.modifiers?.length) return site;
  const modifiers = isDeclared ? confirmModifiers(code, site.start, site.modifiers, comments) : [];
  return modifiers.length === site.modifiers.length ? site : withModifiers(code, site, modifiers);
}

/**
 * The masked sites that the AST shows to be private parameters or their uses. `found` has the node at each. A site that
 * was guessed right comes back as the same object, which is how the caller sees that nothing has changed.
 */
export function confirmSites(code: string, tree: Tree, file: t.File, found: Map<Site, t.Node>): Site[] {
  const comments = new Map(file.comments?.map(({ start, end }) => [end! - file.start!, start! - file.start!]));
  const isDeclared = (node: t.Node): boolean => isBeingDeclared(tree, node) || !!bareListOf(tree, code, file, node);
  return [...found]
    .filter(([site, node]) => !belongsToClass(tree, node, site.name))
    .map(([site, node]) => (site.modifiers ? withTrueModifiers(code, site, isDeclared(node), comments) : site))
    .sort((a, b) => a.start - b.start);
}
