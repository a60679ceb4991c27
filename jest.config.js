module.exports = {
  testMatch: ["<rootDir>/test/**/*.test.js"],
  // Tests run the built package as it ships.
  transform: {},
  modulePathIgnorePatterns: ["<rootDir>/build/"],
  testTimeout: 420_000,
  // On two cores the default is one worker, and the integration tests spend much of their time waiting for npm.
  maxWorkers: 4,
};
