import type * as t from "@babel/types";
import { isCall, isClass, isFunction, isMethod } from "../ast/nodes";
import { type Tree, walk } from "../ast/tree";
import { type Diagnostic, diagnose, nearMisses } from "../messages/errors";
import { matchesAt } from "../util/patterns";
import { explain, type HostError } from "./host-errors";
import { privateNameOf, privateParamsOf } from "./names";

// A near miss is what someone who is new to the syntax may write for it, such as `static memo` for `static #memo`. The
// parser's own message would not name the cause, so these functions reword it.

/** Each pattern matches the part that must go to leave a valid parameter, and captures how that parameter starts. */
const MISSPELLINGS: [RegExp, (blanked: string, name: string) => string][] = [
  [
    /\b(?:static|protected)\b(?<=[(,]\s*\w+)\s+(?=([\p{ID_Start}$_][\p{ID_Continue}$]{0,99})\s*[=,):?])/gu,
    nearMisses.noHash,
  ],
  [/\b(?:private|public|readonly)\b(?<=[(,]\s*\w+)\s+(?=(#[\p{ID_Continue}$]{1,99}))/gu, nearMisses.otherModifier],
  [/(?:(?:static|protected)\s*)?#(?<=[(,]\s*(?:\w+\s*)?#)(?=([{[]))/g, nearMisses.pattern],
];

/**
 * Rewords `error` if it is at a misspelt parameter. To be sure that one was meant, this blanks the misspelling, and
 * `parse` must then find a parameter in that place.
 */
export function explainMisspelling(code: string, error: HostError, parse: (mended: string) => t.File | undefined) {
  for (const [pattern, describe] of MISSPELLINGS) {
    for (const { 0: blanked, 1: name, index } of code.matchAll(pattern)) {
      const start = index + blanked.length;
      if (error.pos < index || error.pos > start) continue;
      const blank = (text: string): string => " ".repeat(text.length);
      const ast = parse(MISSPELLINGS.reduce((text, [each]) => text.replace(each, blank), code));
      if (!ast || !hasParameterAt(ast, start)) return;
      error.misspelling = { start: index, end: start };
      return explain(error, describe(blanked.trim(), name));
    }
  }
}

/** Constructors do not count, because there `protected name` is a parameter property of TypeScript. */
function hasParameterAt(ast: t.File, start: number): boolean {
  let found = false;
  walk(ast, (node) => {
    if (node.start! > start || node.end! < start) return false;
    if (!isFunction(node) || (isMethod(node) && node.kind === "constructor")) return true;
    return !(found ||= node.params.some((param) => param.start === start));
  });
  return found;
}

/** Rewords the errors for `this.#acc` where no class has `#acc`, but a function around it does. */
export function explainMembers(tree: Tree, code: string, offset: number, errors: HostError[]): void {
  const unresolved = errors.filter(({ reasonCode }) => reasonCode === "InvalidPrivateFieldResolution");
  const functions = unresolved.length > 0 ? tree.nodes.filter(isFunction) : [];
  for (const error of unresolved) {
    const isWritten = (name: string): boolean =>
      code.startsWith(name, error.pos - offset) && !matchesAt(/[\w$]/y, code, error.pos - offset + name.length);
    const around = functions.filter(({ start, end }) => start! <= error.pos && error.pos < end!);
    const param = around.flatMap(privateParamsOf).find(({ name }) => isWritten(name));
    if (param) explain(error, nearMisses.member(param.name));
  }
}

/** A parameter list that lacks its `=>` or its `function`, and so was parsed as an expression or a call. */
export interface BareList {
  end: number;
  lacks: "=>" | "function";
}

/** If `id` was meant as a parameter in such a list, as `#d` is in `(n, #d = 0) { … }`, returns that list. */
export function bareListOf(tree: Tree, code: string, file: t.File, id: t.Node): BareList | undefined {
  const parent = tree.parentOf(id);
  const item = parent.type === "AssignmentExpression" && parent.left === id ? parent : id;
  const container = tree.parentOf(item);
  const isArgument = isCall(container) && container.callee !== item;
  const list = isArgument || container.type === "SequenceExpression" ? container : item;
  if (isClass(tree.parentOf(list)) || !(isArgument || list.extra?.parenthesized)) return undefined;

  const closer = /\s*\)/y;
  let end = list.end! - file.start!;
  if (!isArgument && matchesAt(closer, code, end)) end = closer.lastIndex;
  // A block, or on the same line a word that is no operator.
  if (!matchesAt(/\s*\{|[ \t]*(?!(?:in|instanceof|as|satisfies|of)\b)[\w#"']/y, code, end)) return undefined;
  const isNamed = isArgument && !(container.callee.type === "Identifier" && container.callee.name === "async");
  return { end: end + file.start!, lacks: isNamed ? "function" : "=>" };
}

/**
 * A bare list causes several errors: its names and their uses are undeclared, and the host misses a semicolon after it.
 * This leaves one for each name, which says what the list lacks.
 */
export function explainBareLists(
  tree: Tree,
  code: string,
  file: t.File,
  diagnostics: Diagnostic[],
  errors: HostError[],
) {
  const ends = new Set<number>();
  const names = new Set<string | undefined>();
  const explained = diagnostics.flatMap((diagnostic) => {
    if (diagnostic.reasonCode !== "UndeclaredPrivateParam") return diagnostic;
    const name = privateNameOf(diagnostic.node)!;
    const list = bareListOf(tree, code, file, diagnostic.node);
    if (!list) return names.has(name) ? [] : diagnostic;
    // `walk(#d) { … }` may as well be a call that lacks its semicolon, so that error stays.
    if (list.lacks === "=>") ends.add(list.end);
    names.add(name);
    return diagnose(diagnostic.node, "UndeclaredPrivateParam", name, { lacks: list.lacks });
  });
  return {
    diagnostics: explained,
    hostErrors: errors.filter(({ reasonCode, pos }) => reasonCode !== "MissingSemicolon" || !ends.has(pos)),
  };
}
