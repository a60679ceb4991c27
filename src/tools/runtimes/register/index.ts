// Node has two kinds of load hook: synchronous ones, and ones that run in a thread. This installs the kind that works
// best in the running Node, and adds the other kind if another loader uses it.
import Module from "node:module";
import { pathToFileURL } from "node:url";
import type { Options } from "../../../options";
import { isAtLeast, requireVersion } from "../../shared/versions";
import { compileForNode, compileForOtherLoaders } from "./commonjs";
import { load, supplySource } from "./hooks-sync";
import { compiler } from "./on-demand";

export type { Options };

const { node } = process.versions;
requireVersion("Node", node);

/**
 * Before these releases, any synchronous load hook takes `require.cache` from all CommonJS that is imported, and fails
 * beside a hook in a thread (nodejs/node 57327 and 59384).
 */
const hasSoundSyncHooks = isAtLeast(node, { 22: "22.22.3", 24: "24.11.1" }[parseInt(node)] ?? "25.1.0");

const hooks = Module as typeof Module & { registerHooks?: (hooks: { load?: unknown }) => unknown };
const { register, registerHooks } = hooks;
let options: Options = {};
let hasThread = false;

/** Starts the hooks in the thread, or tells them of a change. */
function updateThread(): void {
  compileForNode();
  hasThread = true;
  // Source maps are turned on ahead of need, because the hooks' thread cannot turn them on for the main one.
  process.setSourceMapsEnabled(true);
  register("./hooks-thread.mjs", pathToFileURL(__filename), { data: options });
}

/** Sets the compiler's options for the files that are loaded from now on. */
export function configure(given: Options): void {
  compiler().setOptions(given);
  options = given;
  if (hasThread) updateThread();
}

compileForOtherLoaders();
if (hasSoundSyncHooks) {
  registerHooks!({ load });
  // Hooks in a thread get a file before synchronous ones do, so another loader there needs ours ahead of it.
  hooks.register = (...loader: unknown[]) => {
    if (!hasThread) updateThread();
    Reflect.apply(register, Module, loader);
  };
} else {
  updateThread();
  let hasSyncHook = false;
  // `require` goes round the thread, so another synchronous hook needs ours ahead of it.
  hooks.registerHooks &&= (theirs) => {
    if (theirs?.load && !hasSyncHook) {
      hasSyncHook = true;
      registerHooks!({ load: supplySource });
      registerHooks!({ load });
    }
    return registerHooks!(theirs);
  };
}
Module.syncBuiltinESMExports();
