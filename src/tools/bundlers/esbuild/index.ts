import type { PluginBuild } from "esbuild";
import * as options from "../../../options";
import { requireVersion } from "../../shared/versions";
import { serveTsupDeclarations } from "../declarations/tsup";
import { NAME, setUp } from "./plugin";

/** For esbuild and tsup. Their types are left out of the signature, as tsup has its own copy of esbuild. */
function privateParams(given: privateParams.Options = {}): { name: string; setup(build: object): void } {
  serveTsupDeclarations();
  const settings = options.readOptions(given);
  return {
    name: NAME,
    setup(build: PluginBuild) {
      requireVersion("esbuild", build.esbuild?.version ?? "0.14.2 or older");
      setUp(build, settings);
    },
  };
}

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export types beside `export =`
declare namespace privateParams {
  export type Options = options.Options;
}

export = privateParams;
