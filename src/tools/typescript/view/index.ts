import { mayUseSyntax } from "../../../syntax/screen";
import type { View } from "./view";

const SOURCE_FILE = /\.[cm]?[jt]sx?$/i;
const DECLARATION_FILE = /\.d\.(?:[cm]?ts|[^./\\]+\.ts)$/i;

export function isSourceFile(fileName: string): boolean {
  return SOURCE_FILE.test(fileName) && !DECLARATION_FILE.test(fileName);
}

/** `undefined` for a file that TypeScript can read as it is. */
export function createView(fileName: string, source: string): View | undefined {
  if (!isSourceFile(fileName) || !mayUseSyntax(source)) return undefined;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- A project without the syntax never loads Babel's parser.
  const { buildView } = require("./build") as typeof import("./build");
  return buildView(fileName, source);
}
