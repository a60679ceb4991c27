import * as options from "../../../options";
import { declarationHooks } from "../declarations";
import { withLeakGuards } from "../declarations/leaks";
import { OldTsdown } from "../declarations/old-tsdown";
import { compileScript, type RollupPlugin, rollupPlugin } from "./plugin";

/** For Rollup, Rolldown and tsdown. */
function privateParams(given: privateParams.Options = {}): RollupPlugin {
  const oldTsdown = new OldTsdown();
  const plugin = rollupPlugin(options.readOptions(given), async (...module) => {
    const compiled = await compileScript(...module);
    if (compiled) oldTsdown.noteSyntax();
    return compiled;
  });
  return { ...withLeakGuards(plugin), ...declarationHooks(oldTsdown) };
}

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export types beside `export =`
declare namespace privateParams {
  export type Options = options.Options;
}

export = privateParams;
