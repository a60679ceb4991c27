import type { OnLoadArgs, Plugin, PluginBuild } from "esbuild";

type Loader = Parameters<PluginBuild["onLoad"]>;
export type LaterLoader = { pluginName: string; load: Loader[1] };

const registered = new WeakMap<object, { pluginName: string; loader: Loader }[]>();
const watched = new WeakSet<Plugin>();

/** A plugin may serve many builds, so its `setup` is wrapped once, and does nothing more in a build without ours. */
function watch(plugin: Plugin): void {
  const { name: pluginName, setup } = plugin;
  const wrapper: Plugin["setup"] = (build) => {
    const loaders = registered.get(build.initialOptions);
    if (!loaders) return setup(build);
    const onLoad: PluginBuild["onLoad"] = (...loader) => {
      loaders.push({ pluginName, loader });
      build.onLoad(...loader);
    };
    return setup({ ...build, onLoad });
  };
  if (typeof setup === "function" && !watched.has(plugin) && Reflect.set(plugin, "setup", wrapper)) watched.add(plugin);
}

/**
 * esbuild stops at the first `onLoad` that gives a file's contents, and has no way to call the next one. This finds
 * those that the plugins after `ours` have for a file.
 */
export function laterLoaders({ initialOptions }: PluginBuild, ours: Plugin): (file: OnLoadArgs) => LaterLoader[] {
  const loaders: { pluginName: string; loader: Loader }[] = [];
  registered.set(initialOptions, loaders);
  const plugins = initialOptions.plugins ?? [];
  const position = plugins.findIndex(({ name }) => name === ours.name);
  if (position >= 0) plugins.slice(position + 1).forEach(watch);
  return (file) =>
    loaders
      .filter(
        ({ loader: [{ filter, namespace }] }) =>
          (!namespace || namespace === file.namespace) && file.path.search(filter) >= 0,
      )
      .map(({ pluginName, loader: [, load] }) => ({ pluginName, load }));
}
