import type { BabelFile } from "@babel/core";
import { nextRouteMessage } from "../messages/warnings";

const ROUTE_FILE =
  /^[\\/](?:src[\\/])?(?:app[\\/](?:.*[\\/])?(?:page|layout|route)|pages[\\/].+|proxy|middleware)\.\w+$/;

/**
 * Next reads a route file for its settings before Babel runs. With webpack it takes one that it cannot parse to have
 * none, so a proxy would silently lose its `matcher`.
 */
export function warnInNextRoute({ opts: { caller, cwd, filename } }: BabelFile): void {
  if (caller?.name !== "next-babel-turbo-loader" || !cwd || !filename?.startsWith(cwd)) return;
  if (!ROUTE_FILE.test(filename.slice(cwd.length))) return;
  console.warn(`${filename}: warning: ${nextRouteMessage}`);
}
