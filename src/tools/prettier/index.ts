import type { Parser } from "prettier";
import { createParser } from "./parser";

const NAMES = ["babel", "babel-flow", "babel-ts", "typescript", "flow", "acorn", "espree", "meriyah"] as const;

/** Each passes the work to the parser of that name in the Prettier that calls it. None is ever loaded from here. */
export const parsers = {} as Record<(typeof NAMES)[number], Parser>;

for (const name of NAMES) parsers[name] = createParser(name, parsers);

export default { parsers };
