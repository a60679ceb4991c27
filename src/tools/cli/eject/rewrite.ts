import type { Options } from "../../../options";
import { mayUseSyntax } from "../../../syntax/screen";
import { dialectOf, parse } from "../../compile/parse";
import { withSyntaxTree } from "../../compile/run-babel";
import type { Source } from "../../compile/types";
import { exportAdditions, isFrontMatter } from "../../shared/components/front-matter";
import { print, Snapshot } from "../../shared/print";
import { spreadDirectives, withoutPrivateTags } from "./directives";
import { addTypes } from "./types";

/** Returns the text in standard syntax, or `null` for a file without private parameters. */
export function rewrite(text: string, source: Source, options: Options): string | null {
  if (!mayUseSyntax(text)) return null;
  return withSyntaxTree(text, source, options, (core, ast, config) => {
    const snapshot = new Snapshot(ast.program);
    core.transformFromAstSync(ast, text, config);
    if (dialectOf(text, source).types === "typescript") addTypes(core, ast, snapshot);
    if (isFrontMatter(source)) exportAdditions(core.types, ast.program);
    const output = print(text, ast, snapshot, { keepsLines: false });
    const code = spreadDirectives(output.code, output.map.mappings, ast.comments ?? [], snapshot, text);
    // This text replaces the user's, so it is read once more before it is handed over.
    const reread = parse(core, code, source, config);
    if (!reread) throw new Error("The rewritten code does not parse. This is a fault in babel-plugin-private-params.");
    return withoutPrivateTags(code, reread.comments ?? []);
  });
}
