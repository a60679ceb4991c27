import path from "node:path";
import type * as babel from "@babel/core";
import type * as t from "@babel/types";
import privateParams from "../..";
import type { Options } from "../../options";
import { hasPrivateParams } from "../../syntax/parser-override";
import { exportAdditionsByLine, isFrontMatter } from "../shared/components/front-matter";
import { print, Snapshot } from "../shared/print";
import { CompileError } from "./error";
import { loadBabel } from "./load-babel";
import { hasModuleSyntax } from "./module-syntax";
import { isBabelError, parse } from "./parse";
import type { Compiled, CompileResult, Source } from "./types";

/** Our plugin has done its work before Babel's traversal starts, and no other plugin needs one. */
const skipTraversal = (): babel.PluginObj => ({ visitor: { Program: (program) => program.skip() } });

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
    plugins: [[privateParams, options], skipTraversal],
    cloneInputAst: false,
    code: false,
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
    const snapshot = new Snapshot(ast.program);
    const { metadata } = core.transformFromAstSync(ast, code, config)!;
    if (isFrontMatter(source)) exportAdditionsByLine(core.types, ast.program);
    // The bundlers' own errors, and JSX's debug locations, count lines in this output and read no source map.
    const output = print(code, ast, snapshot, { keepsLines: true });
    return {
      code: output.code,
      map: { version: 3, sources: [source.filename.replaceAll("\\", "/")], sourcesContent: [code], ...output.map },
      metadata: metadata as unknown as CompileResult["metadata"],
      isModule: () => hasModuleSyntax(ast.program),
    };
  });
}
