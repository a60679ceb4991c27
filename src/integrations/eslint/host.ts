import { createRequire } from "node:module";
import { ESLint, type Linter } from "eslint";
import { wrapParser } from "./parser";

type Language = NonNullable<ESLint.Plugin["languages"]>[string];

/**
 * A later config that sets a parser, as typescript-eslint's do, would replace ours. So the syntax comes as
 * ESLint's own JavaScript language with one change: it wraps whichever parser the configs settle on.
 */
function languageConfig(): Linter.Config | undefined {
  const js = (ESLint.defaultConfig as Linter.Config[] | undefined)?.[0].plugins?.["@"].languages?.js;
  if (!js?.normalizeLanguageOptions) return undefined;
  const language: Language = {
    ...js,
    normalizeLanguageOptions(given) {
      const options = js.normalizeLanguageOptions!(given);
      return { ...options, parser: wrapParser(options.parser as Linter.Parser) };
    },
  };
  // The namespace admits the rules that declare themselves to be for "js/js".
  const plugin = { meta: { namespace: "js" }, languages: { js: language } };
  return { plugins: { "private-params-language": plugin }, language: "private-params-language/js" };
}

/** `undefined` in the early releases of ESLint 9, where a language cannot do that. */
export const language = languageConfig();

/** The copy that the user's ESLint uses. */
export function espree(): Linter.Parser {
  return createRequire(require.resolve("eslint"))("espree");
}

function isInstalled(name: string): boolean {
  try {
    return Boolean(require.resolve(name));
  } catch {
    return false;
  }
}

/** `undefined` where typescript-eslint is not installed. */
export function typeScriptParser(): Linter.Parser | undefined {
  const name = ["typescript-eslint", "@typescript-eslint/parser"].find(isInstalled);
  if (!name) return undefined;
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    const loaded = require(name);
    return loaded.parser ?? loaded;
  } catch (error) {
    // An unusable TypeScript is a problem for TypeScript files only.
    const parse = (): never => {
      throw error;
    };
    return { meta: { name }, parse };
  }
}
