// Times one variant of one workload, alone in this process so that no other has shaped the optimiser's choices.
const babel = require("@babel/core");
const workloads = require("./workloads");

async function main(workload, variant) {
  const { measure, do_not_optimize: keep } = await import("mitata");
  const { driver, variants } = workloads[workload];
  const { source, plugin } = variants[variant];
  const plugins = plugin ? [[require.resolve(plugin[0]), plugin[1]]] : [];
  const { code } = babel.transformSync(source, { configFile: false, plugins });
  const { run } = await import(`data:text/javascript,${encodeURIComponent(`${code}\n${driver}\nexport { run };`)}`);
  const timed = run() instanceof Promise ? async () => keep(await run()) : () => keep(run());
  const { p25 } = await measure(timed, { min_cpu_time: 300e6 });
  console.log(JSON.stringify({ time: p25, result: await run() }));
}

main(...process.argv.slice(2).map(Number));
