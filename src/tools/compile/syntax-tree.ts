import path from "node:path";
import type * as babel from "@babel/core";
import type * as t from "@babel/types";
import { type Analysis, analyze } from "../../analysis";
import type { PrivateParamsMetadata } from "../../babel/metadata";
import { compileTree, failAt } from "../../babel/pass";
import { type Options, readOptions } from "../../options";
import type { OtherPlugins } from "../../plan/other-plugins";
import { hasPrivateParams } from "../../syntax/parser-override";
import type { SourceFile } from "../../transform/source-file";
import { CompileError } from "./error";
import { loadBabel } from "./load-babel";
import { isBabelError, parse } from "./parse";
import type { Source } from "./types";

/** A parsed file that has private parameters. */
export interface SyntaxTree {
  core: typeof babel;
  ast: t.File;
  /** Throws for a mistake, as `compile` would. */
  analyze(): Analysis;
  /** Compiles `ast` in place. */
  compile(options: Options, layout: { keepsLines: boolean }): PrivateParamsMetadata;
  /** Parses another text as this file was parsed. Returns `undefined` if it is broken. */
  parseAlike(code: string): t.File | undefined;
}

const NO_OTHER_PLUGINS: OtherPlugins = {
  lowersParameters: false,
  lowersPrivateFields: false,
  lowersBlockScopes: false,
  rejectsClassFields: false,
  decorators: "unknown",
};

/** Calls `use` if the file has the syntax. A mistake in the file is thrown as a `CompileError`. */
export function withSyntaxTree<Result>(code: string, source: Source, use: (tree: SyntaxTree) => Result): Result | null {
  const core = loadBabel();
  const filename = path.resolve(source.filename);
  const opts = { filename, cwd: process.cwd() };
  const config = { ...opts, configFile: false, babelrc: false, browserslistConfigFile: false };
  const parseAlike = (text: string): t.File | undefined => parse(core, text, source, config);
  try {
    const ast = parseAlike(code);
    if (!ast || !hasPrivateParams(ast, code)) return null;
    // The helpers of a script have to come first, where coverage tools count them against the first statement.
    if (source.hasOwnScope && ast.program.sourceType === "script")
      Object.assign(ast.program, { sourceType: "commonjs" });
    const metadata: PrivateParamsMetadata = { privateParams: [], privateParamsWarnings: [] };
    const file = { ast, code, opts, metadata, hub: codeFramesOf(core, code) };
    return use({
      core,
      ast,
      parseAlike,
      analyze() {
        const analysis = analyze(ast);
        return analysis.diagnostics.length > 0 ? failAt(file, analysis.diagnostics[0]) : analysis;
      },
      compile(options, layout) {
        compileTree(core, file, { ...readOptions(options), ...NO_OTHER_PLUGINS, ...layout });
        return metadata;
      },
    });
  } catch (error) {
    if (!isBabelError(error)) throw error;
    if (!error.message.startsWith(filename)) error.message = `${filename}: ${error.message}`;
    throw new CompileError(error, filename);
  }
}

/** Babel draws a code frame from a `File`, but needs only its text. */
function codeFramesOf(core: typeof babel, code: string): SourceFile["hub"] {
  const { File } = core as unknown as { File: new (options: object, input: object) => babel.BabelFile };
  const empty = (): t.File => core.types.file(core.types.program([]));
  return { buildError: (...args) => new File({}, { code, ast: empty() }).hub.buildError(...args) };
}
