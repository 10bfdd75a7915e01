import type { Page } from "@playwright/test";
import { editor, expect, expectText, open, paste, test, view } from "./app";

// The characters outside ASCII make Rust's offsets differ from the browser's.
const shop = `// 名前 😀
/// Someone who buys.
ent Client {
  name
}

ent Order {}

rel places {
  Client (1,1)
  Order (0,n)
}
`;

const token = (page: Page, text: string) => editor(page).getByText(text, { exact: true });
const selection = (page: Page) => page.evaluate(() => getSelection()?.toString());

test.beforeEach(async ({ page }) => {
  await open(page);
  await paste(page, shop);
});

test("tokens are coloured", async ({ page }) => {
  await expect(editor(page).locator(".token-keyword")).toHaveText(["ent", "ent", "rel"]);
  await expect(editor(page).locator(".token-relationship")).toHaveText(["places"]);
});

test("lines indent themselves", async ({ page }) => {
  await paste(page, "");
  await page.keyboard.type("ent A {\nid *\nhome [\ncity\n]\n}\nent B {}");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.type("\nx");
  await expectText(page, "ent A {\n  id *\n  home [\n    city\n  ]\n}\nent B {\n  x\n}");
});

test("an error is underlined and listed with its hint", async ({ page }) => {
  await paste(page, shop.replace("Client (1,1)", "Clinet (1,1)"));
  await expect(editor(page).locator(".cm-lintRange-error")).toHaveText("Clinet");
  const problem = view(page).getByRole("button", { name: /Line 10/ });
  await expect(problem).toContainText("Client");
  await problem.click();
  await expect.poll(() => selection(page)).toBe("Clinet");
});

test("Tab takes a completion, and Enter does not", async ({ page }) => {
  await page.keyboard.type("rel r {\nCli");
  await expect(page.getByRole("option", { name: /Client/ })).toBeVisible();
  await page.waitForTimeout(150); // CodeMirror ignores keys in a list's first moments.
  await page.keyboard.press("Tab");
  await expect(editor(page).locator(".cm-line").last()).toContainText("Client");
  await page.keyboard.type("\nOrd");
  await expect(page.getByRole("option", { name: /Order/ })).toBeVisible();
  await page.keyboard.press("Enter");
  await expect(editor(page).locator(".cm-line").nth(-2)).toHaveText("Ord");
});

test("hover shows the documentation", async ({ page }) => {
  await token(page, "Client").last().hover();
  await expect(page.locator(".explanation")).toContainText("Someone who buys.");
});

test("F12 goes to the definition", async ({ page }) => {
  await token(page, "Client").last().click();
  await page.keyboard.press("F12");
  await page.keyboard.type("Buyer");
  await expectText(page, shop.replace("ent Client", "ent Buyer"));
});

test("F2 renames everywhere, refuses a clash, and can be undone", async ({ page }) => {
  await token(page, "Client").last().click();
  await page.keyboard.press("F2");
  await page.getByLabel("New name").fill("Order");
  await page.keyboard.press("Enter");
  await page.getByLabel(/Not renamed/).fill("Buyer");
  await page.keyboard.press("Enter");
  await expectText(page, shop.replaceAll("Client", "Buyer"));
  await page.keyboard.press("ControlOrMeta+z");
  await expectText(page, shop);
});

test("formatting keeps comments", async ({ page }) => {
  await paste(page, "// kept\nENT A{\nid*\n}");
  await page.getByRole("button", { name: /^Format/ }).click();
  await expectText(page, "// kept\nent A {\n  id *\n}\n");
});

test("search marks every match", async ({ page }) => {
  await page.keyboard.press("ControlOrMeta+f");
  await page.keyboard.type("Order");
  await expect(editor(page).locator(".cm-searchMatch")).toHaveCount(2);
});
