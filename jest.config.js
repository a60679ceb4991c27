module.exports = {
  testMatch: ["<rootDir>/test/**/*.test.js"],
  // Tests run the built package as it ships.
  transform: {},
  modulePathIgnorePatterns: ["<rootDir>/build/"],
  testTimeout: 180_000,
};
