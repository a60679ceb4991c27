import { mayUseSyntax } from "../../syntax/screen";
import { maskFully } from "../shared/estree/masked-text";
import { readAnyDialect } from "../shared/estree/read";

/**
 * Shows knip each private parameter as an ordinary one. Compiled code would not do: `knip --fix` edits the source at
 * the offsets that it found in this text.
 */
function mask(code: string, filename: string): string {
  const source = mayUseSyntax(code) && readAnyDialect(code, /\.[cm]?tsx?$/.test(filename));
  if (!source || source.sites.length === 0) return code;
  return maskFully(code, source);
}

/** The value of knip's `compilers` option. */
const compilers = { js: mask, jsx: mask, mjs: mask, cjs: mask, ts: mask, tsx: mask, mts: mask, cts: mask };

export = compilers;
