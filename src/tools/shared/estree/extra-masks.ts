import type * as t from "@babel/types";
import { isFunction, isUseStrict } from "../../../ast/nodes";
import { walk } from "../../../ast/tree";
import { privateParamsOf, publicParamsOf } from "../../../syntax/names";
import { applyEdits, type Edit, overwrite } from "../../../util/edits";

/**
 * Two valid forms become syntax errors once their private parameters are masked as public ones:
 * `(...rest, static #a = 1)` and `(a, #b = 1) { "use strict" }`. For a parser that rejects them, more is masked: the
 * `...` becomes spaces, and the directive becomes `"use_strict"`.
 */
export interface ExtraMask {
  kind: "rest" | "directive";
  start: number;
  /** For a rest parameter, where the one after it starts. */
  next?: number;
}

export const MASKED_DIRECTIVE = "use_strict";

export function findExtraMasks(file: t.File): ExtraMask[] {
  const extraMasks: ExtraMask[] = [];
  walk(file, (node) => {
    if (!isFunction(node)) return;
    const [first] = privateParamsOf(node);
    if (!first) return;
    const params = publicParamsOf(node);
    const last = params.at(-1);
    if (last?.type === "RestElement") extraMasks.push({ kind: "rest", start: last.start!, next: first.node.start! });
    if (node.body.type !== "BlockStatement" || params.some(({ type }) => type !== "Identifier")) return;
    for (const { start } of node.body.directives.filter(isUseStrict)) {
      extraMasks.push({ kind: "directive", start: start! });
    }
  });
  return extraMasks;
}

const REST_BEFORE_STATIC =
  /\.\.\.(?=\s*(?:[\p{ID_Continue}$]+|\[[^()]*?\]|\{[^()]*?\})\s*(?::[^=;]*?)?,\s*static\s*#)/gu;
const FUNCTION_DIRECTIVE = /(?<=\{\s*)["']use strict["']/g;

/** For a source too broken to have an AST. Good enough to get a parser as far as the real mistake. */
export function guessExtraMasks(code: string): ExtraMask[] {
  const find = (kind: ExtraMask["kind"], pattern: RegExp): ExtraMask[] =>
    Array.from(code.matchAll(pattern), ({ index }) => ({ kind, start: index }));
  return [...find("rest", REST_BEFORE_STATIC), ...find("directive", FUNCTION_DIRECTIVE)];
}

export function applyExtraMasks(text: string, extraMasks: ExtraMask[]): string {
  // A directive's text starts after its opening quote.
  const editFor = ({ kind, start }: ExtraMask): Edit =>
    kind === "rest" ? overwrite(start, "   ") : overwrite(start + 1, MASKED_DIRECTIVE);
  return applyEdits(text, extraMasks.map(editFor));
}
