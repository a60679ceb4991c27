import { createRequire } from "node:module";
import { ESLint, type Linter } from "eslint";
import { requireVersion } from "../versions";
import { correctReportsOfLinter, noteParse } from "./linter";
import { wrapParser } from "./parser";

requireVersion("ESLint", ESLint.version, "9.0.0");

type Language = NonNullable<ESLint.Plugin["languages"]>[string];

const js = (ESLint.defaultConfig as Linter.Config[] | undefined)?.[0].plugins?.["@"].languages?.js;

/** `false` in the early releases of ESLint 9, where a language cannot wrap the parser. */
export const hasLanguages = js?.normalizeLanguageOptions !== undefined;
if (hasLanguages) correctReportsOfLinter();

/**
 * A config that sets a parser would replace ours, or be replaced by it. So the syntax comes as ESLint's own
 * JavaScript language with one change: it wraps whichever parser the configs settle on, or `fallback` if they name none.
 */
export function languageConfig(name: string, fallback?: Linter.Parser): Linter.Config {
  const stock = js!;
  const language: Language = {
    ...stock,
    normalizeLanguageOptions(given) {
      const isUnset = fallback && given.parser === stock.defaultLanguageOptions?.parser;
      const options = stock.normalizeLanguageOptions!(isUnset ? { ...given, parser: fallback } : given);
      return { ...options, parser: wrapParser(options.parser as Linter.Parser) };
    },
    parse(file, context) {
      noteParse(file.body as string, file.path, context.languageOptions.sourceType as "module");
      return stock.parse(file, context);
    },
  };
  // The namespace admits the rules that declare themselves to be for "js/js".
  const plugin = { meta: { namespace: "js" }, languages: { js: language } };
  return { plugins: { [name]: plugin }, language: `${name}/js` };
}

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
    const load = createRequire(__filename);
    requireVersion(name, load(`${name}/package.json`).version, "8.0.0");
    const loaded = load(name);
    return loaded.parser ?? loaded;
  } catch (error) {
    // An old or unusable one is a problem for TypeScript files only.
    const parse = (): never => {
      throw error;
    };
    return { meta: { name }, parse };
  }
}
