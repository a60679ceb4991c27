import type { Options } from "../../options";
import { exportAdditionsByLine, isFrontMatter } from "../shared/components/front-matter";
import { print, Snapshot } from "../shared/print";
import { hasModuleSyntax } from "./module-syntax";
import { withSyntaxTree } from "./syntax-tree";
import type { Compiled, Source } from "./types";

export function runBabel(code: string, source: Source, options: Options): Compiled | null {
  // The bundlers' own errors, and JSX's debug locations, count lines in this output and read no source map.
  const layout = { keepsLines: true };
  return withSyntaxTree(code, source, ({ core, ast, compile }) => {
    const snapshot = new Snapshot(ast.program);
    const metadata = compile(options, layout);
    if (isFrontMatter(source)) exportAdditionsByLine(core.types, ast.program);
    const output = print(code, ast, snapshot, layout);
    return {
      code: output.code,
      map: { version: 3, sources: [source.filename.replaceAll("\\", "/")], sourcesContent: [code], ...output.map },
      metadata,
      isModule: () => hasModuleSyntax(ast.program),
    };
  });
}
