const { isMainThread, parentPort, Worker, workerData } = require("node:worker_threads");

/**
 * A module's functions, made async and run in a worker for the length of a test file.
 * Jest's loader cannot `require` Babel 8, and its sandbox has other built-ins than `node:assert` expects.
 */
function inPlainNode(filename) {
  let worker;
  // Jest runs neither hook if it skips every test in the file, and a worker would then keep it from exiting.
  beforeAll(() => {
    worker = new Worker(__filename, { workerData: { filename }, resourceLimits: { stackSizeMb: 1 } });
  });
  afterAll(() => worker.terminate());
  const call = (name, args) =>
    new Promise((resolve, reject) => {
      // Without this, a worker that dies would leave the test waiting.
      worker.once("error", reject);
      worker.once("message", ({ json, error }) => {
        worker.off("error", reject);
        if (error) reject(new Error(error));
        else resolve(json && JSON.parse(json));
      });
      worker.postMessage({ name, args });
    });
  return new Proxy(
    {},
    {
      get:
        (_, name) =>
        (...args) =>
          call(name, args),
    },
  );
}

if (!isMainThread && require.main === module) {
  const functions = require(workerData.filename);
  parentPort.on("message", async ({ name, args }) => {
    try {
      parentPort.postMessage({ json: JSON.stringify(await functions[name](...args)) });
    } catch (error) {
      parentPort.postMessage({ error: String(error?.stack ?? error) });
    }
  });
}

module.exports = { inPlainNode };
