import { createRequire } from "node:module";
import path from "node:path";
import type { ESLint, Linter } from "eslint";
import { memo } from "../../util/maps";
import { requireVersion } from "../shared/versions";
import { callingCopy, type Copy, loadedCopies } from "./copies";
import { correctReportsOf, noteParse } from "./linter";
import { wrapParser } from "./parser";

type Language = NonNullable<ESLint.Plugin["languages"]>[string];

/** `undefined` in the early releases of ESLint 9, where a language cannot wrap the parser. */
function stockLanguage({ api }: Copy): Language | undefined {
  const js = (api.ESLint?.defaultConfig as Linter.Config[] | undefined)?.[0].plugins?.["@"].languages?.js;
  return js?.normalizeLanguageOptions ? js : undefined;
}

const running = callingCopy();
requireVersion("ESLint", running.version);

export const hasLanguages = stockLanguage(running) !== undefined;
// A `Linter` that is used on its own asks for the language when it is already inside `verify`, too late to wrap that.
if (hasLanguages) for (const copy of loadedCopies().filter(stockLanguage)) correctReportsOf(copy.api.Linter);

/**
 * A config that sets a parser would replace ours, or be replaced by it. So the syntax comes as ESLint's own JavaScript
 * language with one change: it wraps whichever parser the configs settle on, or `fallback` if they name none.
 */
export function languageConfig(name: string, fallback?: Linter.Parser): Linter.Config {
  const byCopy = new Map<Copy, Language>();
  const languages = {
    get js(): Language {
      const copy = callingCopy();
      return memo(byCopy, copy, () => wrapLanguage(copy, fallback));
    },
  };
  // The namespace admits the rules that declare themselves to be for "js/js".
  return { plugins: { [name]: { meta: { namespace: "js" }, languages } }, language: `${name}/js` };
}

function wrapLanguage(copy: Copy, fallback: Linter.Parser | undefined): Language {
  const stock = stockLanguage(copy);
  if (!stock) {
    throw new Error(
      `babel-plugin-private-params/eslint was loaded for ESLint ${running.version}, and cannot serve ` +
        `ESLint ${copy.version} in the same process. Run each on its own, or use 9.15 or later for both.`,
    );
  }
  correctReportsOf(copy.api.Linter);
  return {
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
}

/** The copy that the running ESLint uses. */
export function espree(): Linter.Parser {
  return running.require("espree");
}

function canLoad(load: NodeJS.Require, name: string): boolean {
  try {
    return Boolean(load.resolve(name));
  } catch {
    return false;
  }
}

/** The project's typescript-eslint, or else the one installed with its ESLint, or our peer. `undefined` without any. */
export function typeScriptParser(): Linter.Parser | undefined {
  const found = [createRequire(path.resolve("package.json")), running.require, createRequire(__filename)]
    .flatMap((load) => (["typescript-eslint", "@typescript-eslint/parser"] as const).map((name) => ({ load, name })))
    .find(({ load, name }) => canLoad(load, name));
  if (!found) return undefined;
  const { load, name } = found;
  try {
    requireVersion(name, load(`${name}/package.json`).version);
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
