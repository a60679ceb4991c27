import type * as babel from "@babel/core";
import { requireVersion } from "../shared/versions";

let core: typeof babel | undefined;

/**
 * This package's peer: npm, pnpm and Bun install one if the project has none, and Yarn does not. In a workspace that
 * copy may be missing or too old while the project has a good one of its own, which is then used.
 */
export function loadBabel(): typeof babel {
  if (core) return core;
  let tooOld: unknown;
  for (const place of [__dirname, process.cwd()]) {
    const file = findBabel(place);
    if (!file) continue;
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- The path is known only now.
    const found = require(file) as typeof babel;
    try {
      requireVersion("@babel/core", found.version);
      return (core = found);
    } catch (error) {
      tooOld = error;
    }
  }
  throw tooOld ?? new Error("babel-plugin-private-params needs @babel/core. Install it beside this package.");
}

function findBabel(place: string): string | undefined {
  try {
    return require.resolve("@babel/core", { paths: [place] });
  } catch {
    return undefined;
  }
}
