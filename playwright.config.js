import { existsSync } from "node:fs";
import path from "node:path";

import { defineConfig } from "@playwright/test";

const chromium = (process.env.PATH ?? "")
  .split(path.delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => path.join(folder, name)))
  .find((file) => existsSync(file));
if (!chromium) {
  throw new Error("the browser tests need chromium on PATH");
}

export default defineConfig({
  testDir: "tests/browser",
  outputDir: "target/browser",
  reporter: "list",
  forbidOnly: true,
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  use: {
    locale: "en-GB",
    viewport: { width: 1366, height: 768 },
    launchOptions: {
      executablePath: chromium,
      args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
    },
  },
});
