import { defineConfig } from "vitest/config";
import { embedSource, workerSource } from "./scripts/build/plugins.js";

export default defineConfig({
  plugins: [workerSource("module"), embedSource("module")],
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
    projects: [
      { extends: true, test: { name: "unit", include: ["{www/src,scripts,bench}/**/*.test.ts"] } },
      // These use dist/, as a user gets it.
      { extends: true, test: { name: "built", include: ["tests/**/*.test.ts"] } },
    ],
  },
});
