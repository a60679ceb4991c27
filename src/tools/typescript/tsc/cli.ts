#!/usr/bin/env node
import { readFileSync } from "node:fs";
import path from "node:path";
import { requireTypeScript } from "../supported";
import { exitOnRefusal, Refusal } from "./refusal";

/** The project's TypeScript, or else the one beside this package. */
function findTypeScript(): string {
  try {
    return require.resolve("typescript/package.json", { paths: [process.cwd(), __dirname] });
  } catch {
    throw new Refusal("private-params-tsc needs TypeScript. Install it with `npm install --save-dev typescript`.");
  }
}

async function main(args: string[]): Promise<void> {
  const manifest = findTypeScript();
  const folder = path.dirname(manifest);
  const { version } = JSON.parse(readFileSync(manifest, "utf8")) as { version: string };
  try {
    requireTypeScript(version);
  } catch (error) {
    throw new Refusal((error as Error).message);
  }
  /* eslint-disable @typescript-eslint/no-require-imports -- Only one of the two is loaded. */
  if (parseInt(version) < 7) (require("./classic") as typeof import("./classic")).runClassic(folder, version, args);
  else await (require("./native") as typeof import("./native")).runNative(folder, version, args);
}

main(process.argv.slice(2)).catch(exitOnRefusal);
