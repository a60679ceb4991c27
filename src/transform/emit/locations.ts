import type * as t from "@babel/types";
import { isClass, isFunction } from "../../ast/nodes";
import { forEachChild } from "../../ast/tree";

type Position = t.SourceLocation["start"];

/**
 * Gives each generated function and class a `loc`, without which Metro cannot map the file. The `loc` spans the written
 * code inside the node, and is empty if there is none. Only the statements for which `changed` holds are searched.
 */
export function locateFunctions(statements: t.Node[], changed: (statement: t.Node) => boolean): void {
  let reached: Position = { line: 1, column: 0, index: 0 };
  const visit = (node: t.Node): void => {
    const start = (reached = node.loc?.start ?? reached);
    forEachChild(node, visit);
    reached = node.loc?.end ?? reached;
    if (node.loc || !(isFunction(node) || isClass(node))) return;
    node.loc = { start, end: reached.index > start.index ? reached : start, filename: "", identifierName: undefined };
  };
  for (const statement of statements) {
    if (changed(statement)) visit(statement);
    else reached = statement.loc?.end ?? reached;
  }
}
