import type * as t from "@babel/types";
import { isFilePragma } from "../../ast/comments";

export function moveComments(from: t.Node, first: t.Node, last = first): void {
  const { leadingComments, trailingComments } = from;
  from.leadingComments = from.trailingComments = null;
  if (leadingComments) first.leadingComments = [...leadingComments, ...(first.leadingComments ?? [])];
  if (trailingComments) last.trailingComments = [...(last.trailingComments ?? []), ...trailingComments];
}

/**
 * When `inserted` goes between two statements, the comments that touch `statement` stay with it and the
 * others, such as a licence header, stay above. The parser gives each comment to both its neighbours.
 */
export function keepDocComment(previous: t.Node | undefined, inserted: t.Node, statement: t.Node): void {
  const above = [...(statement.leadingComments ?? [])];
  const touching: t.Comment[] = [];
  let line = statement.loc?.start.line ?? 0;
  for (let loc; (loc = above.at(-1)?.loc) && loc.end.line >= line - 1 && loc.start.line !== previous?.loc?.end.line;) {
    if (!previous && isFilePragma(above.at(-1)!)) break;
    touching.unshift(above.pop()!);
    line = loc.start.line;
  }
  statement.leadingComments = touching;
  inserted.leadingComments = [...above, ...(inserted.leadingComments ?? [])];
  if (previous) previous.trailingComments = previous.trailingComments?.filter((each) => !touching.includes(each));
}

/** The directives stay in the wrapper. Of the comments after them, those on later lines go with the code. */
export function partCommentsAfterDirectives({ directives, body: [first] }: t.BlockStatement): void {
  const last = directives.at(-1);
  if (!last || !first) return;
  const staying = last.trailingComments?.filter(({ loc }) => loc?.start.line === last.loc?.end.line);
  last.trailingComments = staying;
  first.leadingComments = first.leadingComments?.filter((comment) => !staying?.includes(comment));
}
