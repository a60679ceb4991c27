import type { Options } from "../../options";
import { mayUseSyntax } from "../../syntax/screen";
import { dialectOf } from "../compile/parse";
import { withSyntaxTree } from "../compile/run-babel";
import type { Source } from "../compile/types";
import { exportAdditions, isFrontMatter } from "../components/front-matter";
import { print, Snapshot } from "../print";
import { annotateAdditions } from "./added-types";
import { annotateDefaults } from "./default-types";

/** Returns the text in standard syntax, or `null` for a file without private parameters. */
export function rewrite(text: string, source: Source, options: Options): string | null {
  if (!mayUseSyntax(text)) return null;
  return withSyntaxTree(text, source, options, (core, ast, config) => {
    const snapshot = new Snapshot(ast.program);
    const hasTypes = dialectOf(text, source).types === "typescript";
    if (hasTypes) annotateDefaults(core.types, ast.program);
    core.transformFromAstSync(ast, text, config);
    if (hasTypes) annotateAdditions(core, ast, snapshot);
    if (isFrontMatter(source)) exportAdditions(core.types, ast.program);
    return print(text, ast, snapshot, { keepsLines: false }).code;
  });
}
