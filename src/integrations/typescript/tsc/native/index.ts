import path from "node:path";
import { findNativeBinary, type NativeBinary, showConfig } from "./binary";
import { configFileOf, readView } from "./host";
import { refuseToEmitJavaScript } from "../refusal";

const COMPILES_NOTHING = /^--?(h|help|\?|all|v|version|init|showConfig|lsp|api)$/i;
const BUILDS_NOTHING = /^--?(h|help|\?|clean|dry)$/i;

/** Runs TypeScript 7: its own executable where no file has private parameters, and otherwise its API on views. */
export async function runNative(folder: string, version: string, args: string[]): Promise<void> {
  const binary = await findNativeBinary(folder);
  const has = (flag: RegExp): boolean => args.some((arg) => flag.test(arg));
  const isBuild = /^--?(b|build)$/i.test(args[0] ?? "");
  let status: number | undefined;
  if (has(isBuild ? BUILDS_NOTHING : COMPILES_NOTHING)) status = binary.run(args);
  else if (!isBuild && !has(/^--?(w|watch)$|^@/i)) status = tryPlainTsc(binary, args);
  if (status === undefined && version.startsWith("7.0.")) {
    const { checkThroughUnstableApi } = await import("./unstable.js");
    status = await checkThroughUnstableApi(folder, version, binary, args);
  } else if (status === undefined) {
    const { runThroughApi } = await import("./command.js");
    status = await runThroughApi({ folder, binary, args, isBuild });
  }
  process.exitCode = status;
}

/** Returns tsc's status, having printed its output, unless the project turns out to have private parameters. */
function tryPlainTsc(binary: NativeBinary, args: string[]): number | undefined {
  const noEmit = args.findIndex((arg) => /^--noEmit$/i.test(arg));
  if (noEmit < 0 || /^(false|null)$/.test(args[noEmit + 1] ?? "")) {
    const config = showConfig(binary, args);
    if (!config) return undefined;
    const listFilesOnly = args.some((arg) => /^--listFilesOnly$/i.test(arg));
    refuseToEmitJavaScript({ ...config.compilerOptions, listFilesOnly });
    const folder = path.dirname(configFileOf(args) ?? ".");
    // tsc writes declarations in spite of syntax errors, so it must not get to try.
    if (!config.compilerOptions.noEmit && config.files?.some((file) => readView(path.resolve(folder, file))))
      return undefined;
  }
  return binary.runIfPlain(args);
}
