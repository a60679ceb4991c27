import type { PluginBuild } from "esbuild";
import * as options from "../../../options";
import { NAME, setUp } from "../../bundlers/esbuild/plugin";
import { isAtLeast, requireVersion } from "../../shared/versions";
import { reportingItself, skippingData } from "./build";
import { loadAroundOthers, loadKnownFiles, type RuntimeBuilder } from "./runtime";

interface BunPlugin {
  name: string;
  setup(build: object): void;
}
interface Bun {
  version: string;
  plugin(plugin: BunPlugin): void;
}

const bun = (globalThis as { Bun?: Bun }).Bun;
if (bun) requireVersion("Bun", bun.version);
const isOld = !!bun && !isAtLeast(bun.version, "1.5.0");

let runtimeOptions: options.Options | undefined;

/** The runtime has one set of callbacks, with the options that were given last. */
function setUpRuntime(build: RuntimeBuilder, settings: options.Options): void {
  const isFirst = !runtimeOptions;
  runtimeOptions = settings;
  if (isFirst) (isOld ? loadKnownFiles : loadAroundOthers)(build, () => runtimeOptions!);
}

/** For `Bun.build` and `Bun.plugin`. */
function privateParams(given: privateParams.Options = {}): BunPlugin {
  const settings = options.readOptions(given);
  return {
    name: NAME,
    setup(build: PluginBuild) {
      if (!("config" in build)) return setUpRuntime(build as unknown as RuntimeBuilder, settings);
      setUp(skippingData(isOld ? reportingItself(build) : build), settings);
    },
  };
}

// The function is a plugin itself, with the default options, since bunfig.toml cannot call it.
Object.defineProperty(privateParams, "name", { value: NAME });
privateParams.setup = privateParams().setup;

// Loading this module is all that a preload does.
bun?.plugin(privateParams());

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export types beside `export =`
declare namespace privateParams {
  export type Options = options.Options;
}

export = privateParams;
