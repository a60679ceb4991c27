import type * as babel from "@babel/core";
import type { ParserOptions } from "@babel/parser";
import { compile } from "./compile";
import type * as errors from "./errors";
import type * as metadata from "./metadata";
import * as options from "./options";
import type { HostParse } from "./syntax/parse";
import { parserOverride } from "./syntax/parser-override";

// Babel's types are kept out of the signature: they come from different packages in Babel 7 and 8.
function privateParams(
  api: object,
  given: privateParams.Options = {},
): { name: string; visitor: Record<never, never> } {
  const host = api as typeof babel & babel.ConfigAPI;
  host.assertVersion("^7.24.0 || ^8.0.0-0");
  const settings = options.readOptions(given);
  const contested = new WeakSet<ParserOptions>();

  const plugin = {
    name: "private-params",
    manipulateOptions({ plugins }: { plugins: { parserOverride?: unknown }[] }, parserOptions: ParserOptions): void {
      if (plugins.filter((other) => other.parserOverride).length > 1) contested.add(parserOptions);
    },
    parserOverride: (code: string, parserOptions: ParserOptions, parse: HostParse) =>
      parserOverride(code, parserOptions, parse, contested.has(parserOptions)),
    // Before any plugin's visitor, so that the order of plugins does not matter and none of them sees a `#name`.
    pre(file: babel.BabelFile): void {
      compile(host, file, settings);
    },
    visitor: {},
  };
  return plugin;
}

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export types beside `export =`
declare namespace privateParams {
  export type Options = options.Options;
  export type ReasonCode = errors.ReasonCode;
  export type PrivateParamsMetadata = metadata.PrivateParamsMetadata;
  export type FunctionInfo = metadata.FunctionInfo;
  export type SelfCallInfo = metadata.SelfCallInfo;
  export type SourceRange = metadata.SourceRange;
}

export = privateParams;
