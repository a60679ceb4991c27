import type { BuildOptions, OnLoadArgs, OnLoadOptions, Plugin, PluginBuild } from "esbuild";

export interface LaterLoader extends OnLoadOptions {
  pluginName: string;
  load: Parameters<PluginBuild["onLoad"]>[1];
}

/** The loaders of the build that is being set up, by its options. */
const registered = new WeakMap<object, LaterLoader[]>();
const watched = new WeakSet<Plugin>();

/** Bun gives each plugin its own copy of `initialOptions`. */
const optionsOf = (build: PluginBuild & { config?: BuildOptions }): BuildOptions =>
  build.config ?? build.initialOptions;

/** A plugin may serve many builds, so its `setup` is wrapped once, and does nothing more in a build without ours. */
function watch(plugin: Plugin): void {
  const { name: pluginName, setup } = plugin;
  if (typeof setup !== "function" || watched.has(plugin)) return;
  watched.add(plugin);
  Reflect.set(plugin, "setup", function (this: unknown, build: PluginBuild) {
    const loaders = registered.get(optionsOf(build));
    const onLoad: PluginBuild["onLoad"] = (files, load) => {
      loaders!.push({ ...files, pluginName, load });
      return build.onLoad(files, load);
    };
    return setup.call(this, loaders ? { ...build, onLoad } : build);
  });
}

/**
 * esbuild stops at the first `onLoad` that gives a file's contents, and has no way to call the next one. This finds
 * those that the plugins after the one named `ours` have for a file.
 */
export function laterLoaders(build: PluginBuild, ours: string): (file: OnLoadArgs) => LaterLoader[] {
  const loaders: LaterLoader[] = [];
  registered.set(optionsOf(build), loaders);
  const plugins = optionsOf(build).plugins ?? [];
  plugins
    .slice(plugins.findIndex(({ name }) => name === ours) + 1)
    .filter(({ name }) => name !== ours)
    .forEach(watch);
  return ({ path, namespace }) =>
    loaders.filter((loader) => (loader.namespace || namespace) === namespace && path.search(loader.filter) >= 0);
}
