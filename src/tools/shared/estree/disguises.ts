import type * as t from "@babel/types";
import { isFunction, isUseStrict } from "../../../ast/nodes";
import { walk } from "../../../ast/tree";
import { privateParamsOf, publicParamsOf } from "../../../syntax/names";

/**
 * Two valid forms are errors once their private parameters look public: `(...rest, static #a = 1)` and
 * `(a, #b = 1) { "use strict" }`. A parser that rejects them gets the `...` or the directive in disguise.
 */
export interface Disguise {
  kind: "rest" | "directive";
  start: number;
  /** For a rest parameter, where the one after it starts. */
  next?: number;
}

export const DISGUISED_DIRECTIVE = "use_strict";

export function findDisguises(file: t.File): Disguise[] {
  const disguises: Disguise[] = [];
  walk(file, (node) => {
    if (!isFunction(node)) return;
    const [first] = privateParamsOf(node);
    if (!first) return;
    const params = publicParamsOf(node);
    const last = params.at(-1);
    if (last?.type === "RestElement") disguises.push({ kind: "rest", start: last.start!, next: first.node.start! });
    if (node.body.type !== "BlockStatement" || params.some(({ type }) => type !== "Identifier")) return;
    for (const { start } of node.body.directives.filter(isUseStrict)) {
      disguises.push({ kind: "directive", start: start! });
    }
  });
  return disguises;
}

const REST_BEFORE_STATIC =
  /\.\.\.(?=\s*(?:[\p{ID_Continue}$]+|\[[^()]*?\]|\{[^()]*?\})\s*(?::[^=;]*?)?,\s*static\s*#)/gu;
const FUNCTION_DIRECTIVE = /(?<=\{\s*)["']use strict["']/g;

/** For a source too broken to have an AST. Good enough to get a parser as far as the real mistake. */
export function guessDisguises(code: string): Disguise[] {
  const find = (kind: Disguise["kind"], pattern: RegExp): Disguise[] =>
    Array.from(code.matchAll(pattern), ({ index }) => ({ kind, start: index }));
  return [...find("rest", REST_BEFORE_STATIC), ...find("directive", FUNCTION_DIRECTIVE)];
}

export function applyDisguises(text: string, disguises: Disguise[]): string {
  let result = "";
  for (const { kind, start } of disguises.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(result.length, start) + (kind === "rest" ? "   " : text[start] + DISGUISED_DIRECTIVE);
  }
  return result + text.slice(result.length);
}
