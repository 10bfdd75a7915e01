// What the browser tests find, do and check in every view.

import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect, type Locator, type Page } from "@playwright/test";

export { expect };

/** As Playwright's `test`, but a panic or an uncaught error in the page fails it. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.stack ?? error.message));
    page.on("console", (message) => {
      if (/panicked|CodeMirror plugin crashed|Content Security Policy/.test(message.text())) {
        faults.push(message.text());
      }
    });
    await use(page);
    expect(faults).toEqual([]);
  },
});

export const readCase = (name: string): string => readFileSync(`tests/cases/${name}`, "utf8");

/** The view on show. The others stay in the page, hidden. */
export const view = (page: Page): Locator => page.locator(".view:not([hidden])");

/** The editor of the document in the view on show. */
export const editor = (page: Page): Locator =>
  view(page).getByRole("textbox", { name: /^Text of/ });

export async function open(page: Page, name = "model"): Promise<void> {
  await page.goto(`./#/${name}`);
  await expect(view(page)).toBeVisible();
}

export async function goTo(page: Page, title: string): Promise<void> {
  await page
    .getByRole("navigation", { name: "Views" })
    .getByRole("link", { name: title, exact: true })
    .click();
  await expect(view(page)).toHaveAttribute("aria-label", title);
}

/** Replaces the document's text, as pasting does. */
export async function paste(page: Page, text: string): Promise<void> {
  await editor(page).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await (text ? page.keyboard.insertText(text) : page.keyboard.press("Delete"));
}

/** Checks the whole text of a document that fits on the screen. */
export async function expectText(page: Page, text: string): Promise<void> {
  const lines = () => editor(page).locator(".cm-line").allTextContents();
  await expect.poll(async () => (await lines()).join("\n")).toBe(text);
}

export async function choose(page: Page, menu: string, item: string | RegExp): Promise<void> {
  await view(page).getByRole("button", { name: menu, exact: true }).click();
  await page.getByRole("menuitem", { name: item, exact: true }).click();
}

/** The name and the contents of the file that `act` downloads. */
export async function downloaded(page: Page, act: () => Promise<unknown>) {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  const path = await download.path();
  const bytes = readFileSync(path);
  return { name: download.suggestedFilename(), path, bytes, text: bytes.toString() };
}

/** Drops files on the page. */
export async function drop(page: Page, files: Record<string, string | Buffer>): Promise<void> {
  const encoded = Object.entries(files).map(([name, contents]) => [
    name,
    Buffer.from(contents).toString("base64"),
  ]);
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, base64] of files) {
      transfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
    }
    return transfer;
  }, encoded);
  await view(page).dispatchEvent("drop", { dataTransfer });
}

/** Checks that axe-core finds nothing serious in the page as it stands. */
export async function expectAccessible(page: Page): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}
