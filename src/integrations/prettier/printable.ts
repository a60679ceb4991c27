import { Tree } from "../../ast/tree";
import { findParam, isNearestInClass } from "../../syntax/lookup";
import type { ParsedSource } from "../../syntax/parse";
import { declaredName, outerStart } from "../../syntax/sites";
import { type ForeignNode, setStart, startOf } from "../estree/nodes";
import type { Restored } from "../estree/restore";

/** Shapes the AST so that Prettier's own printer prints modifiers, and the parentheses that matter. */
export function prepareForPrinting(root: ForeignNode, restored: Restored, source: ParsedSource | undefined): void {
  const comments = (root.comments ?? []) as ForeignNode[];
  const commentsIn = (from: number, to: number): ForeignNode[] =>
    comments.filter((comment) => from < startOf(comment) && startOf(comment) < to);
  const needsParentheses = parenthesesTest(source);

  for (const [id, site] of restored.identifiers) {
    const { name, start } = site;
    const parent = restored.tree.parentOf(id);
    // `prettier-ignore` prints a node's range as written, which must not lose a modifier or the parentheses.
    const disregardIgnores = (): void => {
      for (const comment of commentsIn(startOf(parent), startOf(parent.right as ForeignNode))) comment.unignore = true;
    };
    if (outerStart(site) < start) {
      id.name = declaredName(site);
      // A comment inside a name would not be printed, so there the range has to leave the modifier out.
      if (commentsIn(outerStart(site), start).length === 0) setStart(id, outerStart(site));
      else if (parent.right) disregardIgnores();
    }
    const isParenthesized = parent.operator === "in" && parent.left === id && startOf(parent) < start;
    if (isParenthesized && needsParentheses(start, name)) {
      parent.left = { type: "ParenthesizedExpression", expression: id, start, end: id.end, range: id.range };
      disregardIgnores();
    }
  }
}

/**
 * Without its parentheses, `(#k) in o` is a brand check if a class declares `#k` nearer than a parameter does.
 * They go only where the parameter is seen to be nearest, which a fragment may not show.
 */
function parenthesesTest(source: ParsedSource | undefined): (start: number, name: string) => boolean {
  let tree: Tree | undefined;
  return (start, name) => {
    if (!source) return true;
    tree ??= new Tree(source.ast);
    const use = tree.nodes.find((node) => node.start === start && node.type === "Identifier")!;
    return !findParam(tree, use, name) || isNearestInClass(tree, use, name);
  };
}
