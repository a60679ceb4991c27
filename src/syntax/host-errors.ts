import type * as t from "@babel/types";
import { isFunction, isMethod } from "../ast/nodes";
import type { Tree } from "../ast/tree";
import { firstWhere } from "../util/search";
import { privateParamsOf, publicParamsOf } from "./names";

/** A syntax error from Babel's parser. */
export interface HostError extends SyntaxError {
  reasonCode: string;
  pos: number;
  loc: { line: number; column: number };
  /** Set by `explain`: our own message for the error, without the position. */
  explanation?: string;
  /** For a misspelt parameter such as `private #a`: the part that must be removed to leave a valid parameter. */
  misspelling?: { start: number; end: number };
  missingPlugin?: unknown;
}

/** Gives a host's error a message that names the cause. It keeps its `reasonCode` and place. */
export function explain(error: HostError, explanation: string): void {
  const message = `${explanation} (${error.loc.line}:${error.loc.column})`;
  // With `missingPlugin`, Babel would replace the message with advice on records and tuples.
  Object.defineProperty(error, "missingPlugin", { value: undefined });
  Object.assign(error, { message, explanation });
}

export function isHostError(error: unknown): error is HostError {
  return typeof (error as Partial<HostError> | undefined)?.pos === "number";
}

/** Errors that the host may raise for right code, because once masked, private parameters look like public ones. */
export const MAY_BE_FALSE = new Set(["IllegalLanguageModeDirective", "ElementAfterRest", "RestTrailingComma"]);

/**
 * Errors that a misused `#name` may cause in the host. They are dropped if we report a misuse, which says it better.
 */
export const MAY_BE_OURS = new Set([
  ...MAY_BE_FALSE,
  "ParamDupe",
  "VarRedeclaration",
  "StrictDelete",
  "IllegalBreakContinue",
  "AwaitExpressionFormalParameter",
  "AwaitNotInAsyncContext",
  "YieldInParameter",
  "BadGetterArity",
  "BadSetterArity",
]);

/** Drops the host's errors about `(a, #b = 1) { "use strict" }` and `(...rest, static #a = 1)`. */
export function withoutFalseErrors(tree: Tree, errors: HostError[]): HostError[] {
  if (errors.length === 0) return errors;
  const directives = new Set<number | null | undefined>();
  const rests: [number, number][] = [];
  for (const fn of tree.nodes) {
    if (!isFunction(fn)) continue;
    const [firstPrivate] = privateParamsOf(fn);
    if (!firstPrivate) continue;
    const params: t.Node[] = publicParamsOf(fn);
    if (params.every(({ type }) => type === "Identifier")) {
      directives.add(isMethod(fn) && fn.kind === "method" ? fn.key.end : fn.start);
    }
    const last = params.at(-1);
    if (last?.type !== "RestElement") continue;
    rests.push([last.start!, last.start! + 1], [last.end!, firstPrivate.node.start!]);
  }
  rests.sort(([a], [b]) => a - b);
  return errors.filter(({ reasonCode, pos }) => {
    if (reasonCode === "IllegalLanguageModeDirective") return !directives.has(pos);
    const rest = rests[firstWhere(rests, ([start]) => start > pos) - 1];
    return !MAY_BE_FALSE.has(reasonCode) || !rest || pos >= rest[1];
  });
}
