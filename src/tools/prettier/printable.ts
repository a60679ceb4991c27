import type * as t from "@babel/types";
import { Tree } from "../../ast/tree";
import { findParam, isNearestInClass } from "../../syntax/lookup";
import { privateNameOf } from "../../syntax/names";
import type { ParsedSource } from "../../syntax/parse";
import { declaredName, outerStart } from "../../syntax/sites";
import { firstWhere } from "../../util/search";
import { type ForeignNode, setStart, startOf } from "../shared/estree/nodes";
import type { Restored } from "../shared/estree/restore";

/** Adjusts the AST so that Prettier's own printer prints modifiers, and the parentheses that matter. */
export function prepareForPrinting(root: ForeignNode, restored: Restored, source: ParsedSource | undefined): void {
  const comments = ((root.comments ?? []) as ForeignNode[]).toSorted((a, b) => startOf(a) - startOf(b));
  const commentsIn = (from: number, to: number): ForeignNode[] =>
    comments.slice(
      firstWhere(comments, (comment) => startOf(comment) > from),
      firstWhere(comments, (comment) => startOf(comment) >= to),
    );
  // `prettier-ignore` prints a node's range as written, which must not lose a modifier or the parentheses.
  const disregardIgnores = (from: number, to: unknown): void => {
    for (const comment of commentsIn(from, startOf(to as ForeignNode))) comment.unignore = true;
  };
  const needsParentheses = parenthesesTest(source);

  for (const [id, site] of restored.identifiers) {
    const { name, start } = site;
    const parent = restored.tree.parentOf(id);
    if (outerStart(site) < start) {
      id.name = declaredName(site);
      // A comment inside a name would not be printed, so there the range has to leave the modifier out.
      const hasComment = commentsIn(outerStart(site), start).length > 0;
      setStart(id, hasComment ? start : outerStart(site));
      if (hasComment) disregardIgnores(startOf(parent), parent.right ?? parent.body ?? id);
      // `arrowParens: "avoid"` drops the parentheses of a lone identifier. This wrapper prints nothing itself.
      const params = parent.type === "ArrowFunctionExpression" ? (parent.params as ForeignNode[]) : [];
      if (params.length === 1 && params[0] === id && !id.typeAnnotation) {
        params[0] = { type: "TSParameterProperty", parameter: id, start: id.start, end: id.end, range: id.range };
      }
    }
    const isParenthesized = parent.operator === "in" && parent.left === id && startOf(parent) < start;
    if (isParenthesized && needsParentheses(start, name)) {
      parent.left = { type: "ParenthesizedExpression", expression: id, start, end: id.end, range: id.range };
      disregardIgnores(startOf(parent), parent.right);
    }
  }
}

/**
 * Without its parentheses, `(#k) in o` is a brand check if a class declares `#k` nearer than a parameter does.
 * They go only where the parameter is seen to be nearest, which a fragment may not show.
 */
function parenthesesTest(source: ParsedSource | undefined): (start: number, name: string) => boolean {
  let tree: Tree | undefined;
  let names: Map<unknown, t.Node> | undefined;
  return (start, name) => {
    if (!source) return true;
    tree ??= new Tree(source.ast);
    names ??= new Map(tree.nodes.filter(privateNameOf).map((node) => [node.start, node]));
    const use = names.get(start)!;
    return !findParam(tree, use, name) || isNearestInClass(tree, use, name);
  };
}
