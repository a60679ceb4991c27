import type * as babel from "@babel/core";
import { requireVersion } from "../versions";

/** The project's own Babel. npm, pnpm and Bun install one with this package if it has none, and Yarn does not. */
export function loadBabel(): typeof babel {
  try {
    require.resolve("@babel/core");
  } catch (cause) {
    throw new Error("babel-plugin-private-params needs @babel/core. Install it beside this package.", { cause });
  }
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- after the check above
  const core = require("@babel/core") as typeof babel;
  requireVersion("@babel/core", core.version, "7.24.0");
  return core;
}
