import { expect, test } from "./harness.js";

const tab = (page, name) => page.locator(".tabs").getByRole("link", { name });

test.describe("first use", () => {
  test.use({ settings: null });

  test("asks for the ids once, by keyboard, and saves them for the command", async ({ page, shop }) => {
    await expect(page.getByRole("heading", { name: "Welcome to mailid" })).toBeVisible();
    await shop.inspect("welcome");

    await page.getByLabel("Customer id").focus();
    await page.keyboard.type("12345678");
    await page.keyboard.press("Tab");
    await page.keyboard.type("81279");
    await page.keyboard.press("Tab");
    await page.keyboard.type("1234\n");
    await expect(page.getByRole("alert")).toHaveText("The barcode id has exactly 5 digits.");
    await shop.inspectAsItIs("welcome-wrong-id");

    await page.keyboard.type("5\n");
    await expect(page.getByRole("navigation", { name: "Steps" })).toBeVisible();
    expect(shop.read("home/mailid/mailid.toml").toString()).toContain('barcode_id = "12345"');

    await page.reload();
    await expect(page.getByRole("navigation", { name: "Steps" })).toBeVisible();
    await page.getByRole("button", { name: "Your bpost ids" }).click();
    await expect(page.getByRole("dialog").getByLabel("Account id")).toHaveValue("81279");
    await shop.inspectAsItIs("ids-dialog");
  });

  test("offers the sample without any ids", async ({ page, shop }) => {
    await page.getByRole("button", { name: "Try the sample" }).click();
    await expect(page.getByRole("navigation", { name: "Steps" })).toBeVisible();

    const state = await page.request.get(`${shop.address}api/state/mailing`);
    expect(await state.text()).toMatch(/list\.csv|request\.xml/);
  });
});

test.describe("in a French browser", () => {
  test.use({ locale: "fr-BE" });

  test("the page is French until it is switched, also after a reload", async ({ page, shop }) => {
    await tab(page, "Vérifier").click();
    await shop.switchTo("nl");
    await page.reload();
    await expect(tab(page, "Verifiëren")).toHaveAttribute("aria-current", "page");
    await expect(page.locator("html")).toHaveAttribute("lang", "nl");
  });

  test.describe("with --lang", () => {
    test.use({ flags: [["--lang", "en"], { scope: "test" }] });

    test("the flag wins", async ({ page }) => {
      await expect(tab(page, "Verify")).toBeVisible();
    });
  });
});

test("a new mailing forgets the old one only when that is confirmed", async ({ page, shop }) => {
  const address = `${shop.address}api/state/mailing`;
  const kept = async () => (await (await page.request.get(address)).json()).mark;
  await page.request.post(address, { data: { mark: "old" } });

  await page.getByRole("button", { name: "New mailing" }).click();
  await shop.inspectAsItIs("new-mailing");
  await page.keyboard.press("Escape");
  expect(await kept()).toBe("old");

  await page.getByRole("button", { name: "New mailing" }).click();
  await page.getByRole("button", { name: "Close and start anew" }).click();
  await expect.poll(kept).toBeUndefined();
});

test("names and findings stay text", async ({ page, shop }) => {
  const markup = "<img src=x onerror=alert(1)>";
  await expect(page.locator(".steps")).toBeVisible();
  await page.evaluate(async (text) => {
    const load = (name) => import(new URL(`common/${name}.js`, location.href));
    const [{ dropZone }, { downloadLink }, { findingsList }] = await Promise.all(["drop", "controls", "findings"].map(load));
    const places = [{ file: text, cell: "C4", value: text, limit: text }];
    const finding = { code: "MID-4000", severity: "error", message: text, remedy: text, count: 9, places };

    const main = document.querySelector("main");
    const onFiles = ([file]) => main.append(downloadLink(file, text), findingsList([finding]));
    main.replaceChildren(dropZone({ label: "List", onFiles }));
  }, markup);

  await shop.drop({ name: "Zoë & <b>.csv", text: "An Maes" });
  await expect(page.locator(".places li").first()).toHaveText(`${markup}, cell C4 · ${markup} · limit: ${markup}`);
  await expect(page.locator("main img, main b")).toHaveCount(0);

  const file = await shop.download(page.locator(".download"));
  expect([file.name, file.bytes.toString()]).toEqual(["Zoë & _b_.csv", "An Maes"]);
});

test("a command is copied as it is, however its line breaks", async ({ page }) => {
  const command = `mailid print 'Zoë  Maes.csv' ${"--template a4-labels-14 ".repeat(12)}-o out.pdf`;
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await expect(page.locator(".steps")).toBeVisible();
  await page.evaluate(async (text) => {
    const { commandBox } = await import(new URL("common/command.js", location.href));
    document.querySelector("main").replaceChildren(commandBox(text));
  }, command);
  const copied = () => page.evaluate(() => navigator.clipboard.readText());

  await page.getByRole("button", { name: "Copy" }).click();
  await expect.poll(copied).toBe(command);

  await page.evaluate(() => navigator.clipboard.writeText(""));
  await page.locator(".command code").click();
  await page.keyboard.press("Control+C");
  await expect.poll(copied).toBe(command);
});

test("says so when the server has stopped", async ({ page, shop }) => {
  await expect(page.locator(".steps")).toBeVisible();
  shop.server.kill("SIGINT");
  await expect.poll(() => shop.server.exitCode).toBe(0);

  await page.getByRole("button", { name: "Your bpost ids" }).click();
  await expect(page.getByRole("alert")).toContainText("mailid does not answer");
  await shop.inspectAsItIs("stopped");
});
