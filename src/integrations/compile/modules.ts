import { mayUseSyntax } from "../../syntax/screen";
import { compile } from ".";
import type { CompileOptions, CompileResult, SourceMap } from "./types";

/** Node cannot `require` Babel 8 while another plugin is importing it, nor, on Node 22, in the thread of the hooks. */
export async function importBabelFor(code: string): Promise<void> {
  // `compile` explains a missing Babel.
  if (mayUseSyntax(code)) await import("@babel/core").catch(() => undefined);
}

export async function compileAsync(code: string, options: CompileOptions): Promise<CompileResult | null> {
  await importBabelFor(code);
  return compile(code, options);
}

export function withInlineMap({ code, map }: { code: string; map: SourceMap }): string {
  const encoded = Buffer.from(JSON.stringify(map)).toString("base64");
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${encoded}\n`;
}
