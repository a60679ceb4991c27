import type * as babel from "@babel/core";
import type { ParserOptions } from "@babel/parser";
import type { Options } from "../options";
import type { OtherPlugins } from "../plan/other-plugins";

/* What this plugin needs to know about the other entries of Babel's configuration, its own other copies included. */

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

// Registered symbols, as a preset may bring its own copy of this package.
const OURS = Symbol.for("babel-plugin-private-params.parserOverride");
const PARSED = Symbol.for("babel-plugin-private-params.parsed");

function allPlugins({ plugins, presets = [] }: LoadedOptions): LoadedPlugin[] {
  return [...plugins, ...presets.flatMap((pass) => pass.plugins ?? [])];
}

const isOurs = ({ parserOverride }: LoadedPlugin): boolean =>
  typeof parserOverride === "function" && OURS in parserOverride;

/** Babel allows one result from all overrides, so where the plugin is listed twice only the first `parse` runs. */
export function parsingOnce<Parser, Result>(
  given: Options,
  parse: (code: string, options: ParserOptions, parser: Parser) => Result,
): (code: string, options: ParserOptions, parser: Parser) => Result | undefined {
  const override = (code: string, options: ParserOptions, parser: Parser): Result | undefined => {
    // Babel copies the options for each file. A caller of its own may not, so the text is compared too.
    const marked = options as { [PARSED]?: string };
    if (marked[PARSED] === code) return undefined;
    marked[PARSED] = code;
    return parse(code, options, parser);
  };
  return Object.assign(override, { [OURS]: given });
}

/** The options of all our entries together. Where two set the same one, the first counts. */
export function optionsFor({ opts }: babel.BabelFile, settings: Required<Options>): Required<Options> {
  const given = allPlugins(opts as LoadedOptions)
    .filter(isOurs)
    .flatMap(({ parserOverride }) => Object.entries((parserOverride as { [OURS]: Options })[OURS]));
  return { ...settings, ...Object.fromEntries(given.filter(([, value]) => value !== undefined).reverse()) };
}

/** `false` for an AST that was handed to Babel, which may hold any parts whatever text comes with it. */
export function wasParsedHere({ opts }: babel.BabelFile): boolean {
  return !!opts.parserOpts && PARSED in opts.parserOpts;
}

export function hasOtherParser(options: LoadedOptions): boolean {
  return allPlugins(options).some((plugin) => plugin.parserOverride && !isOurs(plugin));
}

/** With `passPerPreset`, the plugins of an earlier pass would take `#name` for an ordinary parameter and move it. */
export function joinFirstPass(options: LoadedOptions): void {
  if (!options.plugins.some(isOurs)) options.plugins.push(...allPlugins(options).filter(isOurs).slice(0, 1));
}

export function describeOtherPlugins({ opts }: babel.BabelFile): OtherPlugins {
  const keys = new Set(allPlugins(opts as LoadedOptions).map(({ key }) => key));
  const syntax: unknown[] = opts.parserOpts?.plugins ?? [];
  return {
    lowersParameters: keys.has("transform-parameters"),
    lowersPrivateFields: [...keys].some((key) =>
      /-(?:classes|class-properties|private-property-in-object)$/.test(key ?? ""),
    ),
    lowersBlockScopes: keys.has("transform-block-scoping"),
    hasLegacyDecorators: keys.has("proposal-decorators") && syntax.flat().includes("decorators-legacy"),
  };
}
