import { readdirSync } from "node:fs";
import path from "node:path";

import { expect, ROOT, test } from "./harness.js";

const MAILING = ["examples/request.xml", "examples/response.xml"];
const inProject = (file) => path.join(ROOT, file);

/** Prints the example mailing, and gives its barcodes in print order. */
function printMailing(shop, ...flags) {
  const printed = shop.run("print", ...MAILING.map(inProject), "--manifest", "manifest.csv", ...flags);
  expect(printed.status, printed.stderr).toBe(0);
  return shop.read("manifest.csv").toString().match(/JJBEA\d+/g);
}

const made = (shop, name) => ({ name, text: shop.read(name) });
const label = (number, more = "") => `^XA^PW480^LL100^FO60,20^BY2^BCN,56,N^FD>:JJBEA>5${number}^FS${more}^XZ`;
const verdictOf = (page) => page.locator("#verify-verdict");
const start = (page) => page.getByRole("button", { name: "Verify", exact: true }).click();

async function dropToVerify(shop, files) {
  await shop.drop(files);
  await expect(shop.page.locator(".verify-files").first()).toContainText([files].flat().at(-1).name);
}

async function compareWith(shop, files) {
  await shop.page.getByLabel("Compare with").selectOption("files");
  const zone = shop.page.locator(".drop", { hasText: "manifest" });
  await shop.drop(files, zone);
  await expect(shop.page.locator(".card .verify-files li")).toHaveCount(files.length);
}

/** The shown command must write the bytes that each of these links gives. */
async function expectSameAsCommand(shop, status, ...names) {
  const files = [];
  for (const name of names) {
    files.push(await shop.download(shop.page.getByRole("link", { name })));
  }
  const ran = shop.runShown(await shop.page.locator(".command code").textContent());
  expect(ran.status, ran.stderr).toBe(status);
  for (const file of files) {
    expect(file.bytes.equals(shop.read(file.name)), file.name).toBe(true);
  }
  return files;
}

test.beforeEach(async ({ page }) => {
  await page.getByRole("link", { name: "Verify" }).click();
  await expect(page.getByRole("heading", { name: "Verify printed pieces" })).toBeVisible();
});

test("envelopes are held against their manifest, and the report is the command's", async ({ page, shop }) => {
  await shop.inspect("verify-empty");
  const barcodes = printMailing(shop, "--pieces", "1-3", "-o", "envelopes.pdf");
  await dropToVerify(shop, made(shop, "envelopes.pdf"));
  await compareWith(shop, [made(shop, "manifest.csv")]);
  await shop.inspect("verify-ready");

  await start(page);
  await expect(verdictOf(page)).toHaveText("Passed");
  await expect(page.locator(".verify-close-up")).toContainText(barcodes[0]);
  await expect(page.getByRole("row", { name: "Bottom margin" })).toContainText("Pass");
  await shop.inspect("verify-passed");
  await expectSameAsCommand(shop, 0, "Report");

  await page.getByRole("button", { name: "Page 1" }).focus();
  await page.keyboard.press("ArrowDown");
  await expect(page.locator(".verify-close-up")).toContainText(barcodes[1]);
  await page.reload();
  await expect(page.locator(".verify-close-up")).toContainText(barcodes[1]);

  await page.getByRole("button", { name: "Files and settings" }).click();
  await page.getByRole("button", { name: "Remove manifest.csv" }).click();
  await expect(page.locator(".card .verify-files")).toHaveCount(0);
  await compareWith(shop, MAILING);
  await shop.switchTo("nl");
  await page.getByRole("button", { name: "Verifiëren", exact: true }).click();
  await expect(page.locator(".verify-banner")).toContainText("37 zendingen ontbreken");
  const [report] = await expectSameAsCommand(shop, 1, "Rapport", "Ontbrekende zendingen");
  expect(report.bytes.toString()).toContain('<html lang="nl');
  await shop.inspect("verify-missing");
});

test("failures come first, with the fault marked, and a file's name stays text", async ({ page, shop }) => {
  const labels = Array.from({ length: 52 }, (_, index) => label(10123450000001 + index));
  labels[2] = label(10123450000003, "^FO34,30^GB10,30,10^FS");
  await dropToVerify(shop, { name: "R&amp;D l'été.zpl", text: labels.join("") });
  await page.getByRole("radio", { name: "Labels" }).check();

  await start(page);
  await expect(page.getByRole("alert")).toBeVisible();
  await shop.inspectAsItIs("verify-refused");

  await page.getByLabel("Resolution").fill("203");
  await start(page);
  await expect(page.locator(".verify-banner")).toContainText("1 page fails · 51 pages pass");
  await expect(page.getByRole("heading", { name: "R&amp;D l'été.zpl, page 3" })).toBeVisible();
  await expect(page.locator(".verify-list li").nth(1)).toContainText("Page 3");
  await expect(page.locator(".verify-measures tbody tr").first()).toHaveText(/Quiet zone left.*Fail/);
  await expect(page.locator('polygon[data-kind="ink"]')).toHaveCount(1);
  await expect(page.locator(".verify-facts")).toContainText("quiet-zone");
  await shop.inspect("verify-failed");
  await expectSameAsCommand(shop, 1, "Report");

  await page.getByRole("button", { name: "Later pages" }).click();
  await expect(page.locator(".verify-pager")).toContainText("51–52 of 52");
  await expect(page.locator(".verify-pictures")).toContainText("4 measures not judged");
});

test("pieces on a scanner's glass are outlined, each with its own verdict", async ({ page, shop, context }) => {
  test.slow();
  const barcodes = printMailing(shop, "--pieces", "1-2", "--template", "dl", "-o", "proof.png");
  const proofs = readdirSync(shop.folder).filter((name) => name.endsWith(".png")).sort();
  const [first, second] = proofs.map((name) => `data:image/png;base64,${shop.read(name).toString("base64")}`);

  // Ten pixels to the millimetre. The second envelope is printed a fifth too large.
  const scanner = await context.newPage();
  await scanner.setViewportSize({ width: 2970, height: 2900 });
  await scanner.setContent(`<body style="background:#333;margin:0">
    <img src="${first}" style="display:block;width:2200px;margin:120px 300px;rotate:2deg">
    <img src="${second}" style="display:block;width:2640px;margin:0 150px;rotate:-1deg">`);
  const scan = await scanner.screenshot();
  await scanner.close();

  await dropToVerify(shop, { name: "glass.png", text: scan });
  await page.getByLabel("Resolution").fill("254");
  await start(page);
  const pieces = page.locator('polygon[data-kind="piece"]');
  // A debug build is slow on so many pixels.
  await expect(pieces).toHaveCount(2, { timeout: 150_000 });
  await expect(pieces.last()).toHaveAttribute("data-judgement", "fail");
  await expect(page.locator(".verify-close-up")).toContainText(barcodes[1]);
  await shop.inspectAsItIs("verify-glass");

  await page.locator('polygon[data-kind="barcode"]').first().click();
  await expect(page.locator(".verify-close-up")).toContainText(barcodes[0]);
  await expect(page.getByRole("row", { name: "Module" })).not.toContainText("Fail");
});

test("a picture without a scale is not judged, and nothing on it looks passed", async ({ page, shop, context }) => {
  printMailing(shop, "--pieces", "1", "--template", "dl", "-o", "proof.png");
  // A browser's JPEG states no resolution, like a photograph.
  const camera = await context.newPage();
  await camera.setViewportSize({ width: 2400, height: 1800 });
  const proof = `data:image/png;base64,${shop.read("proof.png").toString("base64")}`;
  await camera.setContent(`<body style="background:#554"><img src="${proof}" style="width:2100px;margin:300px 120px;rotate:3deg">`);
  const photo = await camera.screenshot({ type: "jpeg", quality: 90 });
  await camera.close();

  await dropToVerify(shop, { name: "photo.jpg", text: photo });
  await start(page);
  await expect(verdictOf(page)).toHaveText("Not judged", { timeout: 150_000 });
  await expect(page.locator('polygon[data-kind="barcode"]')).toHaveAttribute("data-judgement", "not-judged");
  await expect(page.locator('[data-judgement="pass"]')).toHaveCount(0);
  await shop.inspectAsItIs("verify-not-judged");
});

test("a long run can be cancelled, and leaves the files ready", async ({ page, shop }) => {
  await dropToVerify(shop, { name: "long.zpl", text: label(10123450000001).repeat(50_000) });
  await page.getByLabel("Resolution").fill("203");
  await start(page);
  await expect(page.locator(".progress progress")).toHaveAttribute("value", /./);
  await shop.inspectAsItIs("verify-working");

  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByText("Cancelled.")).toBeVisible();
  await expect(page.locator(".verify-files")).toContainText("long.zpl");
});

test("a hand scanner is told whose piece it is, and its log survives a reload", async ({ page, shop }) => {
  const barcodes = printMailing(shop, "-o", "envelopes.pdf");
  await page.getByRole("button", { name: "Hand scanner" }).click();
  await compareWith(shop, [...MAILING, made(shop, "manifest.csv")]);
  await expect(page.locator(".figures")).toContainText("0 of 40");
  await shop.inspect("scanner-empty");

  const last = page.locator(".verify-last");
  const typed = [];
  async function scan(text, title, end = "Enter") {
    await page.getByLabel("Scan a barcode").fill(text);
    await page.keyboard.press(end);
    await expect(last.getByRole("heading")).toHaveText(title);
    typed.push(text);
  }

  await scan(`]C0${barcodes[0]}`, "First scan");
  await expect(last).toContainText("Piece 1 of this mailing");
  await expect(last.locator(".address")).toContainText(/\d{4} \p{L}/u);
  await shop.inspect("scanner-new");

  await scan(barcodes[0], "Twice in a row", "Tab");
  const onAzerty = barcodes[1].replace("A", "Q").replace(/\d/g, (digit) => "à&é\"'(§è!ç"[digit]);
  await scan(onAzerty, "First scan");
  await expect(last).toContainText(barcodes[1]);
  await scan("NOREAD", "Unreadable");
  await shop.inspect("scanner-unreadable");
  await scan("JJBEA10999990000001", "Not of this mailing");
  await shop.inspect("scanner-foreign");

  await page.reload();
  await expect(page.getByLabel("Scan a barcode")).toBeFocused();
  await scan(barcodes[0], "Seen before");
  await expect(last).toContainText("scan 1.");
  await shop.inspect("scanner-doubled");
  await page.getByRole("button", { name: "Undo last scan" }).click();
  await expect(last).toContainText("Not of this mailing");
  typed.pop();

  // A scanner does not wait for the page.
  await page.keyboard.type(barcodes.slice(2, 38).join("\n") + "\n");
  typed.push(...barcodes.slice(2, 38));
  await expect(page.locator(".figures")).toContainText("38 of 40");

  const log = await shop.download(page.getByRole("link", { name: "Download the log" }));
  expect(log.bytes.toString()).toBe(typed.join("\r\n") + "\r\n");
  shop.write(log.name, log.bytes);
  await page.getByRole("button", { name: "Check the stack" }).click();
  await expect(page.locator(".verify-banner")).toContainText("2 pieces missing");
  const [missing] = await expectSameAsCommand(shop, 1, "Missing pieces", "Report");
  expect(missing.bytes.toString()).toBe(barcodes.slice(38).join("\n") + "\n");
  await shop.inspect("scanner-checked");

  await page.getByRole("button", { name: "New stack" }).click();
  await shop.inspectAsItIs("scanner-clear");
  await page.getByRole("button", { name: "Forget all scans" }).click();
  await expect(page.locator(".figures")).toContainText("0 of 40");
});

test("the open mailing is compared with unless another is chosen", async ({ page, shop }) => {
  const [barcode] = printMailing(shop, "--pieces", "7", "-o", "envelopes.pdf");
  await shop.drop(MAILING);
  await expect(page.locator(".verify-files li")).toHaveCount(2);
  const api = new URL("api/state/", page.url()).href;
  const { files } = await page.evaluate(async (address) => (await fetch(`${address}verify`)).json(), api);
  const opened = { method: "POST", body: JSON.stringify({ request: files[0], response: files[1] }) };
  await page.evaluate(([address, request]) => fetch(`${address}mailing`, request).then(() => null), [api, opened]);

  await page.getByRole("button", { name: "Hand scanner" }).click();
  await expect(page.getByLabel("Compare with")).toHaveValue("mailing");
  await page.getByLabel("Scan a barcode").fill(barcode);
  await page.keyboard.press("Enter");
  await expect(page.locator(".verify-last")).toContainText("Piece 7 of this mailing");

  await page.getByLabel("Compare with").selectOption("nothing");
  await expect(page.locator(".verify-last")).toHaveAttribute("data-judgement", "not-judged");
});
