import { createRequire } from "node:module";
import type * as babel from "@babel/core";
import type * as t from "@babel/types";
import type { Options } from "../../options";
import { mayUseSyntax } from "../../syntax/screen";
import { loadBabel } from "../compile/load-babel";
import { dialectOf, parse } from "../compile/parse";
import { parenthesizeCasts } from "../compile/print-repairs";
import { withSyntaxTree } from "../compile/run-babel";
import type { Source } from "../compile/types";
import { exportAdditions, isFrontMatter } from "../components/front-matter";
import { annotateAdditions } from "./added-types";
import { annotateDefaults } from "./default-types";
import { Layout } from "./layout";
import { Printer } from "./printer";
import { Snapshot } from "./snapshot";

/** The generator of the project's Babel, since the trees of Babel 7 and 8 differ. */
function generate(node: t.Node, options?: babel.GeneratorOptions): string {
  const generator = createRequire(require.resolve("@babel/core"))("@babel/generator");
  parenthesizeCasts(node);
  return generator.default(node, { importAttributesKeyword: "with", ...options }).code;
}

/** The same for two trees that differ only in layout and comments. */
function essenceOf(file: t.File): string {
  const { types } = loadBabel();
  const copy = types.cloneNode(file.program, true, true);
  types.traverseFast(copy, (node) => {
    if (node.type !== "JSXText") return;
    node.value = node.value.replace(/[ \t]*[\r\n]\s*/g, "\n");
    node.extra = undefined;
  });
  return generate(copy, { comments: false, minified: true });
}

/** Returns the text in standard syntax, or `null` for a file without private parameters. */
export function rewrite(text: string, source: Source, options: Options): string | null {
  if (!mayUseSyntax(text)) return null;
  return withSyntaxTree(text, source, options, (core, ast, config) => {
    const snapshot = new Snapshot(ast.program);
    const layout = new Layout(text, ast, snapshot.nodes.values());
    const hasTypes = dialectOf(text, source).types === "typescript";
    if (hasTypes) annotateDefaults(core.types, ast.program);
    core.transformFromAstSync(ast, text, { ...config, code: false });
    if (hasTypes) annotateAdditions(core, ast, snapshot);
    if (isFrontMatter(source)) exportAdditions(core.types, ast.program);

    const { program } = ast;
    const printed = new Printer(layout, snapshot, generate).print(program, "", program);
    const kept = text.slice(0, program.start!) + printed + text.slice(program.end!);
    // Copied and generated text can run together, as in a file without semicolons. Then Babel prints it all.
    const reread = parse(core, kept, source, config);
    if (reread && essenceOf(reread) === essenceOf(ast)) return kept;
    return `${/^\uFEFF?/.exec(text)![0]}${generate(ast)}\n`.replace(/\r?\n/g, layout.newline);
  });
}
