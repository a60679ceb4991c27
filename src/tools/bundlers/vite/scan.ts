// The dev server's dependency scan reads the sources from disk, without the plugins of the config.
import type { Plugin as EsbuildPlugin } from "esbuild";
import type { Options } from "../../../options";
import { CompileError } from "../../compile/error";
import { importBabelFor } from "../../compile/modules";
import { compileComponent } from "../../shared/components/compile";
import { MARKUP_EXTENSION } from "../../shared/components/scripts";
import { readIfPresent } from "../../shared/files";
import { overlay, withOverlay } from "../../shared/overlay";
import { isDependency } from "../../shared/own-scripts";
import { laterLoaders } from "../esbuild/later-loaders";
import { NAME, setUp, toMessage } from "../esbuild/plugin";
import { type RollupPlugin, rollupPlugin } from "../rollup/plugin";
import { compileModule } from "./compile-module";

async function compileMarkup(filename: string, text: string, options: Options): Promise<string | undefined> {
  if (isDependency(filename)) return undefined;
  await importBabelFor(text);
  return compileComponent(text, { ...options, filename })?.code;
}

/** For Vite 6 and 7. The scan's own loaders still run, as they expand `import.meta.glob` and find scripts in markup. */
export function esbuildScan(options: Options): EsbuildPlugin {
  return {
    name: NAME,
    setup(build) {
      const loadersFor = laterLoaders(build, NAME);
      setUp(build, options, loadersFor);
      build.onLoad({ filter: MARKUP_EXTENSION }, async (file) => {
        const scan = loadersFor(file).find(({ pluginName }) => pluginName === "vite:dep-scan");
        if (!scan) return undefined;
        const text = readIfPresent(file.path);
        try {
          const code = await compileMarkup(file.path, text, options);
          return code === undefined ? undefined : withOverlay(file.path, code, () => scan.load(file));
        } catch (error) {
          if (!(error instanceof CompileError)) throw error;
          return { errors: [toMessage({ ...error, message: error.reason }, file.path, text)] };
        }
      });
    },
  };
}

/** For Vite 8, which hands the scripts of markup to `transform`, but parses one with a glob before that. */
export function rolldownScan(options: Options): RollupPlugin & { load: object } {
  return {
    ...rollupPlugin(options, compileModule),
    load: {
      filter: { id: MARKUP_EXTENSION },
      async handler(file: string) {
        const text = readIfPresent(file);
        const code = text.includes("import.meta.glob") && (await compileMarkup(file, text, options));
        if (code) overlay(file, code);
      },
    },
  };
}
