import { defineConfig } from "@playwright/test";
import { launchOptions } from "./test/support/browser";

export default defineConfig({
  testDir: "test/e2e",
  globalSetup: "./test/e2e/set-up.ts",
  fullyParallel: true,
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  // Storing the app for use offline is tested once, not paid for by every test.
  use: { serviceWorkers: "block", launchOptions: launchOptions(), viewport: { width: 1360, height: 900 } },
});
