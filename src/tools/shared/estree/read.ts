import type { Diagnostic } from "../../../messages/errors";
import { type HostError, isHostError } from "../../../syntax/host-errors";
import type { ParsedSource } from "../../../syntax/parse";
import { type Dialect, readSource } from "../read-source";

const JAVASCRIPT: Dialect[] = [{ jsx: true }, { jsx: true, types: "flow" }];
const TYPESCRIPT: Dialect[] = [{ types: "typescript" }, { types: "typescript", jsx: true }];

/**
 * Reads a source whose dialect only the tool's own parser knows. Returns `undefined` where Babel's parser
 * cannot: the source is broken, or has syntax that is newer than Babel or needs a plugin.
 */
export function readAnyDialect(
  code: string,
  isTypeScript: boolean,
  sourceType?: Dialect["sourceType"],
): ParsedSource | undefined {
  for (const dialect of isTypeScript ? TYPESCRIPT : JAVASCRIPT) {
    try {
      const source = readSource(code, { ...dialect, sourceType });
      if (source) return source;
    } catch (error) {
      if (!isHostError(error)) throw error;
    }
  }
  return undefined;
}

/** A syntax error in our own words. */
export interface Mistake {
  message: string;
  index: number;
  line: number;
  column: number;
}

export function mistakeOf({ message, node }: Diagnostic): Mistake {
  return { message, ...node.loc!.start, index: node.start! };
}

/**
 * For a source that the tool's parser rejects: the compiler's message, if the cause is a near miss such as
 * `static memo`.
 */
export function findNearMiss(code: string, isTypeScript: boolean): Mistake | undefined {
  for (const dialect of isTypeScript ? TYPESCRIPT : JAVASCRIPT) {
    let error: HostError | undefined;
    try {
      const source = readSource(code, dialect, false);
      const misuse = source?.diagnostics[0];
      error = source?.hostErrors[0];
      // As in the compiler, the earlier one is reported. What looks like a misuse after a syntax error may be caused by
      // it.
      if (misuse && error && misuse.node.start! <= error.pos) return mistakeOf(misuse);
    } catch (thrown) {
      if (isHostError(thrown)) error = thrown;
    }
    if (error?.explanation) return { message: error.explanation, ...error.loc, index: error.pos };
  }
  return undefined;
}
