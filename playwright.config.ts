import { execSync } from "node:child_process";
import { defineConfig } from "@playwright/test";

const port = process.env.KUSHI_PORT ?? "8099";
const companion =
  process.env.KUSHI_BIN ?? `${process.env.CARGO_TARGET_DIR ?? "target"}/debug/kushi`;
const chromium = process.env.CHROMIUM ?? execSync("command -v chromium").toString().trim();

export default defineConfig({
  projects: [
    { name: "tests", testDir: "tests/browser" },
    { name: "benches", testDir: "benches", testMatch: "*.bench.ts", timeout: 600_000 },
  ],
  // The tests share one Neo4j database.
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 15_000 },
  forbidOnly: true,
  reporter: "list",
  use: {
    baseURL: `http://127.0.0.1:${port}`,
    viewport: { width: 1440, height: 900 },
    actionTimeout: 15_000,
    screenshot: "only-on-failure",
    launchOptions: { executablePath: chromium },
  },
  webServer: {
    command: `${companion} serve --port ${port}`,
    url: `http://127.0.0.1:${port}`,
    reuseExistingServer: !process.env.CI,
  },
});
