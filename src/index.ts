import type * as babel from "@babel/core";
import type { ParserOptions } from "@babel/parser";
import { hasOtherParser, joinFirstPass, type LoadedOptions, optionsFor, parsingOnce } from "./babel/host";
import type * as metadata from "./babel/metadata";
import { runPass } from "./babel/pass";
import type * as errors from "./messages/errors";
import type * as warnings from "./messages/warnings";
import * as options from "./options";
import { privateParamsOf } from "./syntax/names";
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
  const withOtherParser = new WeakSet<ParserOptions>();

  const plugin = {
    name: "private-params",
    manipulateOptions(loaded: LoadedOptions, parserOptions: ParserOptions): void {
      joinFirstPass(loaded);
      if (hasOtherParser(loaded)) withOtherParser.add(parserOptions);
    },
    parserOverride: parsingOnce(given, (code, parserOptions, parse: HostParse) =>
      parserOverride(code, parserOptions, parse, withOtherParser.has(parserOptions)),
    ),
    // The rewrite is a traversal of its own, before any plugin's visitor, so that none of them sees a `#name`.
    pre(file: babel.BabelFile): void {
      runPass(host, file, optionsFor(file, settings));
    },
    visitor: {
      // By now `pre` has compiled every private parameter, so one that is found here was added by another plugin.
      Function(path: babel.NodePath<babel.types.Function>): void {
        const [late] = privateParamsOf(path.node);
        if (late) throw path.buildCodeFrameError(addedLate(late.name));
      },
    },
  };
  return plugin;
}

const addedLate = (name: string): string =>
  `Another plugin added the private parameter ${name} after this one had run. Run that plugin in an earlier call of Babel.`;

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export types beside `export =`
declare namespace privateParams {
  export type Options = options.Options;
  export type ReasonCode = errors.ReasonCode;
  export type PrivateParamsMetadata = metadata.PrivateParamsMetadata;
  export type FunctionInfo = metadata.FunctionInfo;
  export type SelfCallInfo = metadata.SelfCallInfo;
  export type Warning = warnings.Warning;
  export type SourceRange = metadata.SourceRange;
}

export = privateParams;
