import * as options from "../../options";
import { serveTsupDeclarations } from "../declarations/tsup";
import { esbuildPlugin } from "./plugin";

/** For esbuild and tsup. Their types are left out of the signature, as tsup has its own copy of esbuild. */
function privateParams(given: privateParams.Options = {}): { name: string; setup(build: object): void } {
  serveTsupDeclarations();
  return esbuildPlugin(options.readOptions(given));
}

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export types beside `export =`
declare namespace privateParams {
  export type Options = options.Options;
}

export = privateParams;
