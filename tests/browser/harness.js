// Starts a `mailid ui` of its own for each test, in a scratch folder, and opens its page.
//
//   import { expect, test } from "./harness.js";
//   test("prints", async ({ page, shop }) => {
//     await shop.drop("examples/list.csv");                  or { name, text }; the first drop zone
//     const file = await shop.download(page.getByRole("link", { name: "Print file" }));
//     shop.run("print", "list.csv", "-o", "own.pdf");        the command, in shop.folder
//     expect(file.bytes).toEqual(shop.read("own.pdf"));
//     await shop.inspect("print-done");                      axe and width, in each language
//   });
//
// `test.use({ settings: null })` starts without the shop's ids. MAILID names another binary, and
// SCREENSHOTS a folder for a picture of all that is inspected. An error in the console fails the test.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";

import { AxeBuilder } from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";

export { expect };

export const ROOT = path.resolve(import.meta.dirname, "../..");
const BINARY = process.env.MAILID ?? path.join(ROOT, "target/debug/mailid");
const SETTINGS = 'customer_id = 12345678\naccount_id = 81279\nbarcode_id = "12345"\n';
const LANGUAGES = { nl: "Nederlands", fr: "Français", en: "English" };

class Shop {
  constructor(page, folder) {
    this.page = page;
    this.folder = folder;
    const home = path.join(folder, "home");
    mkdirSync(home);
    const folders = { HOME: home, XDG_CONFIG_HOME: home, XDG_DATA_HOME: home, TMPDIR: home };
    folders.MAILID_MACHINE_FOLDER = path.join(folder, "machine");
    this.options = { cwd: folder, env: { ...process.env, ...folders, SOURCE_DATE_EPOCH: "1798761600" } };
  }

  /** Runs the command, and gives its status, stdout and stderr. */
  run(...args) {
    return spawnSync(BINARY, args, { ...this.options, encoding: "utf8" });
  }

  /** Runs a command as the page shows it. */
  runShown(line) {
    const script = `mailid() { "$0" "$@"; }; ${line}`;
    return spawnSync("sh", ["-c", script, BINARY], { ...this.options, encoding: "utf8" });
  }

  read(name) {
    return readFileSync(path.join(this.folder, name));
  }

  write(name, content) {
    writeFileSync(path.join(this.folder, name), content);
  }

  /** Each file is a path from the project's root, or { name, text }. The command finds a copy. */
  async drop(files, zone = this.page.locator(".drop").first()) {
    const chosen = [files].flat().map((file) => {
      const name = file.name ?? path.basename(file);
      const buffer = file.name ? Buffer.from(file.text) : readFileSync(path.resolve(ROOT, file));
      this.write(name, buffer);
      return { name, buffer, mimeType: "application/octet-stream" };
    });
    await zone.locator("input[type=file]").setInputFiles(chosen);
  }

  async download(link) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), link.click()]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  async switchTo(language) {
    const button = this.page.getByRole("button", { name: LANGUAGES[language], exact: true });
    await button.click();
    await expect(button).toHaveAttribute("aria-pressed", "true");
    await expect(this.page.locator("[aria-busy=true], .progress")).toHaveCount(0);
  }

  /** For what a switch of language draws again. It ends in English. */
  async inspect(name) {
    for (const language of Object.keys(LANGUAGES)) {
      await this.switchTo(language);
      await this.look(`${name}-${language}`);
    }
    await this.expectAccessible();
  }

  /** For what a switch would take away, such as a dialog or a failure. */
  async inspectAsItIs(name) {
    await this.look(name);
    await this.expectAccessible();
  }

  async look(name) {
    if (process.env.SCREENSHOTS) {
      await this.page.screenshot({ path: path.join(process.env.SCREENSHOTS, `${name}.png`) });
    }
    const overflow = await this.page.locator("html").evaluate((root) => root.scrollWidth - root.clientWidth);
    expect(overflow, `${name} is wider than the screen`).toBe(0);
  }

  async expectAccessible() {
    const { violations } = await new AxeBuilder({ page: this.page }).analyze();
    const grave = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    expect(grave.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html).join(" ")}`)).toEqual([]);
  }
}

export const test = base.extend({
  settings: [SETTINGS, { option: true }],
  flags: [[], { option: true }],

  shop: [
    async ({ page, settings, flags }, use) => {
      const shop = new Shop(page, mkdtempSync(path.join(tmpdir(), "mailid-test-")));
      if (settings !== null) {
        shop.write("mailid.toml", settings);
      }

      const errors = [];
      page.on("pageerror", (error) => errors.push(error.message));
      page.on("console", (message) => {
        // The browser also logs each refusal of the server, which the page then shows.
        if (message.type() === "error" && !message.text().startsWith("Failed to load resource")) {
          errors.push(message.text());
        }
      });

      shop.server = spawn(BINARY, ["ui", "--no-open", ...flags], shop.options);
      const ended = once(shop.server, "exit");
      try {
        [shop.address] = await Promise.race([once(createInterface(shop.server.stdout), "line"), ended]);
        expect(shop.server.exitCode, "mailid ui ended at once").toBeNull();
        await page.goto(shop.address);
        await use(shop);
      } finally {
        shop.server.kill("SIGINT");
        await ended;
        rmSync(shop.folder, { recursive: true });
      }
      expect(errors).toEqual([]);
    },
    { auto: true },
  ],
});
