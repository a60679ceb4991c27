#!/usr/bin/env node
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import type { Options } from "../../options";
import { filesUnder } from "../compile/files";
import { SCRIPT_EXTENSION } from "../compile/screen";
import { inPlace, MARKUP_EXTENSION, scriptsOf } from "../components/scripts";
import { rewrite } from "./rewrite";
import { readTextFile, replaceFiles } from "./text-file";

const USAGE = `Usage: private-params-eject [options] <file or folder>...

Rewrites private parameters to standard syntax, in place. If any file has an error, none is changed.

  --dry-run        List the files that would change
  --no-tail-calls  As the option \`tailCalls: false\`: keep recursive calls, and write no loops`;

const isSource = (file: string): boolean => SCRIPT_EXTENSION.test(file) || MARKUP_EXTENSION.test(file);
const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

function sourcesAt(given: string): string[] {
  if (!fs.existsSync(given)) throw new Error(`${given} does not exist.`);
  const real = fs.realpathSync(given);
  if (fs.statSync(real).isDirectory()) return filesUnder(real).filter(isSource);
  if (!isSource(real)) throw new Error(`${given} is not a JavaScript, TypeScript, Vue, Svelte, Astro or HTML file.`);
  return [real];
}

function rewriteMarkup(text: string, filename: string, options: Options): string {
  // From the last, so that the offsets of the others hold.
  return scriptsOf(text, filename).reduceRight((result, script) => {
    const { start, end, language, sourceType } = script;
    const alone = inPlace(text, script);
    const rewritten = rewrite(alone, { filename, language, sourceType }, options);
    if (rewritten === null) return result;
    const padding = alone.slice(0, start);
    const code = rewritten.startsWith(padding) ? rewritten.slice(start) : /\r?\n|$/.exec(text)![0] + rewritten;
    return result.slice(0, start) + code + result.slice(end);
  }, text);
}

/** Returns `undefined` for a file that stays as it is. */
function newContentsOf(filename: string, options: Options): Buffer | undefined {
  const { text, encode, isExact } = readTextFile(filename);
  const rewritten = MARKUP_EXTENSION.test(filename)
    ? rewriteMarkup(text, filename, options)
    : rewrite(text, { filename }, options);
  if (rewritten === null || rewritten === text) return undefined;
  if (!isExact) throw new Error("It is neither UTF-8 nor UTF-16. Save it as UTF-8.");
  return encode(rewritten);
}

function main(): void {
  const flag = { type: "boolean" } as const;
  const { values, positionals } = parseArgs({
    options: { "dry-run": flag, "no-tail-calls": flag, help: { ...flag, short: "h" } },
    allowPositionals: true,
  });
  if (values.help) return console.log(USAGE);
  if (positionals.length === 0) throw new Error(USAGE);
  const options: Options = { tailCalls: !values["no-tail-calls"] };

  const contents = new Map<string, Buffer>();
  const errors: string[] = [];
  for (const file of new Set(positionals.flatMap(sourcesAt))) {
    try {
      const bytes = newContentsOf(file, options);
      if (bytes) contents.set(file, bytes);
    } catch (error) {
      errors.push(messageOf(error).startsWith(file) ? messageOf(error) : `${file}: ${messageOf(error)}`);
    }
  }
  if (errors.length > 0) throw new Error([...errors, "No file was changed."].join("\n\n"));

  if (!values["dry-run"]) replaceFiles(contents);
  for (const file of contents.keys()) console.log(path.relative("", file));
  console.log(
    `${values["dry-run"] ? "Would rewrite" : "Rewrote"} ${contents.size} file${contents.size === 1 ? "" : "s"}.`,
  );
}

try {
  main();
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
