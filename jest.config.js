module.exports = {
  testMatch: ["<rootDir>/test/**/*.test.js"],
  // Tests run the built package as it ships.
  transform: {},
  modulePathIgnorePatterns: ["<rootDir>/build/"],
  testTimeout: 180_000,
  // On two cores the default is one worker, which mostly waits for the tools that it starts.
  maxWorkers: 2,
};
