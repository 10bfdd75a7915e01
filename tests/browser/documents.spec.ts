import type { Page } from "@playwright/test";
import {
  choose,
  downloaded,
  drop,
  editor,
  expect,
  expectText,
  open,
  paste,
  readCase,
  test,
  view,
} from "./app";

const mine = "ent Mine {}";
const chooser = (page: Page) => view(page).getByTitle("Choose a model");

async function switchTo(page: Page, name: string) {
  await chooser(page).click();
  await page.getByRole("menuitem", { name, exact: true }).click();
}

async function rename(page: Page, name: string) {
  await choose(page, "File", "Rename…");
  await page.getByRole("textbox", { name: "Name" }).fill(name);
  await page.keyboard.press("Enter");
}

test.beforeEach(async ({ page }) => {
  await open(page);
  await paste(page, mine);
  await rename(page, "Mine");
});

test("each model keeps its text and its own undo, also after a reload", async ({ page }) => {
  await choose(page, "File", "New model");
  await expectText(page, "");
  await paste(page, "ent Other {}");
  for (const _ of [1, 2, 3]) await page.keyboard.press("ControlOrMeta+z");
  await expectText(page, "");
  await paste(page, "ent Other {}");
  await page.reload();
  await expectText(page, "ent Other {}");
  await switchTo(page, "Mine");
  await expectText(page, mine);
});

test("every example opens without a problem, and replaces nothing", async ({ page }) => {
  const examples = view(page).locator('[role=menu][aria-label="Examples"] > button');
  expect(await examples.count()).toBeGreaterThan(4);
  for (const example of await examples.all()) {
    await view(page).getByRole("button", { name: "Examples" }).click();
    await example.click();
    await expect(editor(page)).not.toContainText(mine);
    await expect(view(page).getByRole("region", { name: "Problems" })).toHaveText("No problems");
  }
  await switchTo(page, "Mine");
  await expectText(page, mine);
});

test("Clear keeps a copy, and Delete can be undone", async ({ page }) => {
  await choose(page, "File", "Clear");
  await expectText(page, "");
  await page.reload();
  await switchTo(page, "Mine (before Clear)");
  await choose(page, "File", "Delete");
  await expectText(page, "");
  await page.getByRole("button", { name: "Undo", exact: true }).click();
  await expectText(page, mine);
});

test("two tabs follow each other", async ({ page, context }) => {
  const other = await context.newPage();
  await open(other);
  await paste(other, "ent Theirs {}");
  await expectText(page, "ent Theirs {}");
  await paste(page, "ent Ours {}");
  await expectText(other, "ent Ours {}");
  await choose(other, "File", "New model");
  await paste(other, "ent Apart {}");
  await page.reload();
  await expectText(page, "ent Ours {}");
  await switchTo(page, "Untitled");
  await expectText(page, "ent Apart {}");
});

test("a full storage is reported until there is room again", async ({ page }) => {
  await page.evaluate(() => {
    let filler = "";
    for (let step = 1 << 23; step >= 1; step >>= 1) {
      try {
        localStorage.setItem("filler", filler + "x".repeat(step));
        filler += "x".repeat(step);
      } catch {}
    }
  });
  const longer = `${mine}\nent Longer {}`;
  await paste(page, longer);
  const banner = page.locator(".banner");
  await expect(banner).toContainText("Not saved: “Mine”");
  const file = await downloaded(page, () => banner.getByRole("button").click());
  expect(file.text).toBe(longer);
  await choose(page, "File", "Clear");
  await expectText(page, longer);

  await page.evaluate(() => localStorage.removeItem("filler"));
  await paste(page, `${longer}\n`);
  await expect(banner).toBeHidden();
});

test("a saved file opens again", async ({ page }) => {
  const file = await downloaded(page, () => choose(page, "File", "Save to a file"));
  expect([file.name, file.text]).toEqual(["Mine.eer", mine]);
  await paste(page, "");
  const picker = page.waitForEvent("filechooser");
  await choose(page, "File", "Open a file…");
  await (await picker).setFiles({ name: "copy.eer", mimeType: "text/plain", buffer: file.bytes });
  await expectText(page, mine);
  await expect(chooser(page)).toHaveText("copy");
});

test("dropped files open as people save them", async ({ page }) => {
  await drop(page, { "windows.txt": Buffer.from("\ufeffent École {\r\n}", "utf16le") });
  await expectText(page, "ent École {\n}");
  await drop(page, { "dango.json": readCase("library.dango.json") });
  await expect(editor(page)).toContainText("ent Staff");
  await drop(page, { "huge.eer": " ".repeat(10_000_001) });
  await expect(page.getByRole("alert")).toContainText(/huge\.eer.*10 MB/);
});

test("a link carries the model to another browser", async ({ page, browser }) => {
  await page.getByRole("button", { name: "Share by link" }).click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  const friend = await browser.newPage();
  await friend.goto(link);
  await expectText(friend, mine);
  await paste(friend, "ent Edited {}");
  await friend.reload();
  await expectText(friend, "ent Edited {}");
  await friend.goto(link.slice(0, -5));
  await expect(friend.getByRole("alert")).toContainText("incomplete or damaged");
  await friend.close();
});
