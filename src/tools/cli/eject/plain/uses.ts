import type * as t from "@babel/types";
import { isAssigned } from "../../../../ast/nodes";
import type { PrivateParam } from "../../../../syntax/names";
import { attributed } from "../../../typescript/view/rewriter";
import type { Draft } from "./draft";

export const usesOf = ({ scopes }: Draft, { id }: PrivateParam): t.Node[] => scopes.bindingOf(id)!.references;

/** Writes `name` in place of the `#name` of an identifier. */
export function rename(draft: Draft, id: t.Node, name: string): void {
  const site = draft.siteOf(id);
  // As in `return#total`.
  const space = /[\p{ID_Continue}$]/u.test(draft.text.charAt(site.start - 1)) && site.start === id.start ? " " : "";
  draft.edits.replace(site, attributed(space + name, site));
}

/**
 * Whether `noUnusedLocals` and `noUnusedParameters` would object to it. To them, the statement `count++` reads nothing.
 */
export function isUnreadInTypeScript(draft: Draft, param: PrivateParam): boolean {
  const { tree } = draft;
  const isRead = (use: t.Node): boolean => {
    if (!isAssigned(tree, use)) return true;
    const write = tree.parentOf(use);
    const readsFirst =
      write.type === "UpdateExpression" || (write.type === "AssignmentExpression" && write.operator !== "=");
    return readsFirst && tree.parentOf(write).type !== "ExpressionStatement";
  };
  return draft.types === "typescript" && !usesOf(draft, param).some(isRead);
}
