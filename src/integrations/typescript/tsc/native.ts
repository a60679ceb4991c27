import path from "node:path";
import { findNativeBinary, type NativeBinary } from "./native-binary";
import { findConfigFile, readView } from "./native-host";
import { type EmitOptions, refuseToEmitJavaScript } from "./refusal";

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
  if (status === undefined) {
    const { runThroughApi } = await import("./native-command.js");
    status = await runThroughApi({ folder, version, binary, args, isBuild });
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
    // tsc writes declarations in spite of syntax errors, so it must not get to try.
    if (
      !config.compilerOptions.noEmit &&
      config.files?.some((file) => readView(path.resolve(configFolder(args), file)))
    )
      return undefined;
  }
  return binary.runIfPlain(args);
}

function showConfig(
  binary: NativeBinary,
  args: string[],
): { compilerOptions: EmitOptions; files?: string[] } | undefined {
  const { status, output } = binary.capture([...args, "--showConfig"]);
  return status === 0 ? JSON.parse(output) : undefined;
}

/** What `--showConfig` gives file names relative to. */
function configFolder(args: string[]): string {
  const flag = args.findIndex((arg) => /^--?(p|project)$/i.test(arg));
  return path.dirname(findConfigFile(flag < 0 ? undefined : args[flag + 1]) ?? ".");
}
