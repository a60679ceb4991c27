// Times the variants of one workload. Each is a module of its own, so that none shapes the optimiser's choices for
// another, and they take short turns, so that a slow spell of the machine meets all alike.
const assert = require("node:assert/strict");
const { loadVariant } = require("./load-variant");
const { workloads } = require("./workloads");

const TURNS = 25;
const NANOSECONDS_A_TURN = 10e6;

async function main({ name, driver, variants }) {
  const { measure, do_not_optimize: keep } = await import("mitata");
  const runs = await Promise.all(variants.map((variant) => loadVariant(variant, driver)));
  const results = await Promise.all(runs.map((run) => run()));
  assert.equal(new Set(results).size, 1, `The variants of "${name}" disagree`);

  const timed = runs.map((run) => (run() instanceof Promise ? async () => keep(await run()) : () => keep(run())));
  const least = timed.map(() => Infinity);
  for (let turn = 0; turn < TURNS; turn++) {
    for (const [index, action] of timed.entries()) {
      const { min } = await measure(action, { min_cpu_time: NANOSECONDS_A_TURN, batch_samples: 16, gc: false });
      least[index] = Math.min(least[index], min);
    }
  }
  console.log(JSON.stringify(least));
}

main(workloads[process.argv[2]]);
