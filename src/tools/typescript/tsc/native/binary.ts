import { spawnSync } from "node:child_process";
import fs from "node:fs";
import module from "node:module";
import path from "node:path";
import url from "node:url";
import { stripVTControlCharacters } from "node:util";
import type { NativeOptions } from "./api";
import { isPrettyByDefault, readView } from "./system";

const ERROR_LINE = /^(\S.*?)(?:\(\d+,\d+\): |:\d+:\d+ - )/gm;

export interface NativeBinary {
  /** Runs tsc on the terminal, and returns its status. */
  run(args: string[]): number;
  /**
   * Like `run`, but if tsc finds an error in a file with private parameters, prints nothing and returns `undefined`.
   */
  runIfPlain(args: string[]): number | undefined;
  capture(args: string[]): { status: number; output: string };
}

/** Finds the executable as TypeScript's own `tsc` script does, which saves starting Node a second time. */
export async function findNativeBinary(folder: string): Promise<NativeBinary> {
  const finder = url.pathToFileURL(path.join(folder, "lib/getExePath.js")).href;
  const { default: getExePath } = (await import(finder)) as { default: (modules: object) => string };
  const executable = getExePath({ fs, module, path, url });
  const spawn = (args: string[], stdout: "inherit" | "pipe") => {
    const result = spawnSync(executable, args, { stdio: ["inherit", stdout, "inherit"], maxBuffer: Infinity });
    if (result.error) throw result.error;
    return { status: result.status ?? 1, output: result.stdout?.toString() ?? "" };
  };
  return {
    run: (args) => spawn(args, "inherit").status,
    capture: (args) => spawn(args, "pipe"),
    runIfPlain(args) {
      const addsPretty = isPrettyByDefault() && !args.some((arg) => /^--pretty$/i.test(arg));
      const { status, output } = spawn(addsPretty ? [...args, "--pretty"] : args, "pipe");
      // A private parameter is a syntax error to tsc, which then stops early and names the file.
      const faulted = new Set(Array.from(stripVTControlCharacters(output).matchAll(ERROR_LINE), (match) => match[1]));
      if ([...faulted].some(readView)) return undefined;
      process.stdout.write(output);
      return status;
    },
  };
}

/** The configuration with the command line's flags applied. Its paths are relative to the configuration file. */
export function showConfig(
  binary: NativeBinary,
  args: string[],
): { compilerOptions: NativeOptions; files?: string[]; references?: { path: string }[] } | undefined {
  const { status, output } = binary.capture([...args, "--showConfig"]);
  return status === 0 ? JSON.parse(output) : undefined;
}

/** Whether any file that tsc would read has private parameters. Writes nothing. */
export function reachesSyntax(binary: NativeBinary, args: string[]): boolean {
  const { output } = binary.capture([...args, "--listFilesOnly", "--quiet", "false", "--explainFiles", "false"]);
  return output.split(/\r?\n/).some((line) => path.isAbsolute(line) && readView(line));
}
