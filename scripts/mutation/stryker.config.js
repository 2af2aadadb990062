export default {
  mutate: ["margins", "reserving", "valuation"].map((folder) => `components/${folder}`),
  // Wording is left out, and so are declarations such as a parameter's range, which run once as a module loads.
  mutator: {excludedMutations: ["StringLiteral"]},
  ignoreStatic: true,
  plugins: ["./scripts/mutation/quick-runner.js"],
  testRunner: "quick-vitest",
  vitest: {configFile: "scripts/mutation/vitest.config.js", related: false},
  // Stryker stops an endless loop by counting. A timeout is scored as a catch, so a busy machine must not cause one.
  timeoutMS: 120_000,
  dryRunTimeoutMinutes: 30,
  concurrency: 2,
  reporters: ["json", "progress-append-only"],
  jsonReporter: {fileName: ".cache/mutation.json"},
  ignorePatterns: ["/dist", "/lib", "/docs", ".cache"],
  // TypeScript 7 has no API with which Stryker could rewrite tsconfig.json, and nothing in it needs rewriting.
  tsconfigFile: "none",
  disableTypeChecks: false
};
