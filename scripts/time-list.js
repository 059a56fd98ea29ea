// Times the page on a long list, in Chromium: from the drop to the first address, and on to the file for bpost.
//
//   scripts/make-list big.csv --rows 100000 --no-numbers
//   node scripts/time-list.js target/release/mailid big.csv
//
// "longest freeze" is the longest that the page could not have answered a key or a click.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";

import { chromium } from "@playwright/test";

import config from "../playwright.config.js";

const [binary, list] = process.argv.slice(2).map((name) => path.resolve(name));
const folder = mkdtempSync(path.join(tmpdir(), "mailid-time-"));
const settings = 'customer_id = 1\naccount_id = 1\nbarcode_id = "12345"\nledger = "ledger.db"\n';
writeFileSync(path.join(folder, "mailid.toml"), settings);

async function time(what, work) {
  const start = performance.now();
  await work();
  console.log(`${what.padEnd(28)}${((performance.now() - start) / 1000).toFixed(2)} s`);
}

async function walk(page) {
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const drop = () => page.locator("input[type=file]").setInputFiles(list);

  await drop();
  const cancel = page.getByRole("button", { name: "Cancel" });
  await cancel.or(page.locator(".address")).first().waitFor();
  if (await cancel.isVisible()) {
    await cancel.dispatchEvent("click", {}, { timeout: 500 }).catch(() => undefined);
    await time("cancel", () => page.getByText("Cancelled.").or(page.locator(".address")).first().waitFor());
  }
  await page.request.post(`${page.url()}api/state/mailing/clear`, { headers: { Origin: new URL(page.url()).origin } });
  await page.reload();

  await page.locator("input[type=file]").waitFor({ state: "attached" });
  await page.evaluate(() => {
    globalThis.longestFreeze = 0;
    new PerformanceObserver((tasks) => {
      globalThis.longestFreeze = Math.max(globalThis.longestFreeze, ...tasks.getEntries().map((task) => task.duration));
    }).observe({ type: "longtask" });
  });
  await time("drop to first address", async () => {
    await drop();
    await page.locator(".address").first().waitFor();
  });
  await time("change of a column", async () => {
    await page.locator(".list-columns select").first().selectOption("COMP70");
    await page.getByRole("button", { name: "Undo my choices" }).waitFor();
  });
  await time("faulty rows", async () => {
    await press("Next");
    await page.locator(".figures").waitFor();
  });
  await time("corrected list", () => Promise.all([page.waitForEvent("download"), press("Download the corrected list")]));

  await press("Next");
  await page.getByLabel("Delivery date").fill("2099-01-15");
  await time("numbering", async () => {
    await press("Number the mailing");
    await page.locator(".download, [role=alert]").first().waitFor();
  });
  if ((await page.locator(".download").count()) === 0) {
    console.log("the numbering was refused, so its time does not count");
  }
  console.log(`${"longest freeze".padEnd(28)}${Math.round(await page.evaluate(() => globalThis.longestFreeze))} ms`);
}

const server = spawn(binary, ["ui", "--no-open"], { cwd: folder });
const ended = once(server, "exit");
const [address] = await once(createInterface(server.stdout), "line");
const browser = await chromium.launch(config.use.launchOptions);
try {
  const page = await browser.newPage({ locale: "en-GB" });
  page.setDefaultTimeout(600_000);
  await page.goto(address);
  await walk(page);
} finally {
  await browser.close();
  server.kill("SIGINT");
  await ended;
  rmSync(folder, { recursive: true });
}
