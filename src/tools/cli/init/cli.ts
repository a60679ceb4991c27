import os from "node:os";
import { createInterface } from "node:readline/promises";
import { ReplaceError } from "../replace-files";
import { init } from "./init";

const { stdin, stdout } = process;

/** Anything but a yes is a no, as are Ctrl+C and the end of the input. */
function confirm(question: string): Promise<boolean> {
  const terminal = createInterface({ input: stdin, output: stdout });
  return new Promise((resolve) => {
    terminal.once("close", () => resolve(false));
    terminal.question(`${question} (y/N) `).then(
      (answer) => {
        resolve(/^y(es)?$/i.test(answer.trim()));
        terminal.close();
      },
      () => resolve(false),
    );
  });
}

init(process.argv.slice(2), {
  folder: process.cwd(),
  env: process.env,
  hasColors: stdout.isTTY && stdout.hasColors(),
  print: console.log,
  confirm: stdin.isTTY && stdout.isTTY ? confirm : undefined,
}).then(
  (code) => (process.exitCode = code),
  (error: unknown) => {
    console.error(error instanceof Error ? error.message : String(error));
    // As a shell reports a process that a signal ended.
    process.exitCode = error instanceof ReplaceError && error.signal ? 128 + os.constants.signals[error.signal] : 1;
  },
);
