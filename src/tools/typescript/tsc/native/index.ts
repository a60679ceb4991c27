import { findNativeBinary, type NativeBinary, reachesSyntax, showConfig } from "./binary";
import { Flags, hasFlag } from "./flags";

const COMPILES_NOTHING = /^--?(h|help|\?|all|v|version|init|showConfig|lsp|api)$/i;

/**
 * Runs the "native" TypeScript, 7 or later. Its executable does the work if no file has private parameters. Otherwise
 * its API does, as only that can be shown views.
 */
export async function runNative(folder: string, version: string, args: string[]): Promise<void> {
  const binary = await findNativeBinary(folder);
  const isBuild = /^--?(b|build)$/i.test(args[0] ?? "");
  process.exitCode = isBuild ? undefined : tryPlainTsc(binary, args);
  if (process.exitCode !== undefined) return;

  const flags = new Flags(binary, args, isBuild);
  // With `--help`, tsc only reads the command line, and fails if it is wrong.
  const buildsNothing = () =>
    ["help", "clean", "dry"].some((name) => flags.has(name)) || binary.capture([...args, "--help"]).status !== 0;
  if (isBuild && buildsNothing()) {
    process.exitCode = binary.run(args);
  } else if (version.startsWith("7.0.")) {
    const { checkThroughUnstableApi } = await import("./unstable.js");
    process.exitCode = await checkThroughUnstableApi(folder, version, binary, flags);
  } else {
    const { runThroughApi } = await import("./command.js");
    process.exitCode = await runThroughApi(folder, binary, flags);
  }
}

/** Returns tsc's status, having printed its output, unless the project may have private parameters. */
function tryPlainTsc(binary: NativeBinary, args: string[]): number | undefined {
  if (hasFlag(args, COMPILES_NOTHING)) return binary.run(args);
  if (hasFlag(args, /^--?(w|watch)$|^@/i)) return undefined;
  const writesNothing = hasFlag(args, /^--?noEmit$/i) || showConfig(binary, args)?.compilerOptions.noEmit;
  if (writesNothing && !hasFlag(args, /^--?(q|quiet)$/i)) return binary.runIfPlain(args);
  // tsc writes its outputs in spite of syntax errors, so it must not get to try.
  return reachesSyntax(binary, args) ? undefined : binary.run(args);
}
