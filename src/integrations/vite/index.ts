import type { ConfigPluginContext, Plugin } from "vite" with { "resolution-mode": "import" };
import * as options from "../../options";
import { esbuildPlugin } from "../esbuild/plugin";
import { rollupPlugin } from "../rollup/plugin";
import { compileModule } from "./compile-module";

const transformPlugin = (settings: options.Options): Plugin => ({
  ...rollupPlugin(settings, compileModule),
  enforce: "pre",
});

function privateParams(given: privateParams.Options = {}): Plugin {
  const settings = options.readOptions(given);
  return {
    ...transformPlugin(settings),
    // A build bundles each worker apart, without the plugins of the main config.
    config: () => ({ worker: { plugins: () => [transformPlugin(settings)] } }),
    // So does the dev server's dependency scan, which reads the sources from disk. Vite 6 gives this hook no `this`.
    configEnvironment(this: ConfigPluginContext | undefined) {
      return {
        optimizeDeps: this?.meta.rolldownVersion
          ? { rolldownOptions: { plugins: [transformPlugin(settings)] } }
          : { esbuildOptions: { plugins: [esbuildPlugin(settings)] } },
      };
    },
  };
}

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export types beside `export =`
declare namespace privateParams {
  export type Options = options.Options;
}

export = privateParams;
