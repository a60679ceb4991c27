// Both checks as one module, for a test to run in a worker.

// A generated program may drop a promise that rejects, as when a wrapper's second call throws. Node would exit.
process.on("unhandledRejection", () => {});

module.exports = { ...require("./check"), ...require("./families/check") };
