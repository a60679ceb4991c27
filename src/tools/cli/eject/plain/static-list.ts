// Takes the static parameters out of a function's parameter list and doc comment.
import type * as t from "@babel/types";
import type { Owner } from "../../../../analysis/model";
import type { PrivateParam } from "../../../../syntax/names";
import { append } from "../../../../util/maps";
import { withLineStart } from "../../../typescript/view/doc-tags";
import { tagsOf } from "./doc-comments";
import type { Draft } from "./draft";

/** Returns the comments about each parameter, which go with its variable. */
export function removeStatics(draft: Draft, owner: Owner): Map<PrivateParam, string[]> {
  const { source, edits, text } = draft;
  const { node: fn, staticParams } = owner;
  const comments = new Map<PrivateParam, string[]>();
  for (const param of staticParams) {
    for (const { range, nameRange, description } of tagsOf(draft, owner, param)) {
      const type = /\{[^]*\}/.exec(text.slice(range.start, nameRange.start))?.[0];
      const words = [description, type && `@type ${type}`].filter(Boolean).join(" ");
      if (words) append(comments, param, `/** ${words} */`);
      edits.replace(withLineStart(text, range));
    }
  }

  const [first, last] = [staticParams[0].node, staticParams.at(-1)!.node];
  const previous = fn.params[fn.params.indexOf(first as t.Identifier) - 1] as t.Node | undefined;
  const afterLast = source.nextToken(last.end!);
  const endsInComma = text[afterLast] === ",";
  const closing = endsInComma ? source.nextToken(afterLast + 1) : afterLast;
  const separator = previous ? source.nextToken(previous.end!) : openingBefore(draft, first);
  if (previous && (!endsInComma || previous.type === "RestElement"))
    edits.replace({ start: separator, end: separator + 1 });

  // A comment that ends the line of the parameter before is about that one, and stays.
  const between = source.commentsIn({ start: separator, end: first.start! });
  const staying = between.findLast(
    ({ start }) => previous && !source.breaksBetween(separator, start!) && source.breaksBetween(start!, first.start!),
  );
  const range = { start: staying?.end ?? separator + 1, end: closing };
  for (const comment of source.commentsIn(range)) {
    const isInValue = staticParams.some(
      ({ id, node }) => draft.siteOf(id).end <= comment.start! && comment.end! <= node.end!,
    );
    if (!isInValue) append(comments, subjectOf(draft, staticParams, comment), draft.textOf(comment));
  }
  const keepsBreak = previous && (source.breaksBefore(closing) > 0 || staying?.type === "CommentLine");
  edits.replace(range, keepsBreak ? source.newline + source.indentAt(closing) : "");
  return comments;
}

/** The parameter on whose line a comment ends the code, or else the one after it. */
function subjectOf({ source }: Draft, params: PrivateParam[], { start, end }: t.Comment): PrivateParam {
  const next = params.find(({ node }) => node.end! > end!);
  const before = params.findLast(({ node }) => node.end! <= start!);
  const endsLine =
    before && next && !source.breaksBetween(before.node.end!, start!) && source.breaksBetween(end!, next.node.start!);
  return !next || endsLine ? before! : next;
}

/** The `(` before a function's first parameter. */
function openingBefore({ source, text }: Draft, param: t.Node): number {
  let offset = param.start!;
  do {
    offset = source.commentsIn({ start: 0, end: offset }).find(({ end }) => end === offset)?.start ?? offset - 1;
  } while (text[offset] !== "(");
  return offset;
}
