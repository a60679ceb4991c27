import fs from "node:fs";
import path from "node:path";
import { mayUseSyntax } from "../../../syntax/screen";
import { filesUnder, readIfPresent } from "../../shared/files";
import type { RollupPlugin } from "../rollup/plugin";

// The parts of Rollup's API in use here.
export interface Context {
  error(message: string): never;
}
interface OutputOptions {
  dir?: string;
  file?: string;
}
type Bundle = Record<string, { code?: string; source?: string | Uint8Array }>;

/** A file's time comes from a coarser clock than `Date.now()`, and may lag it by this many milliseconds. */
const CLOCK_LAG = 20;

const isDeclarationFile = (fileName: string): boolean => /\.d\.[cm]?ts$/.test(fileName);

/** The `#name` at which a parser that lacks the syntax stops. In declarations, that can only be a parameter. */
function privateParameterIn(declarations: string): string | undefined {
  if (!mayUseSyntax(declarations)) return undefined;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most builds never need it
  const { parse } = require("@babel/parser") as typeof import("@babel/parser");
  try {
    parse(declarations, { sourceType: "module", errorRecovery: true, plugins: [["typescript", { dts: true }]] });
    return undefined;
  } catch (error) {
    return /^#[\p{ID_Continue}$\\]+/u.exec(declarations.slice((error as { pos?: number }).pos))?.[0];
  }
}

/** The error for declarations that hold a private parameter, which no user of the library could parse. */
export function describeLeak(fileName: string, declarations: string): string | undefined {
  const name = privateParameterIn(declarations);
  return (
    name &&
    `${fileName} would publish the private parameter ${name}: the tool that wrote it cannot read the syntax. ` +
      "Turn its declarations off, and write them with `private-params-tsc --declaration --emitDeclarationOnly`."
  );
}

function refuseInBundle(this: Context, _options: OutputOptions, bundle: Bundle): void {
  for (const [fileName, { code, source = "" }] of Object.entries(bundle)) {
    const leak = isDeclarationFile(fileName) && describeLeak(fileName, code ?? Buffer.from(source).toString());
    if (leak) this.error(leak);
  }
}

/**
 * Some plugins, such as vite-plugin-dts, write their files beside the bundle themselves, and only their times tell
 * them from the rest. The output folder may be the project's root, with anything in it.
 */
function declarationsWritten({ dir, file }: OutputOptions, since: number): string[] {
  const folder = dir ?? (file && path.dirname(file));
  if (folder === undefined) return [];
  return filesUnder(path.resolve(folder), { skipUnreadable: true, skipHidden: true }).filter(
    (each) => isDeclarationFile(each) && modifiedAt(each) >= since - CLOCK_LAG,
  );
}

function modifiedAt(file: string): number {
  try {
    return fs.statSync(file).mtimeMs;
  } catch {
    return 0;
  }
}

/** Adds hooks that fail a build in which another plugin, reading the sources for itself, wrote a private parameter. */
export function withLeakGuards(plugin: RollupPlugin): RollupPlugin {
  let startedAt = performance.timeOrigin;
  function refuseOnDisk(this: Context, output: OutputOptions): void {
    for (const file of declarationsWritten(output, startedAt)) {
      const leak = describeLeak(file, readIfPresent(file));
      if (leak) this.error(leak);
    }
  }
  const guards: object = {
    generateBundle: { order: "post", handler: refuseInBundle },
    writeBundle: { order: "post", sequential: true, handler: refuseOnDisk },
  };
  return {
    ...plugin,
    ...guards,
    buildStart(input) {
      startedAt = Date.now();
      plugin.buildStart.call(this, input);
    },
  };
}
