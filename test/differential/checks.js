// Both checks as one module, for a test to run in a worker.
module.exports = { ...require("./check"), ...require("./families/check") };
