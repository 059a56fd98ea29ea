// A mailing from bpost's answer on: proofs, the run and reprints.

import { readFileSync } from "node:fs";
import path from "node:path";

import { expect, ROOT, test } from "./harness.js";

const SAMPLE = ["examples/request.xml", "examples/response.xml"];
const example = (name, encoding) => readFileSync(path.join(ROOT, "examples", name), encoding);

/** The sample's pieces in print order, from a file that mailid did not make. */
const PIECES = example("expected.tsv", "utf8").trim().split("\n").map((row) => {
  const [, barcode, , ...address] = row.split("\t");
  return { barcode, address };
});

const step = (page, id) => page.locator(`[data-step=${id}]`);
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const link = (page, name) => page.getByRole("link", { name });
const proofOf = (page, position) => page.getByRole("img", { name: new RegExp(`^Proof of piece ${position}:`) });

async function dropFiles(page, shop, files) {
  await step(page, "answer").click();
  await expect(page.getByRole("heading", { name: "bpost's answer" })).toBeVisible();
  await shop.drop(files);
}

async function openProofs(page, shop, files = SAMPLE) {
  await dropFiles(page, shop, files);
  await press(page, "See the proofs");
  await expect(proofOf(page, 1)).toBeVisible();
}

async function choose(page, label, value) {
  await page.getByLabel(label, { exact: true }).selectOption(value);
  await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
}

/** Runs the command that is shown, and holds each download against its file of that name. */
async function downloadsAsByCommand(page, shop, status = 0) {
  const ran = shop.runShown(await page.locator(".command code").textContent());
  expect(ran.status, ran.stderr).toBe(status);

  const names = [];
  for (const offered of await page.locator("a.download").all()) {
    const { name, bytes } = await shop.download(offered);
    expect(bytes.equals(shop.read(name)), `${name} has the command's bytes`).toBe(true);
    names.push(name);
  }
  return names;
}

function barcodesInManifest(shop, name) {
  return shop.read(name).toString().match(/JJBEA\d+/g);
}

function numberedList(rows, nameOf = (row) => `An Maes ${row}`) {
  const each = Array.from({ length: rows }, (_, index) => {
    const row = index + 1;
    return `${nameOf(row)},Meir ${(row % 900) + 1},2000,Antwerpen,1012345${String(row).padStart(7, "0")},A-M1-W1`;
  });
  return { name: "numbered.csv", text: ["name,street,postcode,city,midnumber,pscode", ...each].join("\n") };
}

/** So many A4 pages that say only their number. */
function lettersOf(pages) {
  const objects = ["<</Type/Catalog/Pages 2 0 R>>", "", "<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>"];
  const kids = [];
  for (let page = 1; page <= pages; page += 1) {
    const text = `BT /F 12 Tf 72 400 Td (Dear reader, this is letter ${page}.) Tj ET`;
    objects.push(`<</Length ${text.length}>>stream\n${text}\nendstream`);
    objects.push(`<</Type/Page/Parent 2 0 R/MediaBox[0 0 595.28 841.89]/Resources<</Font<</F 3 0 R>>>>/Contents ${objects.length} 0 R>>`);
    kids.push(`${objects.length} 0 R`);
  }
  objects[1] = `<</Type/Pages/Count ${pages}/Kids[${kids.join(" ")}]>>`;

  let text = "%PDF-1.4\n";
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [index, object] of objects.entries()) {
    table += `${String(text.length).padStart(10, "0")} 00000 n \n`;
    text += `${index + 1} 0 obj\n${object}\nendobj\n`;
  }
  const trailer = `trailer\n<</Size ${objects.length + 1}/Root 1 0 R>>\nstartxref\n${text.length}\n%%EOF\n`;
  return { name: "letters.pdf", text: text + table + trailer };
}

test("goes from bpost's answer to the command's print file and paperwork", async ({ page, shop }) => {
  await step(page, "answer").click();
  await expect(step(page, "proof")).toBeDisabled();
  await shop.inspect("run-answer-empty");

  await shop.drop(SAMPLE.toReversed());
  await expect(page.getByText("bpost has accepted the mailing.")).toBeVisible();
  await expect(page.getByText("bpost gives 40 sequence references")).toBeVisible();
  await shop.inspect("run-answer");

  await press(page, "See the proofs");
  await expect(proofOf(page, 1)).toHaveAccessibleName(`Proof of piece 1: ${PIECES[0].address.join(", ")}`);
  await shop.inspect("run-proof");

  await press(page, "Go on to print");
  await page.getByLabel("A separator in front of each bundle").check();
  await shop.inspect("run-print-empty");
  await page.getByRole("button", { name: "Print 40 pieces" }).dblclick();
  await expect(link(page, "Print file (PDF)")).toBeFocused();

  await page.reload();
  await expect(link(page, "Print file (PDF)")).toBeVisible();
  await shop.inspect("run-print");
  expect(await downloadsAsByCommand(page, shop)).toEqual(["request-print.pdf", "request-manifest.csv", "request-job-sheet.pdf"]);
  expect(barcodesInManifest(shop, "request-manifest.csv")).toEqual(PIECES.map(({ barcode }) => barcode));
  const verified = shop.run("verify", "request-print.pdf", "--against", "request-manifest.csv");
  expect(verified.status, verified.stderr).toBe(0);

  await page.getByLabel("Last sheet first").check();
  await expect(page.locator("a.download")).toHaveCount(0);
});

test("pages through proofs, finds a name, and gives the command's proof", async ({ page, shop }) => {
  await openProofs(page, shop);
  await press(page, "Next piece (Page Down)");
  await page.keyboard.press("PageDown");
  await expect(proofOf(page, 3)).toBeVisible();

  const find = page.getByLabel("Find a piece");
  await find.fill("borgloon");
  await expect(page.getByText("pieces found")).toBeVisible();
  await shop.inspectAsItIs("run-find");
  await find.fill("nobody at all");
  await expect(page.getByText("No piece of this mailing has that.")).toBeVisible();
  await find.fill("GOOSSENS kerkstraat 19");
  await find.press("Enter");
  await expect(proofOf(page, 4)).toBeVisible();

  await choose(page, "Printer", "zebra-203");
  await expect(page.getByLabel("Stock")).toContainText("Roll label, 100 × 50 mm (automatic)");
  await press(page, "Zoom");
  await shop.inspectAsItIs("run-proof-label");
  const proof = await shop.download(page.getByRole("button", { name: "Download proof" }));
  await downloadsAsByCommand(page, shop);
  expect(proof.bytes.equals(shop.read("request-proof-4.png"))).toBe(true);

  await press(page, "Go on to print");
  await press(page, "Print 40 pieces");
  await expect(link(page, "Print file (ZPL)")).toBeVisible();
  await downloadsAsByCommand(page, shop);
  expect(shop.read("request-print.zpl").toString()).toContain("^XA");
});

test("reprints what a hand scanner types", async ({ page, shop }) => {
  await openProofs(page, shop);
  await choose(page, "Stock", "a4-labels-8");
  await step(page, "reprint").click();
  await expect(page.getByLabel("Scan a barcode")).toBeFocused();
  await shop.inspect("run-reprint-empty");

  const azerty = PIECES[1].barcode.replace("A", "Q").replace(/\d/g, (digit) => "à&é\"'(§è!ç"[digit]);
  await page.getByLabel("Scan a barcode").focus();
  await page.keyboard.type(`]C0${PIECES[8].barcode}\nJJBEA10999990000001\n${azerty}\t${PIECES[8].barcode}\n`);
  await expect(page.getByText("Piece 9 is in the list already.")).toBeVisible();
  await expect(page.getByText("A scanned barcode is not of this mailing")).toBeVisible();
  await expect(page.locator("tbody strong")).toHaveText([PIECES[1].address[0], PIECES[8].address[0]]);
  await shop.inspectAsItIs("run-reprint-scanned");

  await page.getByLabel("No readable barcode?").fill(PIECES[2].address.join(" "));
  await page.keyboard.press("Enter");
  await expect(page.getByText("Piece 3 added.")).toBeVisible();
  await page.getByLabel("First free place on the sheet").fill("4");
  await press(page, "Reprint these pieces");
  await expect(link(page, "Print file (PDF)")).toBeVisible();
  await shop.inspect("run-reprint");

  await expect(page.locator(".command code")).toContainText("--pieces '2,3,9' --start-slot 4");
  await downloadsAsByCommand(page, shop);
  expect(barcodesInManifest(shop, "request-reprint-manifest.csv")).toEqual([1, 2, 8].map((at) => PIECES[at].barcode));
});

test("prints on letters, on both sides and with marks, with labels for the trays", async ({ page, shop }) => {
  await openProofs(page, shop, [numberedList(3), lettersOf(3)]);
  await choose(page, "Sides", "true");
  await choose(page, "Inserter", "omr");
  await shop.inspect("run-proof-letters");

  await choose(page, "Stock", "a4-labels-8");
  await expect(page.getByText("No proof on this stock and printer")).toBeVisible();
  await shop.inspect("run-proof-failing");
  await choose(page, "Stock", "");
  await choose(page, "Print order", "pscode");

  await press(page, "Go on to print");
  await page.getByRole("checkbox", { name: "Labels for trays and containers" }).check();
  await press(page, "Print 3 pieces");
  await expect(page.getByLabel("Customer's name")).toBeFocused();
  await page.getByLabel("Customer's name").fill("Drukkerij 't Blad");
  await page.getByLabel("Pieces in a tray").fill("2");
  await page.getByLabel("Deposit number").fill("123456");
  await press(page, "Print 3 pieces");
  await expect(page.getByText("3 pieces are ready (6 pages, 3 sheets).")).toBeVisible();
  await shop.inspect("run-print-letters");
  expect(await downloadsAsByCommand(page, shop)).toContain("numbered-trays.pdf");
});

test("says what is lacking or rejected, and opens no later step", async ({ page, shop }) => {
  await dropFiles(page, shop, SAMPLE[0]);
  await expect(page.getByText("This mailing waits for bpost's answer.")).toBeVisible();
  await expect(step(page, "print")).toBeDisabled();
  await shop.inspect("run-answer-awaited");

  const rejected = example("response.xml", "latin1").replace(/<Status code="100"\/>.*<\/MailingCreate>/s, '<Status code="999"/></MailingCreate>');
  await shop.drop({ name: "rejected.xml", text: rejected });
  await expect(page.getByText("bpost has not accepted the mailing")).toBeVisible();
  await expect(step(page, "print")).toBeDisabled();
  await shop.inspect("run-answer-rejected");

  await press(page, "Remove request.xml");
  await shop.drop(SAMPLE[1]);
  await expect(page.getByText("The numbered file is needed too.")).toBeVisible();
});

test("stops on a piece that cannot print, unless it may be left out", async ({ page, shop }) => {
  const list = numberedList(3, (row) => (row === 2 ? `${"W".repeat(24)} ${"M".repeat(24)}` : `An <b>Maes</b> ${row}`));
  await openProofs(page, shop, list);
  await expect(page.locator(".address")).toContainText("An <b>Maes</b> 1");
  await press(page, "Next piece (Page Down)");
  await expect(page.getByText("This piece cannot print like this")).toBeVisible();
  await shop.inspect("run-proof-faulty");

  await press(page, "Go on to print");
  await press(page, "Print 3 pieces");
  await expect(page.getByRole("alert")).toBeVisible();
  await expect(page.locator("a.download")).toHaveCount(0);
  await shop.inspectAsItIs("run-print-failing");

  await page.getByLabel("Leave out pieces that cannot print").check();
  await press(page, "Print 3 pieces");
  await expect(page.getByText("1 piece was left out.")).toBeVisible();
  expect(await downloadsAsByCommand(page, shop, 1)).toContain("numbered-rejects.csv");
});

test("a cancelled run gives no file", async ({ page, shop }) => {
  await openProofs(page, shop, numberedList(60_000));
  await press(page, "Go on to print");
  await press(page, "Print 60,000 pieces");
  await press(page, "Cancel");
  await expect(page.getByText("Cancelled.")).toBeVisible();
  await page.reload();
  await expect(page.getByText("No print file with these choices yet")).toBeVisible();
});

test("takes no path for a stock or a printer", async ({ page, shop }) => {
  await dropFiles(page, shop, SAMPLE);
  await expect(page.getByText("bpost has accepted the mailing.")).toBeVisible();

  const stock = { template: path.join(ROOT, "examples/branded.toml") };
  await page.request.post(new URL("api/state/mailing", page.url()).href, {
    data: { stock, step: "proof" },
    headers: { Origin: new URL(page.url()).origin },
  });
  await page.reload();
  await expect(page.getByText("is not built in")).toBeVisible();
});
