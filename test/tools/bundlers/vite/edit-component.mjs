// Runs in a test project: edits a component under the dev server, and prints what a browser would get as JSON.
import fs from "node:fs";
import path from "node:path";
import { createServer } from "vite";

const [configFile, file] = process.argv.slice(2);
const server = await createServer({
  configFile,
  logLevel: "silent",
  optimizeDeps: { noDiscovery: true },
  server: { middlewareMode: true, ws: false, watch: null, preTransformRequests: false },
});
const { client } = server.environments;
await client.transformRequest(`/${file}`);

const update = await new Promise((resolve) => {
  client.hot.send = (message) => message.type !== "custom" && resolve(message);
  fs.writeFileSync(file, fs.readFileSync(file, "utf8").replace('RangeError("vue")', 'RangeError("edited")'));
  server.watcher.emit("change", path.resolve(file));
});
const { code: served } = await client.transformRequest(`/${file}`);
await server.close();
console.log(JSON.stringify({ update, served }));
