import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type * as eslint from "eslint";
import { memo } from "../../util/maps";

// ESLint does not tell a plugin which copy of it is running, and the one that lies beside this package may be another
// release: in a workspace, under a global install, or in an editor. ESLint is CommonJS, so the loaded modules tell.

const LINTER = path.join(path.sep, "lib", "linter", "linter.js");

/** One installed ESLint. */
export class Copy {
  private static readonly byFolder = new Map<string, Copy | undefined>();
  /** Finds packages as this copy does. */
  readonly require: NodeJS.Require;

  private constructor(
    readonly folder: string,
    readonly version: string,
  ) {
    this.require = createRequire(path.join(folder, "package.json"));
  }

  static in(folder: string): Copy | undefined {
    return memo(Copy.byFolder, folder, () => {
      const { name, version } = readManifest(folder);
      return name === "eslint" ? new Copy(folder, version!) : undefined;
    });
  }

  get api(): typeof eslint {
    return this.require("./lib/api.js");
  }
}

function readManifest(folder: string): { name?: string; version?: string } {
  try {
    return JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8"));
  } catch {
    // Another program has a file of the same name as ESLint's.
    return {};
  }
}

/**
 * In the order of loading. The one that runs comes first, as it is loaded before the config and its plugins, which
 * may load others. A script that has loaded none yet gets this package's peer.
 */
export function loadedCopies(): Copy[] {
  const copies = Object.keys(require.cache)
    .filter((file) => file.endsWith(LINTER))
    .flatMap((file) => Copy.in(file.slice(0, -LINTER.length)) ?? []);
  return copies.length > 0 ? copies : [Copy.in(path.dirname(require.resolve("eslint/package.json")))!];
}

let known: Copy[] = [];

/** The copy that has just called the plugin. An editor runs one for each project, and they share this module. */
export function callingCopy(): Copy {
  const stack = new Error().stack ?? "";
  const isCalling = ({ folder }: Copy): boolean => stack.includes(path.join(folder, "lib", path.sep));
  return known.find(isCalling) ?? (known = loadedCopies()).find(isCalling) ?? known[0];
}
