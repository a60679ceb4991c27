// npm run bench -- [run-time] [depth] [compile-time] [typescript] [builds] [mirror]
const { execFileSync } = require("node:child_process");
const os = require("node:os");

const asked = process.argv.slice(2);
console.log(`Node ${process.version}, ${os.cpus().length} × ${os.cpus()[0].model}\n`);
for (const part of asked.length > 0 ? asked : ["run-time", "depth", "compile-time", "typescript", "builds", "mirror"]) {
  execFileSync(process.execPath, [require.resolve(`./${part}`)], { stdio: "inherit" });
}
