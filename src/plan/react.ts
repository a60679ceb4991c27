import type * as t from "@babel/types";
import { walkOwnCode } from "../analysis/declarations";
import { keyOf, nameOfKey } from "../analysis/keys";
import type { Scopes } from "../analysis/scopes";

function isHookCall(node: t.Node): boolean {
  if (node.type !== "CallExpression") return false;
  const { callee } = node;
  return /^use[A-Z]/.test(callee.type === "Identifier" ? callee.name : nameOfKey(keyOf(callee) ?? ""));
}

export function callsHooks(fn: t.Function): boolean {
  let found = false;
  walkOwnCode(fn, (node) => (found ||= isHookCall(node)));
  return found;
}

/** Whether React Compiler may find a component or hook in the file. */
export function hasReactCode({ tree }: Scopes): boolean {
  return tree.nodes.some(
    (node) =>
      node.type.startsWith("JSX") ||
      isHookCall(node) ||
      (node.type === "DirectiveLiteral" && node.value === "use memo"),
  );
}
