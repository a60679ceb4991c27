// Times /register and /esbuild on files without the syntax, against the same hook doing nothing.
// `node bench/builds.js <node>` runs /register on another Node.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const esbuild = require("esbuild");
const privateParams = require("../lib/integrations/esbuild");
const { printTable, ratio } = require("./report");
const sources = require("./sources");

const ROUNDS = 9;
const FILES = 300;
const node = process.argv[2] ?? process.execPath;

const IDLE_HOOKS = "export const load = (url, context, nextLoad) => nextLoad(url, context);";
const IDLE_REGISTER = `
  import Module from "node:module";
  import { load } from "./idle-hooks.mjs";
  if (Module.registerHooks) Module.registerHooks({ load });
  else Module.register("./idle-hooks.mjs", import.meta.url);`;
const idlePlugin = { name: "idle", setup: (build) => build.onLoad({ filter: /\.[cm]?[jt]sx?$/ }, () => undefined) };

/** Modules of 100 lines each. */
function createProject(source) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "private-params-bench-")));
  const text = source.split("\n").slice(0, 100).join("\n");
  const names = Array.from({ length: FILES }, (_, index) => `module${index}.mjs`);
  const files = {
    ...Object.fromEntries(names.map((name) => [name, text])),
    "main.mjs": names.map((name, index) => `export * as module${index} from "./${name}";`).join("\n"),
    "idle-hooks.mjs": IDLE_HOOKS,
    "idle.mjs": IDLE_REGISTER,
  };
  for (const [name, contents] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), contents);
  return folder;
}

/** The least time of ours over the least of the baseline. They take turns, so that a busy spell slows both alike. */
async function compare(run, ours, baseline) {
  const least = [Infinity, Infinity];
  for (let turn = 0; turn < ROUNDS * 2; turn++) {
    const start = performance.now();
    await run([ours, baseline][turn % 2]);
    least[turn % 2] = Math.min(least[turn % 2], performance.now() - start);
  }
  return ratio(...least);
}

async function measure(title, source) {
  const cwd = createProject(source);
  const start = (hook) => execFileSync(node, ["--import", hook, "main.mjs"], { cwd });
  const bundle = (plugin) =>
    esbuild.build({ absWorkingDir: cwd, entryPoints: ["main.mjs"], bundle: true, write: false, plugins: [plugin] });
  try {
    const register = pathToFileURL(require.resolve("../lib/integrations/register")).href;
    return [title, await compare(start, register, "./idle.mjs"), await compare(bundle, privateParams(), idlePlugin)];
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
}

async function main() {
  const version = execFileSync(node, ["--version"], { encoding: "utf8" }).trim();
  printTable(
    [`${FILES} files without the syntax, against an idle hook`, `/register, Node ${version}`, "/esbuild"],
    [await measure("No #", sources.plain()), await measure("Class #fields", sources.fields())],
  );
}

main();
