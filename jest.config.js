export default {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  testEnvironment: "<rootDir>/test/support/environment.js",
  testTimeout: 120_000,
  extensionsToTreatAsEsm: [".ts"],
  transform: { "\\.ts$": ["@swc/jest", { jsc: { target: "es2022", parser: { syntax: "typescript" } } }] },
  moduleNameMapper: {
    "^java-parser$": "<rootDir>/test/support/java-parser.cjs",
    "^(\\.{1,2}/.*)\\.js$": "$1",
  },
};
