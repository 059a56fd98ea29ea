import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";

import { expect, ROOT, test } from "./harness.js";

const example = (name) => path.join(ROOT, "examples", name);
const BRANDED = readFileSync(example("branded.toml"), "utf8");

test.beforeEach(async ({ page }) => {
  await page.getByRole("link", { name: "Template", exact: true }).click();
  await expect(page.getByRole("heading", { name: "Make a template" })).toBeVisible();
});

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const stock = (page, name) => page.locator(`.template-stock[value="${name}"]`);
const settled = (page) => expect(page.locator(".template-editor:not([data-drawing])")).toBeVisible();
const verdict = (page) => page.getByRole("region", { name: "bpost's rules" });
const number = async (page, label) => Number(await page.getByLabel(label).inputValue());

/** Holds the button down until `meanwhile` is done. */
async function drag(page, target, paperWidth, [right, down], meanwhile) {
  const pixelsPerMm = (await page.locator(".template-paper").boundingBox()).width / paperWidth;
  const box = await target.boundingBox();
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];

  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + right * pixelsPerMm, y + down * pixelsPerMm, { steps: 12 });
  await meanwhile?.();
  await page.mouse.up();
  await settled(page);
}

async function type(page, label, text) {
  await page.getByLabel(label).fill(text);
  await page.keyboard.press("Enter");
  await settled(page);
}

/** Leaves the download in the shop's folder, unzipped, and the dialog open. */
async function save(page, shop) {
  await press(page, "Save template");
  const file = await shop.download(page.getByRole("link", { name: /^Download the template/ }));
  shop.write(file.name, file.bytes);
  if (file.name.endsWith(".zip")) {
    expect(spawnSync("unzip", ["-o", file.name], { cwd: shop.folder }).status).toBe(0);
  }
  return file;
}

test("a rule is broken and mended, and the command prints with the download", async ({ page, shop }) => {
  await shop.inspect("template-start");
  await stock(page, "c4").click();
  await expect(verdict(page)).toContainText("No rule is broken");
  const block = page.getByRole("button", { name: "Address block" });

  // Bars of 10 mm start at 118 mm, on an envelope of 229 mm whose lowest 30 mm must stay clear.
  await drag(page, block, 324, [0, 73], () => expect(verdict(page)).toContainText(/(One rule is|\d rules are) broken/));
  expect(await number(page, "From the top")).toBeCloseTo(191, 0);
  await expect(verdict(page)).toContainText("30 mm");
  await shop.inspect("template-broken");

  await press(page, "Undo");
  await expect(page.getByLabel("From the top")).toHaveValue("118");
  await expect(verdict(page)).toContainText("No rule is broken");
  await press(page, "Redo");
  await expect(verdict(page)).toContainText("30 mm");
  await type(page, "From the top", "110,5");
  await expect(verdict(page)).toContainText("No rule is broken");

  await block.focus();
  for (const key of ["ArrowLeft", "ArrowLeft", "Shift+ArrowLeft"]) {
    await page.keyboard.press(key);
  }
  await drag(page, block.locator("[data-handle=e]"), 324, [10, 0]);
  expect(await number(page, "Width")).toBeCloseTo(120, 0);

  await page.locator(".template-tools input[type=file]").setInputFiles(example("logo.png"));
  await expect(page.getByRole("button", { name: "Logo: logo.png" })).toBeFocused();
  await press(page, "Text");
  await expect(page.getByRole("textbox", { name: "Text", exact: true })).toBeFocused();
  await page.keyboard.insertText('Drukkerij "Voorbeeld" <b>\n9000 Gent');
  await settled(page);
  await shop.inspect("template-text");

  await page.reload();
  const file = await save(page, shop);
  await shop.inspectAsItIs("template-save");
  expect(file.name).toBe("our-c4.zip");
  expect(shop.read("logo.png")).toEqual(readFileSync(example("logo.png")));
  const toml = shop.read("our-c4.toml").toString();
  expect(toml).toContain("from the top down.\n[block]\nx = 174\ny = 110.5\n");

  for (const name of ["request.xml", "response.xml"]) {
    shop.write(name, readFileSync(example(name)));
  }
  const printed = shop.runShown(await page.locator("dialog .command code").textContent());
  expect(printed.status, printed.stderr).toBe(0);
  const text = spawnSync("pdftotext", ["print.pdf", "-"], { cwd: shop.folder, encoding: "utf8" }).stdout;
  expect(text.split('Drukkerij "Voorbeeld" <b>')).toHaveLength(41);

  await press(page, "Close");
  await press(page, "Other template");
  await press(page, "Close this template");
  await shop.drop({ name: file.name, text: file.bytes });
  await page.getByRole("button", { name: "Logo: logo.png" }).press("Delete");
  await expect(page.locator(".template-frame.picture")).toHaveCount(0);
  expect((await save(page, shop)).name).toBe("our-c4.toml");
});

test("a window moves, and a value that cannot be is refused", async ({ page, shop }) => {
  await stock(page, "a4-window-right").click();
  await page.getByRole("button", { name: "Window", exact: true }).press("Shift+ArrowDown");
  await expect(page.getByLabel("From the top")).toHaveValue("45");
  await expect(verdict(page)).toContainText("One rule is broken");
  await shop.inspect("template-window");
  await page.keyboard.press("Control+z");
  await expect(verdict(page)).toContainText("No rule is broken");

  await page.getByLabel("Part", { exact: true }).selectOption("Address block");
  await type(page, "Width", "wide");
  await expect(page.getByRole("alert")).toContainText("“wide” is not a number");
  await type(page, "Width", "0");
  await expect(page.getByRole("alert")).toContainText("block.width is 0");
  await expect(page.getByLabel("Width")).toHaveValue("84");
  await shop.inspectAsItIs("template-refused");
});

test("a dropped template gets no file from the disk", async ({ page, shop }) => {
  await shop.drop({ name: "theirs.toml", text: BRANDED.replace("[block]", "[blok]") });
  await expect(page.getByRole("alert")).toContainText("blok");
  await shop.inspectAsItIs("template-unreadable");

  await shop.drop({ name: "theirs.toml", text: BRANDED.replace("logo.png", example("logo.png")) });
  await expect(page.getByRole("heading", { name: "theirs.toml needs one more file" })).toBeVisible();
  await shop.inspect("template-missing");

  await shop.drop({ name: "notes.png", text: "no picture" });
  await expect(page.getByRole("alert")).toContainText("notes.png");
  await shop.drop("examples/logo.png");
  await expect(verdict(page)).toContainText("No rule is broken");
  await shop.inspect("template-dropped");

  await save(page, shop);
  expect(shop.read("theirs.toml").toString()).toBe(BRANDED);
});

test("it shows a list's longest address", async ({ page, shop }) => {
  const rows = ["An Maes;Meir 1", "Bart Van den Abeele-Vanderstraeten;Meir 2", "Cas Smet;Meir 3"];
  const text = `name;street;postcode;city\n${rows.map((row) => `${row};2000;Antwerpen\n`).join("")}`;
  await page.getByRole("link", { name: "Mailing", exact: true }).click();
  await expect(page.locator(".steps")).toBeVisible();
  await shop.drop({ name: "members.csv", text });
  await expect(page.getByText("An Maes").first()).toBeVisible();

  await page.getByRole("link", { name: "Template", exact: true }).click();
  await stock(page, "dl").click();
  await expect(verdict(page)).toContainText("piece 2 of 3");
  await type(page, "Width", "20");
  await expect(verdict(page)).toContainText("One rule is broken");
  await shop.inspect("template-narrow");
});

test("the mailing prints on it, with the bytes of the command", async ({ page, shop }) => {
  await page.getByRole("link", { name: "Mailing", exact: true }).click();
  await page.locator("[data-step=answer]").click();
  await expect(page.getByRole("heading", { name: "bpost's answer" })).toBeVisible();
  await shop.drop(["examples/request.xml", "examples/response.xml"]);
  await press(page, "See the proofs");

  await page.getByRole("link", { name: "Template", exact: true }).click();
  await stock(page, "c4").click();
  await expect(verdict(page)).toContainText(/longest address: piece \d+ of 40/);
  await type(page, "From the left", "170");
  await save(page, shop);
  await press(page, "Close");
  await press(page, "Use for the mailing");
  await expect(page.getByLabel("Stock", { exact: true })).toHaveValue("own");

  await page.locator("[data-step=print]").click();
  await page.getByRole("button", { name: /40 pieces/ }).click();
  const printed = await shop.download(page.locator("a.download").first());
  const command = await page.locator(".command code").textContent();
  expect(command).toContain("--template our-c4.toml");
  expect(shop.runShown(command).status).toBe(0);
  expect(printed.bytes.equals(shop.read(printed.name))).toBe(true);
});
