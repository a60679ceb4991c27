import path from "node:path";
import { stringsIn, valueAt } from "../edit/json";
import type { Plan } from "../plan";
import type { Package } from "../project/packages";
import { argumentsOf, programOf } from "../project/shell";
import { manual } from "./configs";

const ENTRY_FIELDS = ["exports", "main", "module", "browser", "bin"];
const NEEDS_COMPILING = /(?<!\.d)\.[cm]?ts$|\.[jt]sx$|\.(vue|svelte)$/;
const BUILD_SCRIPT = /^(build|compile|bundle)\b/;
const BUILDERS = /^(babel|rollup|rolldown|tsup|tsdown|esbuild|webpack|vite|unbuild|swc|(private-params-)?tsc)$/;

const WHY = "Its users' tools cannot read the syntax.";

/** Warns of each route by which a package's source reaches its users uncompiled. */
export function notePublishedSource(plan: Plan, pkg: Package): void {
  for (const name of ["jsr.json", "jsr.jsonc", "deno.json", "deno.jsonc"]) {
    const file = pkg.find([name]);
    if (file && plan.mentions(file, '"exports"')) {
      plan.note(
        file,
        `JSR publishes the source. ${WHY} Point its \`exports\` at compiled files, or keep the syntax out of what it publishes.`,
      );
    }
  }
  if (pkg.manifest.private || typeof pkg.manifest.name !== "string") return;

  const advice = `${WHY} Publish compiled files, or keep the syntax out of these. ${manual("libraries.md")}`;
  const entry = sourceEntryOf(pkg);
  const folder = stringsIn(pkg.manifest.files).find(isInSourceFolder);
  if (entry) plan.note(pkg.file, `This package publishes its source, such as "${entry}". ${advice}`);
  else if (folder)
    plan.note(
      pkg.file,
      `Its \`files\` publishes the source in "${folder}". That does no harm while nothing imports it. ${WHY}`,
    );
}

function isInSourceFolder(file: string): boolean {
  return /^\/?(src|source)(\/|$)/.test(path.posix.normalize(file));
}

/** An entry point that no build makes. */
function sourceEntryOf(pkg: Package): string | undefined {
  // pnpm and Yarn put the fields of `publishConfig` in the place of the others as they publish.
  const fields = ENTRY_FIELDS.map((field) => valueAt(pkg.manifest, "publishConfig", field) ?? pkg.manifest[field]);
  const entries = stringsIn(fields).filter((entry) => !/\.(json|css|d\.[cm]?ts)$/.test(entry));
  const plain = entries.find((entry) => NEEDS_COMPILING.test(entry) || isInSourceFolder(entry));
  if (plain || hasBuild(pkg) || hasBuild(pkg.root)) return plain;
  return entries[0] ?? (pkg.find(["index.js"]) && "index.js");
}

function hasBuild({ scripts, commands }: Package): boolean {
  return (
    Object.keys(scripts).some((name) => BUILD_SCRIPT.test(name)) ||
    commands.some((command) => BUILDERS.test(programOf(command)) && !argumentsOf(command).includes("--noEmit"))
  );
}
