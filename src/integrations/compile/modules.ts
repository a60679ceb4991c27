import path from "node:path";
import { compile } from ".";
import { mayUseSyntax } from "./screen";
import type { CompileOptions, CompileResult, SourceMap } from "./types";

export const SCRIPT_EXTENSION = /\.([cm]?)([jt]sx?)$/;

// Outside `node_modules` if this package is linked. The compiler cannot compile itself while it is loading.
const COMPILER = path.join(__dirname, "../..", path.sep);

/** Libraries are published compiled. A linked workspace package has a real path outside `node_modules`. */
export function isDependency(file: string): boolean {
  return /[\\/]node_modules[\\/]/.test(file) || file.startsWith(COMPILER);
}

export function isOwnScript(file: string): boolean {
  return SCRIPT_EXTENSION.test(file) && !isDependency(file);
}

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
