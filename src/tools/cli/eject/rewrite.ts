import type * as t from "@babel/types";
import { copyTree } from "../../../ast/tree";
import type { Options } from "../../../options";
import { mayUseSyntax } from "../../../syntax/screen";
import { dialectOf } from "../../compile/parse";
import { type SyntaxTree, withSyntaxTree } from "../../compile/syntax-tree";
import type { Source } from "../../compile/types";
import { exportAdditions, isFrontMatter } from "../../shared/components/front-matter";
import { print, Snapshot } from "../../shared/print";
import { spreadDirectives, withoutPrivateTags } from "./directives";
import { addTypes } from "./types";

/** Returns the text in standard syntax, or `null` for a file without private parameters. */
export function rewrite(text: string, source: Source, options: Options): string | null {
  if (!mayUseSyntax(text)) return null;
  return withSyntaxTree(text, source, (parsed) => {
    const { core, ast, compile } = parsed;
    const snapshot = new Snapshot(ast.program);
    compile(options, { keepsLines: false });
    // Types are added node by node, and the compiler may have put one node in two places.
    ast.program = copyTree(ast.program);
    if (dialectOf(text, source).types === "typescript") addTypes(core, ast, snapshot);
    if (isFrontMatter(source)) exportAdditions(core.types, ast.program);
    const output = print(text, ast, snapshot, { keepsLines: false });
    const parse = (code: string): t.File => parseResult(parsed, code);
    const code = spreadDirectives(output.code, output.map.mappings, ast.comments ?? [], snapshot, text, parse);
    return withoutPrivateTags(code, parse(code).comments ?? []);
  });
}

/** This text replaces the user's, so it is read once more before it is handed over. */
export function parseResult({ parseAlike }: SyntaxTree, code: string): t.File {
  const ast = parseAlike(code);
  if (!ast) throw new Error("The rewritten code does not parse. This is a fault in babel-plugin-private-params.");
  return ast;
}
