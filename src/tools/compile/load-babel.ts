import { createRequire } from "node:module";
import type * as babel from "@babel/core";
import type * as t from "@babel/types";
import { requireVersion } from "../shared/versions";

let loaded: { core: typeof babel; file: string } | undefined;

/**
 * This package's peer: npm, pnpm and Bun install one if the project has none, and Yarn does not. In a workspace that
 * copy may be missing or too old while the project has a good one of its own, which is then used.
 */
export function loadBabel(): typeof babel {
  if (loaded) return loaded.core;
  let tooOld: unknown;
  for (const place of [__dirname, process.cwd()]) {
    const file = findBabel(place);
    if (!file) continue;
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- The path is known only now.
    const found = require(file) as typeof babel;
    try {
      requireVersion("@babel/core", found.version);
      loaded = { core: found, file };
      return found;
    } catch (error) {
      tooOld = error;
    }
  }
  throw tooOld ?? new Error("babel-plugin-private-params needs @babel/core. Install it beside this package.");
}

/** The generator that belongs to that Babel, since the trees of Babel 7 and 8 differ. */
export function loadGenerator(): (node: t.Node) => string {
  loadBabel();
  const generator = createRequire(loaded!.file)("@babel/generator");
  // Up to 7.25, Babel otherwise prints `with type: "json"`.
  return (node) => generator.default(node, { importAttributesKeyword: "with" }).code;
}

function findBabel(place: string): string | undefined {
  try {
    return require.resolve("@babel/core", { paths: [place] });
  } catch {
    return undefined;
  }
}
