// Finds the config of a bundler that a script starts on another folder.
import path from "node:path";
import type { Package } from "../project/packages";
import { argumentsOf, type Command, optionOf, programOf } from "../project/shell";
import { scriptNames } from "./configs";

export const CONFIG_OPTIONS = ["-c", "--config"];

/** The options of Vite whose value is the next word, which is then not the root. */
const VITE_OPTION_WITH_VALUE =
  /^(-[cdflm]|--(assetsDir|assetsInlineLimit|base|config|configLoader|debug|filter|host|logLevel|manifest|minify|mode|open|outDir|port|profile|sourcemap|ssr|ssrManifest|target))$/;

/** `vite site` and `vitest --root site` look for their config in that folder. */
export function otherRootOf(command: Command): string | undefined {
  const args = argumentsOf(command).filter((arg) => !/^(dev|serve|build|preview|optimize)$/.test(arg));
  const isRoot = (arg: string, index: number) =>
    !/^(-|\d*[<>]|(true|false)$)/.test(arg) &&
    !VITE_OPTION_WITH_VALUE.test(args[index - 1]) &&
    !/[<>]$/.test(args[index - 1]);
  const root = programOf(command) === "vite" ? args.find(isRoot) : optionOf(command, "-r", "--root");
  return root === "." || root === "./" ? undefined : root;
}

/** Vitest falls back on Vite's config. */
export function configIn(pkg: Package, folder: string, program: string): string | undefined {
  const stems = program === "vitest" ? ["vitest.config", "vite.config"] : [`${program}.config`];
  return pkg.find(stems.flatMap(scriptNames).map((name) => path.join(folder, name)));
}

export function configInOtherRoot(pkg: Package, command: Command): string | undefined {
  const root = otherRootOf(command);
  return root && !optionOf(command, ...CONFIG_OPTIONS) ? configIn(pkg, root, programOf(command)) : undefined;
}
