// From a dropped list to the file for bpost.

import { readFileSync, rmSync } from "node:fs";
import path from "node:path";

import { expect, ROOT, test } from "./harness.js";

const FAULTY = {
  name: "klanten.csv",
  text: `Klant;Naam;Straat;Nr;Bus;Postcode;Gemeente;Opmerking
007;An Maes;Meir;1;001;2000;Antwerpen;=1+1
008;Jo Claes;Meir;01-Mar;;2000;Antwerpen;<b>vet</b>
009;Els Wouters;Veldstraat;3;;#N/A;Gent;
010;Zoé Léonard;Rue Haute;4;;10;Bruxelles;
`,
};

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const goTo = (page, step) => page.locator(`[data-step=${step}]`).click();
const figure = (page, name) => page.locator(".figures div", { hasText: name }).locator("dd");
const firstAddress = (page) => page.locator(".address").first();

/** A PDF with one A4 page for each name, and the address where a window on the right shows it. */
function lettersTo(names) {
  const kids = names.map((_, at) => `${4 + 2 * at} 0 R`).join(" ");
  const objects = [
    "<</Type/Catalog/Pages 2 0 R>>",
    `<</Type/Pages/Kids[${kids}]/Count ${names.length}>>`,
    "<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>",
    ...names.flatMap((name, at) => {
      const text = `BT /F 10 Tf 12 TL 330 670 Td (${name}) Tj (Meir ${at + 1}) ' (2000 Antwerpen) ' ET`;
      const page = `<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Resources<</Font<</F 3 0 R>>>>/Contents ${5 + 2 * at} 0 R>>`;
      return [page, `<</Length ${text.length}>>\nstream\n${text}\nendstream`];
    }),
  ];

  let pdf = "%PDF-1.4\n";
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  objects.forEach((object, at) => {
    table += `${String(pdf.length).padStart(10, "0")} 00000 n \n`;
    pdf += `${at + 1} 0 obj\n${object}\nendobj\n`;
  });
  return `${pdf}${table}trailer\n<</Size ${objects.length + 1}/Root 1 0 R>>\nstartxref\n${pdf.length}\n%%EOF\n`;
}

/** Numbers the mailing, and holds the download against what the shown command writes. */
async function numberAndCompare(page, shop) {
  await page.getByLabel("Delivery date").fill("2027-01-15");
  await page.getByRole("button", { name: "Number the mailing" }).dblclick();
  const file = await shop.download(page.getByRole("link", { name: "File for bpost" }));

  // In a ledger of its own, the command gives the first numbers too.
  const ran = shop.runShown(`${await page.locator(".command code").textContent()} --ledger own.db`);
  expect(ran.status, ran.stderr).toBe(0);
  expect(file.bytes.equals(shop.read(file.name))).toBe(true);
  rmSync(path.join(shop.folder, file.name));
  return file.bytes.toString("latin1");
}

test("a faulty list is corrected, and numbered once as the command does it", async ({ page, shop }) => {
  await shop.inspect("list-empty");
  await shop.drop(FAULTY);
  await expect(firstAddress(page)).toHaveText("An Maes Meir 1 bus 001 2000 Antwerpen");
  await page.getByLabel("Column Opmerking is taken for").selectOption("Own field 70");
  await expect(page.locator(".command code")).toContainText("COMP70=Opmerking");
  await shop.inspect("list-columns");

  await press(page, "Next");
  await expect(figure(page, "With errors")).toHaveText("2");
  await shop.inspect("list-rows");
  await goTo(page, "number");
  await page.getByLabel("Delivery date").fill("2027-01-15");
  await press(page, "Number the mailing");
  await expect(page.getByRole("alert")).toContainText("cannot go on");
  await shop.inspectAsItIs("list-number-refused");

  await press(page, "Go to the faulty rows");
  await page.getByLabel("Nr, row 3").fill("1/3");
  await page.keyboard.press("Enter");
  await expect(figure(page, "With errors")).toHaveText("1");
  await expect(page.getByLabel("Nr, row 3")).toBeFocused();
  await press(page, "Leave out the row with an error");
  await expect(figure(page, "With errors")).toHaveText("0");

  await page.reload();
  await expect(page.getByLabel("Nr, row 3")).toHaveValue("1/3");
  await expect(figure(page, "Left out")).toHaveText("1");
  await shop.inspect("list-rows-corrected");

  const corrected = await shop.download(page.getByRole("button", { name: "Download the corrected list" }));
  const lines = corrected.bytes.toString().split("\n");
  expect(lines.slice(1, 3)).toEqual([
    "007;An Maes;Meir;1;001;2000;Antwerpen;'=1+1;",
    "008;Jo Claes;Meir;1/3;;2000;Antwerpen;<b>vet</b>;",
  ]);
  expect(lines[3]).toMatch(/^010;Zoé Léonard;/);
  shop.write(corrected.name, corrected.bytes);

  await press(page, "Next");
  await page.getByLabel("Mode").selectOption("Test");
  await page.getByLabel("Ask for Round & Sequence").check();
  await shop.inspect("list-number");
  const request = await numberAndCompare(page, shop);
  expect(request.match(/10123450\d{6}/g)).toEqual(["10123450000001", "10123450000002", "10123450000003"]);
  expect(request).toContain("RS3");
  expect(request).not.toContain("Wouters");

  await page.reload();
  await expect(page.getByText("3 pieces are numbered, as a test.")).toBeVisible();
  const newLedger = page.locator(".finding", { hasText: "other accounts and scheduled tasks" });
  await expect(newLedger).toContainText(path.join(shop.folder, "home/mailid/ledger.sqlite"));
  await expect(newLedger).toContainText("mailid ledger --share");
  await shop.inspect("list-numbered");
  await goTo(page, "rows");
  await expect(page.getByLabel("Nr, row 3")).toBeDisabled();

  // The ledger knows the same list for the same day.
  await goTo(page, "number");
  await press(page, "Change and number again");
  await press(page, "Set the file aside");
  await page.getByLabel("Mode").selectOption("Production");
  expect((await numberAndCompare(page, shop)).match(/10123450\d{6}/)[0]).toBe("10123450000001");
});

test("a correction that is typed just before Next is checked", async ({ page, shop }) => {
  await shop.drop(FAULTY);
  await press(page, "Next");
  await page.getByLabel("Nr, row 3").fill("1/3");
  await press(page, "Next");
  await expect(figure(page, "Left out")).toHaveText("0");
  await expect(page.locator(".progress")).toHaveCount(0);

  await goTo(page, "rows");
  await expect(figure(page, "With errors")).toHaveText("1");
});

test("a doubt about the columns is settled on the page", async ({ page, shop }) => {
  await shop.drop({ name: "two.csv", text: "name,street,postcode,postcode,city\nAn Maes,Meir 1,9000,2000,Antwerpen\n" });
  await expect(page.getByRole("img", { name: "In doubt" })).toHaveCount(2);
  await expect(page.getByRole("button", { name: "Next" })).toBeDisabled();
  await expect(page.getByLabel("Column postcode is taken for").nth(1)).toHaveValue("");
  await shop.inspect("list-columns-doubt");

  await page.getByLabel("Column postcode is taken for").nth(1).selectOption("Postcode");
  await expect(firstAddress(page)).toHaveText("An Maes Meir 1 2000 Antwerpen");
  await press(page, "Next");
  await expect(page.getByText("No row has a fault")).toBeVisible();
  await shop.inspect("list-rows-none");

  await press(page, "Next");
  await page.getByLabel("Format of the file").selectOption("xlsx");
  await numberAndCompare(page, shop);
});

test("a workbook's worksheet is chosen, and its rows come a page at a time", async ({ page, shop }) => {
  const row = (...cells) => `<Row>${cells.map((cell) => `<Cell><Data ss:Type="String">${cell}</Data></Cell>`).join("")}</Row>`;
  const sheet = (name, rows) =>
    `<Worksheet ss:Name="${name}"><Table>${row("Naam", "Straat", "Postcode", "Gemeente")}${rows.join("")}</Table></Worksheet>`;
  const many = Array.from({ length: 90 }, (_, at) => row(`Jo Claes${at}`, `Meir ${at + 1}`, at % 3 ? "2000" : "#N/A", "Antwerpen"));
  const space = "urn:schemas-microsoft-com:office:spreadsheet";
  const sheets = sheet("Oud", [row("An Maes", "Veldstraat 1", "9000", "Gent")]) + sheet("Nieuw", many);
  await shop.drop({ name: "leden.xml", text: `<?xml version="1.0"?><Workbook xmlns="${space}" xmlns:ss="${space}">${sheets}</Workbook>` });

  await expect(page.getByLabel("Worksheet", { exact: true })).toHaveValue("");
  await shop.inspect("list-worksheets");
  await page.getByLabel("Worksheet", { exact: true }).selectOption("Nieuw");
  await expect(firstAddress(page)).toContainText("Jo Claes1");

  await press(page, "Next");
  await expect(page.locator("tbody[data-line]")).toHaveCount(20);
  await shop.inspect("list-rows-many");
  await press(page, "Later rows");
  await expect(page.locator("tbody[data-line]")).toHaveCount(10);
  await press(page, "Leave out the 30 rows with errors");
  await expect(figure(page, "With errors")).toHaveText("0");

  const corrected = await shop.download(page.getByRole("button", { name: "Download the corrected list" }));
  expect(corrected.name).toBe("leden-corrected.xlsx");
  shop.write(corrected.name, corrected.bytes);
  await press(page, "Next");
  expect((await numberAndCompare(page, shop)).match(/10123450\d{6}/g)).toHaveLength(60);
});

test("letters are counted and numbered without columns or rows", async ({ page, shop }) => {
  await shop.drop({ name: "brieven.pdf", text: lettersTo(["An Maes", "Jo Claes", "Els Wouters"]) });

  await expect(figure(page, /^Letters/)).toHaveText("3");
  await expect(page.locator("[data-step=columns]")).toBeDisabled();
  await shop.inspect("list-letters");

  const startText = page.getByLabel("Text that starts a letter");
  await startText.fill("on no page");
  await startText.press("Enter");
  await expect(page.locator(".finding.error").first()).toBeVisible();
  await shop.inspect("list-letters-failing");
  await startText.fill("");
  await startText.press("Enter");
  await expect(figure(page, /^Letters/)).toHaveText("3");

  await press(page, "Next");
  await numberAndCompare(page, shop);
});

test("a response waits for its request, and the two skip the numbering", async ({ page, shop }) => {
  await shop.drop({ name: "foto.png", text: readFileSync(path.join(ROOT, "examples/logo.png")) });
  await expect(page.locator(".finding.error")).toBeVisible();
  await shop.inspect("list-unreadable");

  await shop.drop("examples/response.xml");
  await expect(page.getByText("Drop the file that you sent to bpost")).toBeVisible();
  await shop.drop("examples/request.xml");
  await expect(page.locator("[data-step=file]")).toHaveClass(/done/);
  await expect(page.locator("[data-step=number]")).toBeDisabled();

  const state = await (await page.request.get(`${shop.address}api/state/mailing`)).json();
  expect([state.request.name, state.response.name]).toEqual(["request.xml", "response.xml"]);
  await goTo(page, "file");
  await shop.inspect("list-answered");
});
