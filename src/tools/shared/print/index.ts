import { createRequire } from "node:module";
import type * as t from "@babel/types";
import type { Output } from "./output";
import { Printer } from "./printer";
import { type Generate, Shapes } from "./shapes";
import type { Snapshot } from "./snapshot";
import { SourceText } from "./source-text";
import { Writer } from "./writer";

export { Snapshot } from "./snapshot";

/** The generator of the project's Babel, since the trees of Babel 7 and 8 differ. */
function loadGenerator(): Generate {
  const generator = createRequire(require.resolve("@babel/core"))("@babel/generator");
  // Up to 7.25, Babel otherwise prints `with type: "json"`.
  return (node) => generator.default(node, { importAttributesKeyword: "with" }).code;
}

/**
 * Prints a file whose tree has been edited since `snapshot` was taken, by changing as little of its text as it can.
 * With `keepsLines` code stays on its line, and the output has a source map. Without, new code is laid out to be read.
 */
export function print(text: string, file: t.File, snapshot: Snapshot, { keepsLines }: { keepsLines: boolean }): Output {
  const source = new SourceText(text, file.comments ?? [], snapshot);
  const pieces = new Printer({ source, snapshot, keepsLines }, new Shapes(loadGenerator())).print(file.program);
  return new Writer(source, keepsLines).write(pieces);
}
