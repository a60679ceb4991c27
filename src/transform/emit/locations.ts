import type * as t from "@babel/types";
import { isClass, isFunction } from "../../ast/nodes";
import { forEachChild, walk } from "../../ast/tree";

type Position = t.SourceLocation["start"];

/**
 * Gives each generated function and class a `loc`, without which Metro cannot map the file. The `loc` spans the written
 * code inside the node, and is empty if there is none. Only the statements for which `changed` holds are searched.
 */
export function locateFunctions(program: t.Program, isScript: boolean, changed: (statement: t.Node) => boolean): void {
  let reached: Position = (isScript && placeOfFirstHelpers(program)) || { line: 1, column: 0, index: 0 };
  const visit = (node: t.Node): void => {
    const start = (reached = node.loc?.start ?? reached);
    forEachChild(node, visit);
    reached = node.loc?.end ?? reached;
    if (node.loc || !(isFunction(node) || isClass(node))) return;
    node.loc = { start, end: reached.index > start.index ? reached : start, filename: "", identifierName: undefined };
  };
  for (const statement of program.body) {
    if (changed(statement)) visit(statement);
    else reached = statement.loc?.end ?? reached;
  }
}

/**
 * A script's helpers come first. V8's coverage takes a line for unrun if an unrun helper is mapped to its only token,
 * so they are put just past the start of the code, unless one of its functions starts there and must stay in order.
 */
function placeOfFirstHelpers({ directives, body }: t.Program): Position | undefined {
  const first = [...directives, ...body].find(({ loc }) => loc);
  if (!first) return undefined;
  const { line, column, index } = first.loc!.start;
  let step = 1;
  walk(first, (node) => {
    if (node.loc && node.loc.start.index !== index) return false;
    if (node.loc && (isFunction(node) || isClass(node))) step = 0;
    return true;
  });
  return { line, column: column + step, index: index + step };
}
