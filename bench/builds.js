// Times /register and /esbuild on files without the syntax, against the same hook doing nothing.
// `node bench/builds.js <node>...` times /register alone, on other versions of Node.
const { execFile, execFileSync, spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { promisify } = require("node:util");
const esbuild = require("esbuild");
const privateParams = require("../lib/tools/bundlers/esbuild");
const { printTable } = require("./report");
const sources = require("./sources");

const FILES = 300;
const REGISTER = pathToFileURL(require.resolve("../lib/tools/runtimes/register/import.mjs")).href;

const PRINT_CPU_TIME =
  'process.on("exit", () => { const { user, system } = process.cpuUsage(); console.log(String(user + system)); });';
const IDLE_HOOKS = "export const load = (url, context, nextLoad) => nextLoad(url, context);";
// On a Node whose synchronous hooks /register avoids, this also counts the cost of the thread.
const IDLE_REGISTER = `
  import Module from "node:module";
  import { load } from "./idle-hooks.mjs";
  if (Module.registerHooks) Module.registerHooks({ load });
  else Module.register("./idle-hooks.mjs", import.meta.url);`;
const idlePlugin = { name: "idle", setup: (build) => build.onLoad({ filter: /\.[cm]?[jt]sx?$/ }, () => undefined) };

/** Modules of 100 lines each, and an entry that loads them all. */
function createProject(source, type) {
  const cwd = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "private-params-bench-")));
  const text = source.split("\n").slice(0, 100).join("\n");
  const isModule = type === "module";
  const moduleText = isModule ? text : text.replace(/^export (function|class) (\w+)/gm, "exports.$2 = $1");
  const load = (name) => (isModule ? `export * as ${name} from "./${name}.js";` : `require("./${name}.js");`);
  const names = Array.from({ length: FILES }, (_, index) => `module${index}`);
  const files = {
    ...Object.fromEntries(names.map((name) => [`${name}.js`, moduleText])),
    "main.js": [...names.map(load), PRINT_CPU_TIME].join("\n"),
    "package.json": JSON.stringify({ type }),
    "idle-hooks.mjs": IDLE_HOOKS,
    "idle.mjs": IDLE_REGISTER,
  };
  for (const [name, contents] of Object.entries(files)) fs.writeFileSync(path.join(cwd, name), contents);
  return cwd;
}

const ON_ONE_CORE = spawnSync("taskset", ["-c", "0", "true"]).status === 0 ? ["taskset", "-c", "0"] : [];

/** Both processes run at once on one core, so whatever slows the machine slows them alike. CPU time counts. */
const register = (node) => ({
  title: `/register, Node ${execFileSync(node, ["--version"], { encoding: "utf8" }).trim()}`,
  pairs: 16,
  hooks: [REGISTER, "./idle.mjs"],
  timeBoth: (hooks, cwd) =>
    Promise.all(
      hooks.map(async (hook) => {
        const [command, ...args] = [...ON_ONE_CORE, node, "--import", hook, "main.js"];
        return Number((await promisify(execFile)(command, args, { cwd })).stdout);
      }),
    ),
});

/** esbuild works in a process of its own, so here the builds take turns and the clock counts. */
const bundle = {
  title: "/esbuild",
  pairs: 50,
  hooks: [privateParams(), idlePlugin],
  async timeBoth(plugins, absWorkingDir) {
    const times = [];
    for (const plugin of plugins) {
      const start = performance.now();
      await esbuild.build({ absWorkingDir, entryPoints: ["main.js"], bundle: true, write: false, plugins: [plugin] });
      times.push(performance.now() - start);
    }
    return times;
  },
};

/** The median ratio of a pair of runs, and its 95% confidence interval. Each side goes first in half of the pairs. */
async function compare({ pairs, hooks, timeBoth }, cwd) {
  const ratios = [];
  for (let pair = 0; pair < pairs; pair++) {
    const inOrder = (both) => (pair % 2 ? both : both.toReversed());
    const [ours, idle] = inOrder(await timeBoth(inOrder(hooks), cwd));
    ratios.push(ours / idle);
  }
  ratios.sort((a, b) => a - b);
  // The median's rank is binomial, so 1.96 standard deviations are about the root of the count.
  const at = (side) => ratios[Math.round(pairs / 2 + side * Math.sqrt(pairs))].toFixed(3);
  return `${at(0)} (${at(-1)} to ${at(1)})`;
}

async function main(nodes) {
  const tools = nodes.length > 0 ? nodes.map(register) : [bundle, register(process.execPath)];
  const rows = [];
  for (const [title, source, type] of [
    ["ES modules, no #", sources.plain(), "module"],
    ["ES modules, class #fields", sources.fields(), "module"],
    ["CommonJS, class #fields", sources.fields(), "commonjs"],
  ]) {
    const cwd = createProject(source, type);
    const row = [title];
    try {
      for (const tool of tools) row.push(await compare(tool, cwd));
    } finally {
      fs.rmSync(cwd, { recursive: true });
    }
    rows.push(row);
  }
  printTable([`${FILES} files without the syntax, against an idle hook`, ...tools.map(({ title }) => title)], rows);
}

main(process.argv.slice(2));
