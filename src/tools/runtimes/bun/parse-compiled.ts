import type * as t from "@babel/types";

/** Parses a script that has no private parameters, as leniently as Bun would. */
export function parseCompiled(filename: string, code: string): t.File {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- few projects need it
  const { parse } = require("@babel/parser") as typeof import("@babel/parser");
  return parse(code, {
    sourceType: "unambiguous",
    errorRecovery: true,
    createImportExpressions: true,
    plugins: [
      ...(/\.[cm]?tsx?$/.test(filename) ? ["typescript" as const] : []),
      ...(filename.endsWith("ts") ? [] : ["jsx" as const]),
      "decorators",
      "decoratorAutoAccessors",
    ],
  });
}
