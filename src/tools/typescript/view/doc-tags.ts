import type * as t from "@babel/types";
import type { Owner } from "../../../analysis/model";
import { isFunction, statementsOf } from "../../../ast/nodes";
import type { Tree } from "../../../ast/tree";
import type { Context } from "./context";
import { overloadsOf } from "./overloads";
import type { Range } from "./position-map";

/** `@param {number} #acc The product so far.` */
export interface DocTag {
  range: Range;
  name: string;
  nameRange: Range;
  description: string;
}

const TAG_START = /(?<=[\s*])@\w+/g;
const PARAM_TAG = /^@(?:param|arg|argument)\b\s*(?:\{[^]*?\}\s*)??\[?\s*(#[\p{ID_Continue}$]+)/du;

/** Takes the tags of private parameters out of a function's doc comments, which callers and declarations show. */
export function takeDocTags(context: Context, owner: Owner): DocTag[] {
  const declared = new Set([...owner.positionalParams, ...owner.staticParams].map(({ name }) => name));
  const comments = [owner.node, ...overloadsOf(context, owner)].flatMap((node) => docCommentsOf(context, node));
  const tags = comments
    .flatMap((comment) => paramTags(context.source, comment))
    .filter((tag) => declared.has(tag.name));
  for (const { range } of tags) context.rewriter.replace(withLineStart(context.source, range));
  return tags;
}

/** A tag's range with the line break and the `*` before it, which have to go if the tag does. */
export function withLineStart(source: string, { start, end }: Range): Range {
  const [before] = /(?:\r?\n[ \t]*\*?)?[ \t]*$/.exec(source.slice(Math.max(0, start - 200), start))!;
  return { start: start - before.length, end };
}

export function docCommentsOf(tree: Pick<Tree, "parentOf">, fn: t.Node): t.Comment[] {
  const comments: t.Comment[] = [];
  for (let node = fn; node === fn || !(isFunction(node) || statementsOf(node)); node = tree.parentOf(node)) {
    if (node.type === "ClassBody" || node.type === "ObjectExpression") break;
    comments.push(...(node.leadingComments ?? []));
  }
  return comments.filter(({ type, value }) => type === "CommentBlock" && value.startsWith("*"));
}

export function paramTags(source: string, comment: t.Comment): DocTag[] {
  const text = source.slice(comment.start, comment.end! - "*/".length);
  const starts = Array.from(text.matchAll(TAG_START), ({ index }) => index);
  return starts.flatMap((offset, index) => {
    const tag = text.slice(offset, starts[index + 1]).replace(/(?:\s+\*?)*$/, "");
    const match = PARAM_TAG.exec(tag);
    if (!match) return [];
    const start = comment.start! + offset;
    const [nameStart, nameEnd] = match.indices![1]!;
    const description = tag
      .slice(nameEnd)
      .replace(match[0].includes("[#") ? /^.*?\](?=\s|$)/ : /^\S*/, "")
      .replace(/\s*\n\s*\*?\s*/g, " ")
      .replace(/^\s*-?\s*/, "");
    return {
      range: { start, end: start + tag.length },
      name: match[1],
      nameRange: { start: start + nameStart, end: start + nameEnd },
      description,
    };
  });
}
