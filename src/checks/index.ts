import type * as t from "@babel/types";
import type { Analysis } from "../analysis";
import type { Warning } from "../messages/warnings";
import { findLostArguments } from "./lost-arguments";

/** A warning before it has a place in a file. */
export interface Finding extends Pick<Warning, "reasonCode" | "message"> {
  node: t.Node;
}

/** Every warning about a file, in source order. Babel, `compile()` and the bundlers all report these. */
export function findWarnings(analysis: Analysis): Finding[] {
  return findLostArguments(analysis).map(({ node, message }) => ({ node, message, reasonCode: "LostPrivateArgument" }));
}
