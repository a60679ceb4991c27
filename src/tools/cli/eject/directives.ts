// The comments that TypeScript reads, where the code that they are about has changed.
import type * as t from "@babel/types";
import { decode } from "@jridgewell/sourcemap-codec";
import { isFunction } from "../../../ast/nodes";
import { walk } from "../../../ast/tree";
import { privateParamsOf } from "../../../syntax/names";
import { applyEdits } from "../../../util/edits";
import { Lines } from "../../shared/lines";
import type { Snapshot } from "../../shared/print";
import { paramTags, withLineStart } from "../../typescript/view/doc-tags";

const DIRECTIVE = /^[\s/*]*@ts-(?:expect-error|ignore)\b/;

/**
 * `@ts-expect-error` and `@ts-ignore` cover the next line. In a rewritten function, that line may have become several,
 * and its error may be gone. So each line made from it gets `@ts-ignore`, which does not insist on an error.
 */
export function spreadDirectives(
  code: string,
  mappings: string,
  comments: t.Comment[],
  snapshot: Snapshot,
  text: string,
  parse: (code: string) => t.File,
): string {
  const owners = [...snapshot.nodes()].filter((node) => isFunction(node) && privateParamsOf(node).length > 0);
  const source = new Lines(text);
  const covered = new Set<number>();
  for (const { value, loc } of comments) {
    if (!DIRECTIVE.test(value)) continue;
    // `loc` counts lines from 1, so this starts on the next one. TypeScript passes over blank lines and line comments.
    let line = loc!.end.line;
    while (/^\s*(?:\/\/.*\s*)?[\n\r]$/.test(source.textOf(line))) line++;
    if (isInOwner(owners, line)) covered.add(line);
  }
  if (covered.size === 0) return code;

  const output = new Lines(code);
  const ast = parse(code);
  const directiveLines = new Set(
    ast.comments?.filter(({ value }) => DIRECTIVE.test(value)).map(({ loc }) => loc!.end.line - 1),
  );
  const newline = /\r\n|[\n\r]/.exec(code)?.[0] ?? "\n";
  const lines: string[] = [];
  let pending: number | undefined;
  decode(mappings).forEach((segments, index) => {
    const line = output.textOf(index);
    const isCode = !/^\s*(?:\/\/.*|[\]});]*)\s*$/.test(line);
    const isCovered = isCode && segments.some((segment) => covered.has(segment[2]!));
    if (isCovered && pending === undefined && !isInText(ast, output.offsetOf(index, 0)))
      lines.push(`${/^[ \t]*/.exec(line)![0]}// @ts-ignore${newline}`);
    const isChanged = isCovered || segments.some((segment) => isInOwner(owners, segment[2]));
    if (isCode && isChanged && pending !== undefined)
      lines[pending] = lines[pending].replace("@ts-expect-error", "@ts-ignore");
    if (isCode) pending = undefined;
    if (directiveLines.has(index)) pending = lines.length;
    lines.push(line);
  });
  return lines.join("");
}

/** Whether a comment that is put here would be part of a template, of JSX's text, or of another comment. */
export function isInText(ast: t.File, offset: number): boolean {
  const spans = ({ start, end }: t.Node | t.Comment): boolean => start! < offset && offset <= end!;
  let found = !!ast.comments?.some(spans);
  walk(ast.program, (node) => {
    found ||= ["TemplateElement", "JSXText", "StringLiteral"].includes(node.type) && spans(node);
    return spans(node) || node === ast.program;
  });
  return found;
}

function isInOwner(owners: t.Node[], line: number | undefined): boolean {
  return line !== undefined && owners.some(({ loc }) => loc!.start.line <= line + 1 && line + 1 <= loc!.end.line);
}

/**
 * Takes the `@param` tags of private parameters out of doc comments, as the functions below them have no such
 * parameter.
 */
export function withoutPrivateTags(code: string, comments: t.Comment[]): string {
  const docs = comments.filter(({ type, value }) => type === "CommentBlock" && value.startsWith("*"));
  const ranges = docs.flatMap((comment) => paramTags(code, comment)).map(({ range }) => withLineStart(code, range));
  return applyEdits(
    code,
    ranges.map(({ start, end }) => [start, end, ""]),
  );
}
