import path from "node:path";
import type * as babel from "@babel/core";
import privateParams from "../..";
import type { Options } from "../../options";
import { CompileError } from "./error";
import { keepModifiersWithNames } from "./keep-modifiers";
import { loadBabel } from "./load-babel";
import { isBabelError, parse } from "./parse";
import type { CompileResult, Source } from "./types";

export function runBabel(code: string, source: Source, options: Options): CompileResult | null {
  const core = loadBabel();
  const filename = path.resolve(source.filename);
  const config: babel.TransformOptions = {
    filename,
    configFile: false,
    babelrc: false,
    browserslistConfigFile: false,
    plugins: [[privateParams, options], keepModifiersWithNames],
  };
  try {
    const ast = parse(core, code, source, config);
    if (!ast) return null;
    const result = core.transformFromAstSync(ast, code, {
      ...config,
      cloneInputAst: false,
      sourceMaps: true,
      sourceFileName: source.filename,
      // The caller chains the maps.
      // @ts-expect-error -- Babel documents `false`, but its types lack it.
      inputSourceMap: false,
      // The bundlers' own errors, and JSX's debug locations, count lines in this output and read no source map.
      retainLines: true,
      compact: false,
      // Up to 7.25, Babel otherwise prints `with type: "json"`.
      generatorOpts: { importAttributesKeyword: "with" },
    }) as unknown as CompileResult;
    return { code: result.code, map: result.map, metadata: result.metadata };
  } catch (error) {
    throw isBabelError(error) ? new CompileError(error, filename) : error;
  }
}
