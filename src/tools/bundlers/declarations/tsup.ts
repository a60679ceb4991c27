import path from "node:path";
import threads from "node:worker_threads";

const TSUP = /[\\/]tsup[\\/]dist[\\/]index\.js$/;

let isServing = false;

/**
 * tsup makes declarations in a worker, to which it passes no plugin. Under tsup, this has that one worker start in
 * `tsup-worker.ts`. It must run while the config loads, as the worker starts before any hook is called.
 */
export function serveTsupDeclarations(): void {
  const tsup = isServing ? undefined : Object.keys(require.cache).find((file) => TSUP.test(file));
  if (!tsup) return;
  isServing = true;
  const script = path.join(path.dirname(tsup), "rollup.js");
  threads.Worker = new Proxy(threads.Worker, {
    construct(Worker, args: unknown[], newTarget) {
      const redirected = args[0] === script ? [require.resolve("./tsup-worker"), { workerData: script }] : args;
      return Reflect.construct(Worker, redirected, newTarget);
    },
  });
}
