import type { Owner } from "../../../../analysis/model";
import type { PrivateParam } from "../../../../syntax/names";
import { docCommentsOf, type DocTag, paramTags } from "../../../typescript/view/doc-tags";
import { overloadsOf } from "../../../typescript/view/overloads";
import type { Draft } from "./draft";

/** The `@param` tags of a private parameter, on its function and on that function's overloads. */
export function tagsOf({ tree, text }: Draft, owner: Owner, { name }: PrivateParam): DocTag[] {
  const comments = [owner.node, ...overloadsOf(tree, owner)].flatMap((node) => docCommentsOf(tree, node));
  return [...new Set(comments)].flatMap((comment) => paramTags(text, comment)).filter((tag) => tag.name === name);
}
