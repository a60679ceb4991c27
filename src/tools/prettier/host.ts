import type { Parser, ParserOptions, Plugin } from "prettier";
import { requireVersion } from "../shared/versions";

// A parser's AST suits only the printer of its own release. The copy of Prettier that lies beside this package may
// not be the one that runs, so all that we use of Prettier comes from the options that the running one passes.

export type Eventually<T> = T | Promise<T>;

/** Like a promise's `then`, but synchronous for a plain value. `waitsForPreprocess` says why that matters. */
export function then<T, U>(value: Eventually<T>, next: (value: T) => Eventually<U>): Eventually<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** Prettier takes a promise from `preprocess` since 3.7, which is also the first release to set this option. */
export function waitsForPreprocess(options: ParserOptions): boolean {
  return "getVisitorKeys" in options;
}

const loaded = new WeakMap<Plugin, Map<string, Parser>>();

/** A plugin may load its parser on demand. It is remembered, so that only the first file has to wait. */
export function parserOf(plugin: Plugin, name: string): Eventually<Parser> {
  const known = loaded.get(plugin) ?? new Map<string, Parser>();
  loaded.set(plugin, known);
  const entry = known.get(name) ?? (plugin.parsers![name] as Eventually<Parser> | (() => Eventually<Parser>));
  return then(typeof entry === "function" ? entry() : entry, (parser) => {
    known.set(name, parser);
    return parser;
  });
}

/** The other plugins that have this parser. Prettier lists its own first, and without ours would ask the last. */
export function pluginsWith(name: string, own: Plugin["parsers"], options: ParserOptions): Plugin[] {
  return ((options.plugins ?? []) as Plugin[]).filter(({ parsers }) => parsers && parsers !== own && name in parsers);
}

/** The running Prettier's own parser. */
export function stockParser(name: string, own: Plugin["parsers"], options: ParserOptions): Eventually<Parser> {
  const [plugin] = pluginsWith(name, own, options);
  if (plugin) return parserOf(plugin, name);
  const module = name === "espree" ? "acorn" : name.replace(/-.*/, "");
  throw new Error(
    `babel-plugin-private-params/prettier needs Prettier's own "${name}" parser. ` +
      `With prettier/standalone, list prettier/plugins/${module} before it in \`plugins\`.`,
  );
}

/** Prettier 2 passes `parse` its parsers where 3 passes the options, and cannot wait for the result. */
export function requirePrettier3(second: object | undefined, third: object | undefined): void {
  if (!second || !third || "plugins" in second) return;
  // The options do not tell the version. Such a release is CommonJS, so it is among the loaded modules.
  const version = Object.entries(require.cache ?? {})
    .filter(([file, module]) => module?.loaded && /[\\/](?:index|standalone)\.js$/.test(file))
    .map(([, module]) => module?.exports as { version?: string; formatWithCursor?: unknown } | undefined)
    .find((api) => api?.formatWithCursor && /^[12]\./.test(api.version ?? ""))?.version;
  requireVersion("Prettier", version ?? "2 or older");
}
