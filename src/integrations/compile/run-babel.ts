import path from "node:path";
import type * as babel from "@babel/core";
import type * as t from "@babel/types";
import privateParams from "../..";
import type { Options } from "../../options";
import { hasPrivateParams } from "../../syntax/parser-override";
import { frontMatterPlugin, isFrontMatter } from "../components/front-matter";
import { CompileError } from "./error";
import { loadBabel } from "./load-babel";
import { hasModuleSyntax } from "./module-syntax";
import { isBabelError, parse } from "./parse";
import { printRepairs } from "./print-repairs";
import type { Compiled, CompileResult, Source } from "./types";

/** Calls `use` if the file has the syntax, with the config that compiles its tree in place. */
export function withSyntaxTree<Result>(
  code: string,
  source: Source,
  options: Options,
  use: (core: typeof babel, ast: t.File, config: babel.TransformOptions) => Result,
): Result | null {
  const core = loadBabel();
  const filename = path.resolve(source.filename);
  const config: babel.TransformOptions = {
    filename,
    configFile: false,
    babelrc: false,
    browserslistConfigFile: false,
    plugins: [[privateParams, options]],
    cloneInputAst: false,
    // The caller chains the maps.
    // @ts-expect-error -- Babel documents `false`, but its types lack it.
    inputSourceMap: false,
  };
  try {
    const ast = parse(core, code, source, config);
    return ast && hasPrivateParams(ast, code) ? use(core, ast, config) : null;
  } catch (error) {
    throw isBabelError(error) ? new CompileError(error, filename) : error;
  }
}

export function runBabel(code: string, source: Source, options: Options): Compiled | null {
  return withSyntaxTree(code, source, options, (core, ast, config) => {
    const result = core.transformFromAstSync(ast, code, {
      ...config,
      plugins: [...config.plugins!, printRepairs, ...(isFrontMatter(source) ? [frontMatterPlugin] : [])],
      sourceMaps: true,
      sourceFileName: source.filename,
      // The bundlers' own errors, and JSX's debug locations, count lines in this output and read no source map.
      retainLines: true,
      compact: false,
      // Up to 7.25, Babel otherwise prints `with type: "json"`.
      generatorOpts: { importAttributesKeyword: "with" },
    }) as unknown as CompileResult;
    return {
      code: result.code,
      map: result.map,
      metadata: result.metadata,
      isModule: () => hasModuleSyntax(ast.program),
    };
  });
}
