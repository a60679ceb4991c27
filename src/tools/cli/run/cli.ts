import os from "node:os";
import { ReplaceError } from "../replace-files";
import type { Ending } from "./child";
import { run } from "./run";

const USAGE = `Usage: private-params run <command> [arguments]

Runs oxlint, oxfmt, Biome, vue-tsc or svelte-check on a mirror of the project, in which private parameters are
ordinary ones. Reports speak of the real files, and what the tool formats or fixes is written back to them.

  private-params run oxlint --fix
  private-params run biome check --write src
  private-params run vue-tsc --noEmit`;

async function main(args: string[]): Promise<Ending> {
  const command = args[0] === "--" ? args.slice(1) : args;
  if (args[0] === "--help" || args[0] === "-h") {
    console.log(USAGE);
    return 0;
  }
  if (!command[0]) throw new Error(USAGE);
  if (command[0].startsWith("-")) throw new Error(`The command comes first, and then ${command[0]}.\n\n${USAGE}`);
  return run(command);
}

function endWith(ending: Ending): void {
  if (typeof ending === "number") return void (process.exitCode = ending);
  // The code is what a shell would report. It counts if Node ignores the signal, as it does SIGPIPE.
  process.exitCode = 128 + os.constants.signals[ending];
  if (process.platform !== "win32") process.once("exit", () => process.kill(process.pid, ending));
}

main(process.argv.slice(2)).then(endWith, (error: unknown) => {
  console.error(error instanceof Error ? error.message : String(error));
  endWith((error instanceof ReplaceError && error.signal) || 1);
});
