import { AsyncLocalStorage } from "node:async_hooks";
import type ts from "typescript";
import { remapDeclarations } from "../../typescript/tsc/declaration-map";
import { type Context, describeLeak } from "./leaks";
import { Views } from "./views";

interface Declarations {
  code: string;
  map?: object;
}

/** The part of rolldown-plugin-dts, which tsdown uses, that turns each source into declarations. */
interface Generator {
  name: string;
  transform: { handler(this: Context, code: string, id: string, ...rest: unknown[]): unknown };
  load: { handler(this: Context, id: string): Promise<Declarations | undefined> };
}

export const GENERATOR = "rolldown-plugin-dts:generate";
const TYPESCRIPT = /[\\/]lib[\\/]typescript\.js$/;

const views = new Views();
const served = new WeakSet<object>();
// Another plugin may emit JavaScript with the same TypeScript, and must never be given a view.
const generating = new AsyncLocalStorage<true>();

function showViewsToLoadedTypeScript(): void {
  for (const file of Object.keys(require.cache).filter((each) => TYPESCRIPT.test(each))) {
    const { sys } = require.cache[file]!.exports as Partial<typeof ts>;
    if (!sys || served.has(sys)) continue;
    served.add(sys);
    views.showTo(sys, () => generating.getStore() === true);
  }
}

/**
 * Makes the generator read views. Oxc and TypeScript 7 read the text that `transform` was given, and TypeScript 5 and 6
 * read the disk during `load`, so both hooks are wrapped.
 */
function serve(generator: Generator): void {
  const { transform, load } = generator;
  const sourceOf = new Map<string, string>();
  generator.transform = {
    ...transform,
    handler(code, id, ...rest) {
      sourceOf.set(id.replace(/\.([cm]?)[jt]sx?$/, ".d.$1ts"), id);
      return transform.handler.call(this, views.show(id, code), id, ...rest);
    },
  };
  generator.load = {
    ...load,
    async handler(id) {
      showViewsToLoadedTypeScript();
      const declarations = await generating.run(true, () => load.handler.call(this, id));
      const source = sourceOf.get(id);
      if (!declarations || !source) return declarations;
      const leak = describeLeak(id, declarations.code);
      if (leak) this.error(leak);
      // A file that gives only types may never reach the compiler, which would report this.
      const view = views.of(source);
      if (view?.leaksInto(declarations.code)) this.error(`${source}: ${view.problems(false)[0].message}`);
      if (!declarations.map) return declarations;
      const map = remapDeclarations(JSON.stringify(declarations.map), [source], views.of);
      return { ...declarations, map: JSON.parse(map) as object };
    },
  };
}

/** Shows views to rolldown-plugin-dts, if it is among a build's `plugins`. */
export function serveRolldownDeclarations(plugins: unknown): void {
  for (const plugin of [plugins].flat(Infinity) as (Generator | undefined)[]) {
    if (plugin?.name !== GENERATOR || served.has(plugin)) continue;
    served.add(plugin);
    serve(plugin);
  }
}
