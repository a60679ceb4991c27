const TOOLS = "\\.(tools|slow)\\.test\\.js$";

const shared = {
  // Tests run the built package as it ships.
  transform: {},
  roots: ["<rootDir>/test"],
  modulePathIgnorePatterns: ["<rootDir>/test/babel8/"],
};

module.exports = {
  projects: [
    { ...shared, displayName: "in-process", testRegex: "\\.test\\.js$", testPathIgnorePatterns: [TOOLS] },
    // These install real tools from npm, or run one over every fixture or a whole library.
    {
      ...shared,
      displayName: "tools",
      testRegex: TOOLS,
      globalSetup: "<rootDir>/test/support/global-setup.js",
      globalTeardown: "<rootDir>/test/support/global-teardown.js",
    },
  ],
  testTimeout: 420_000,
  // On two cores the default is one worker.
  maxWorkers: Math.max(2, require("node:os").availableParallelism() - 1),
};
