import * as options from "../../options";
import { declarationHooks } from "../declarations";
import { type RollupPlugin, rollupPlugin } from "./plugin";

/** For Rollup, Rolldown and tsdown. */
function privateParams(given: privateParams.Options = {}): RollupPlugin {
  return { ...rollupPlugin(options.readOptions(given)), ...declarationHooks };
}

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export types beside `export =`
declare namespace privateParams {
  export type Options = options.Options;
}

export = privateParams;
