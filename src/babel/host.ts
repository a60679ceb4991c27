// What this plugin needs to know about the other entries of Babel's configuration, its own other copies included.
import type * as babel from "@babel/core";
import type { ParserOptions } from "@babel/parser";
import type { Options } from "../options";
import type { OtherPlugins } from "../plan/other-plugins";

/** A plugin as Babel lists it in its loaded options. */
interface LoadedPlugin {
  key?: string;
  parserOverride?: unknown;
}

export interface LoadedOptions {
  plugins: LoadedPlugin[];
  /** With `passPerPreset`, the later passes. */
  presets?: { plugins?: LoadedPlugin[] }[];
}

// Our `parserOverride` carries its entry's options under `OURS`, and a file's parser options carry its text under
// `PARSED`. They are registered symbols because a preset may bring another copy of this package.
const OURS = Symbol.for("babel-plugin-private-params.parserOverride");
const PARSED = Symbol.for("babel-plugin-private-params.parsed");

function allPlugins({ plugins, presets = [] }: LoadedOptions): LoadedPlugin[] {
  return [...plugins, ...presets.flatMap((pass) => pass.plugins ?? [])];
}

const isOurs = ({ parserOverride }: LoadedPlugin): boolean =>
  typeof parserOverride === "function" && OURS in parserOverride;

/**
 * Makes the `parserOverride` hook. Babel throws if two such hooks give a result, so where this plugin is listed twice,
 * only the first one calls `parse`. `given` are the options of this entry, which `optionsFor` reads back.
 */
export function parsingOnce<Parser, Result>(
  given: Options,
  parse: (code: string, options: ParserOptions, parser: Parser) => Result,
): (code: string, options: ParserOptions, parser: Parser) => Result | undefined {
  const override = (code: string, options: ParserOptions, parser: Parser): Result | undefined => {
    // Babel makes new parser options for each file, but another caller may reuse them, so the text is compared too.
    const marked = options as { [PARSED]?: string };
    if (marked[PARSED] === code) return undefined;
    marked[PARSED] = code;
    return parse(code, options, parser);
  };
  return Object.assign(override, { [OURS]: given });
}

/** The options of all the entries that list this plugin, merged. Where two set the same option, the first wins. */
export function optionsFor({ opts }: babel.BabelFile, settings: Required<Options>): Required<Options> {
  const given = allPlugins(opts as LoadedOptions)
    .filter(isOurs)
    .flatMap(({ parserOverride }) => Object.entries((parserOverride as { [OURS]: Options })[OURS]));
  return { ...settings, ...Object.fromEntries(given.filter(([, value]) => value !== undefined).reverse()) };
}

/** `false` if Babel was given a ready AST. That may hold anything, whatever text was passed with it. */
export function wasParsedHere({ opts }: babel.BabelFile): boolean {
  return !!opts.parserOpts && PARSED in opts.parserOpts;
}

export function hasOtherParser(options: LoadedOptions): boolean {
  return allPlugins(options).some((plugin) => plugin.parserOverride && !isOurs(plugin));
}

/**
 * Makes this plugin run in Babel's first pass. With `passPerPreset` it may be listed in a later one, and the plugins of
 * an earlier pass would then take `#name` for an ordinary parameter and move it.
 */
export function joinFirstPass(options: LoadedOptions): void {
  if (!options.plugins.some(isOurs)) options.plugins.push(...allPlugins(options).filter(isOurs).slice(0, 1));
}

/** What the other plugins will do to our output, as far as that changes which output is right. */
export function describeOtherPlugins({ opts }: babel.BabelFile): OtherPlugins {
  const keys = new Set(allPlugins(opts as LoadedOptions).map(({ key }) => key));
  const syntax: unknown[] = opts.parserOpts?.plugins ?? [];
  const decorators = syntax.flat().includes("decorators-legacy") ? "legacy" : "standard";
  return {
    lowersParameters: keys.has("transform-parameters"),
    lowersPrivateFields: [...keys].some((key) =>
      /-(?:classes|class-properties|private-property-in-object)$/.test(key ?? ""),
    ),
    rejectsClassFields:
      [...keys].find((key) => /-(?:classes|class-properties)$/.test(key ?? "")) === "transform-classes",
    lowersBlockScopes: keys.has("transform-block-scoping"),
    decorators: keys.has("proposal-decorators") ? decorators : "unknown",
  };
}
