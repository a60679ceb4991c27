import { mayUseSyntax } from "../../syntax/screen";
import { readIfPresent } from "../shared/files";
import { compile, CompileError } from ".";
import type { CompileOptions, CompileResult } from "./types";

/** Node cannot `require` Babel 8 while another plugin is importing it, nor, on Node 22, in the thread of the hooks. */
export async function importBabelFor(code: string): Promise<void> {
  // `compile` explains a missing Babel.
  if (mayUseSyntax(code)) await import("@babel/core").catch(() => undefined);
}

export async function compileAsync(code: string, options: CompileOptions): Promise<CompileResult | null> {
  await importBabelFor(code);
  return compile(code, options);
}

/** Whether the compiler has a say in a file on disk: it has the syntax, or a mistake in it. */
export function compilesOrFails(filename: string): boolean {
  try {
    return !!compile(readIfPresent(filename), { filename, lostArguments: "ignore" });
  } catch (error) {
    if (error instanceof CompileError) return true;
    throw error;
  }
}

/** A pattern for a plugin's filter that matches any of `texts`, in JavaScript and in Go. */
export function patternFor(texts: string[]): string {
  return `(?:${texts.map((text) => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")).join("|")})`;
}
