// Runs in a test project: starts its dev server on loopback, and prints what the server did as JSON.
// Arguments: the config file, then URLs to fetch, or to run on the server if they start with "ssr:".
import { createLogger, createServer } from "vite";

const [configFile, ...urls] = process.argv.slice(2);
const logs = [];
const record = (message) => logs.push(message);
const server = await createServer({
  configFile,
  customLogger: { ...createLogger("silent"), warn: record, warnOnce: record, error: record },
  optimizeDeps: { force: true },
  server: { host: "127.0.0.1", preTransformRequests: false },
});
await server.listen();

const optimizer = server.environments.client.depsOptimizer;
await optimizer.scanProcessing;
const scanned = Object.keys({ ...optimizer.metadata.discovered, ...optimizer.metadata.optimized });

async function request(url) {
  const response = await fetch(new URL(url, server.resolvedUrls.local[0]));
  const body = await response.text();
  if (response.ok) return { body };
  // The error page carries what the browser's overlay shows.
  return { status: response.status, error: JSON.parse(/const error = (.*)/.exec(body)?.[1] ?? "null") };
}

async function runOnServer(url) {
  try {
    return { exports: { ...(await server.ssrLoadModule(url, { fixStacktrace: true })) } };
  } catch (error) {
    return { stack: error.stack };
  }
}

const responses = {};
for (const url of urls) responses[url] = await (url.startsWith("ssr:") ? runOnServer(url.slice(4)) : request(url));
await server.close();
console.log(JSON.stringify({ scanned, responses, logs }));
