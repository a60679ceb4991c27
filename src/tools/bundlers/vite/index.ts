import type { ConfigPluginContext, Plugin } from "vite" with { "resolution-mode": "import" };
import * as options from "../../../options";
import type { SourceMap } from "../../compile";
import { COMPONENT_EXTENSION } from "../../shared/components/scripts";
import { requireVersion } from "../../shared/versions";
import { withLeakGuards } from "../declarations/leaks";
import { type CompileModule, rollupPlugin } from "../rollup/plugin";
import { compileModule } from "./compile-module";
import { esbuildScan, rolldownScan } from "./scan";
import { compileImportedTypes, loadScriptBlock } from "./vue";

const VUE_SCRIPT = /\.vue\?vue&type=script/;

/** An old Vitest runs a Vite of its own, whichever one the project has. */
function refuseOldVite(plugins: readonly Plugin[]): void {
  if (!plugins.some(({ name }) => name === "vitest")) return requireVersion("Vite", "5 or older");
  throw new Error(
    "babel-plugin-private-params needs Vitest 3.0.0 or later, on Vite 6.0.0 or later, but this Vitest runs on Vite 5 " +
      "or older. Vitest 2 and older bring their own Vite, whichever one the project has.",
  );
}

function privateParams(given: privateParams.Options = {}): Plugin {
  const settings = options.readOptions(given);
  // For the second and later readings of a file, which must not repeat its warnings.
  const quiet: options.Options = { ...settings, lostArguments: "ignore" };
  const vueMaps = new Map<string, SourceMap | undefined>();
  let vue: Plugin | undefined;

  const compileAndRemember: CompileModule = async (code, source, moduleType) => {
    const compiled = await compileModule(code, source, moduleType);
    if (source.filename.endsWith(".vue")) vueMaps.set(source.filename, compiled?.map);
    return compiled;
  };

  return {
    ...withLeakGuards(rollupPlugin(settings, compileAndRemember)),
    enforce: "pre",
    // A build bundles each worker apart, without the plugins of the main config.
    config(_, environment) {
      // Only Vite 3 and 4 have this flag. They would fail on a function here, before `configResolved` could say that
      // they are too old.
      if ("ssrBuild" in environment) return undefined;
      return { worker: { plugins: () => [{ ...rollupPlugin(settings, compileModule), enforce: "pre" }] } };
    },
    // Vite 6 gives this hook no `this`.
    configEnvironment(this: ConfigPluginContext | undefined) {
      return {
        optimizeDeps: this?.meta.rolldownVersion
          ? { rolldownOptions: { plugins: [rolldownScan(quiet)] } }
          : { esbuildOptions: { plugins: [esbuildScan(quiet)] } },
      };
    },
    configResolved({ environments, plugins }) {
      // A plugin cannot ask for Vite's version, but environments came with 6.
      if (!environments) refuseOldVite(plugins);
      vue = plugins.find(({ name }) => name === "vite:vue");
      if (vue) compileImportedTypes(vue, quiet);
    },
    load: {
      filter: { id: VUE_SCRIPT },
      handler(...request) {
        const [id] = request;
        const map = VUE_SCRIPT.test(id) && vueMaps.get(id.split("?", 1)[0]);
        return vue && map ? loadScriptBlock(vue, this, request, map) : null;
      },
    },
    // The frameworks' plugins parse a changed component to see which part of it changed.
    handleHotUpdate(update) {
      const { file: filename, read } = update;
      if (!COMPONENT_EXTENSION.test(filename)) return;
      update.read = async () => {
        const text = await read();
        return (await compileModule(text, { ...quiet, filename }))?.code ?? text;
      };
    },
  };
}

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export types beside `export =`
declare namespace privateParams {
  export type Options = options.Options;
}

export = privateParams;
