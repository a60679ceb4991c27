import { isHostError } from "../../syntax/host-errors";
import type { ParsedSource } from "../../syntax/parse";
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
