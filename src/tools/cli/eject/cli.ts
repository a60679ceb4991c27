#!/usr/bin/env node
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { ReplaceError, replaceFiles } from "../replace-files";
import { findChanges } from "./changes";

const USAGE = `Usage: private-params-eject [options] <file or folder>...

Rewrites private parameters to standard syntax, in place. If any file has an error, none is changed.

  --plain          Write ordinary parameters, and change nothing else. Privacy and constant stack go with it
  --dry-run        List the files that would change
  --no-tail-calls  As the option \`tailCalls: false\`: keep recursive calls, and write no loops`;

async function main(): Promise<void> {
  const flag = { type: "boolean" } as const;
  const { values, positionals } = parseArgs({
    options: { plain: flag, "dry-run": flag, "no-tail-calls": flag, help: { ...flag, short: "h" } },
    allowPositionals: true,
  });
  if (values.help) return console.log(USAGE);
  if (positionals.length === 0) throw new Error(USAGE);

  const { replacements, notes, errors } = findChanges(positionals, {
    plain: values.plain,
    tailCalls: !values["no-tail-calls"],
  });
  for (const note of notes) console.error(`Note: ${note}`);
  if (errors.length > 0) throw new Error([...errors, "No file was changed."].join("\n\n"));

  if (!values["dry-run"]) await replaceFiles(replacements);
  for (const { file } of replacements) console.log(path.relative("", file));
  const count = replacements.length;
  console.log(`${values["dry-run"] ? "Would rewrite" : "Rewrote"} ${count} file${count === 1 ? "" : "s"}.`);
}

main().catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : String(error));
  // As a shell reports a process that a signal ended.
  process.exitCode = error instanceof ReplaceError && error.signal ? 128 + os.constants.signals[error.signal] : 1;
});
