import type { Parser, Plugin } from "prettier";
import { requireVersion } from "../versions";
import { wrapParser } from "./parser";

// eslint-disable-next-line @typescript-eslint/no-require-imports
requireVersion("Prettier", (require("prettier/package.json") as { version: string }).version, "3.0.0");

/** Each JavaScript and TypeScript parser, and the module of Prettier's that holds it. */
const STOCK_MODULES = {
  babel: "babel",
  "babel-flow": "babel",
  "babel-ts": "babel",
  typescript: "typescript",
  flow: "flow",
  acorn: "acorn",
  espree: "acorn",
  meriyah: "meriyah",
};

export const parsers = {} as Record<keyof typeof STOCK_MODULES, Parser>;

for (const [name, module] of Object.entries(STOCK_MODULES)) {
  let parser: Parser | undefined;
  // The stock parsers are large, so each is loaded when a file first needs it.
  const get = (): Parser => {
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    parser ??= wrapParser(name, (require(`prettier/plugins/${module}`) as Plugin).parsers![name], parsers);
    return parser;
  };
  Object.defineProperty(parsers, name, { enumerable: true, get });
}

export default { parsers };
