#!/usr/bin/env node
import fs from "node:fs";
import path from "node:path";

interface Command {
  summary: string;
  /** A module that reads `process.argv` and runs as it is loaded. Only the one that is asked for is loaded. */
  module: string;
}

const COMMANDS: Record<string, Command> = {
  init: { summary: "Set up the tools that this project uses", module: "./init/cli" },
  run: { summary: "Run oxlint, oxfmt, Biome, vue-tsc or svelte-check on code with the syntax", module: "./run/cli" },
  tsc: { summary: "Run TypeScript's compiler on code with the syntax", module: "../typescript/tsc/cli" },
  eject: { summary: "Rewrite private parameters to standard syntax", module: "./eject/cli" },
};

const USAGE = `Usage: private-params <command> [arguments]

${Object.entries(COMMANDS)
  .map(([name, { summary }]) => `  ${name.padEnd(15)}${summary}`)
  .join("\n")}

  -h, --help     Show this text. After a command, show that command's options
  -v, --version  Show the version of babel-plugin-private-params`;

function ownVersion(): string {
  const manifest = fs.readFileSync(path.join(__dirname, "../../../package.json"), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}

function main(name: string | undefined): void {
  if (name === "--help" || name === "-h") return console.log(USAGE);
  if (name === "--version" || name === "-v") return console.log(ownVersion());
  if (name === undefined || !Object.hasOwn(COMMANDS, name)) {
    console.error(name === undefined ? USAGE : `private-params has no command "${name}".\n\n${USAGE}`);
    process.exitCode = 1;
    return;
  }
  // The command sees the same arguments as when it is started under a name of its own.
  process.argv.splice(2, 1);
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- See `Command.module`.
  require(COMMANDS[name].module);
}

main(process.argv[2]);
