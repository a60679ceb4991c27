import type * as t from "@babel/types";
import { loadGenerator } from "../../compile/load-babel";
import type { Output } from "./output";
import { Printer } from "./printer";
import { Outlines } from "./outlines";
import type { Snapshot } from "./snapshot";
import { SourceText } from "./source-text";
import { Writer } from "./writer";

export { Snapshot } from "./snapshot";

let outlines: Outlines | undefined;

/**
 * Prints a file whose tree has been edited since `snapshot` was taken, by changing as little of its text as it can.
 * The printer turns the tree into pieces of copied and generated text, and the writer joins them.
 * With `keepsLines` code stays on its line, and the output has a source map. Without, new code is laid out to be read.
 */
export function print(text: string, file: t.File, snapshot: Snapshot, { keepsLines }: { keepsLines: boolean }): Output {
  const source = new SourceText(text, file.comments ?? [], snapshot);
  outlines ??= new Outlines(loadGenerator());
  const pieces = new Printer({ source, snapshot, keepsLines }, outlines).print(file.program);
  return new Writer(source, keepsLines).write(pieces);
}
