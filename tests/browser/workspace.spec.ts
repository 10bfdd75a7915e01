// The views as one product: one file, one set of keys, one look.

import {
  downloaded,
  drop,
  editor,
  expect,
  expectAccessible,
  goTo,
  open,
  paste,
  test,
  view,
} from "./app";

const VIEWS = ["Model", "Data", "Rules", "Aggregate", "Migrate", "Database", "Help"];

test("the workspace saves to one file, which another browser opens", async ({ page }) => {
  const texts = { Model: "ent Saved {}", Rules: "// saved rules", Aggregate: "// saved query" };
  await open(page);
  await drop(page, { "a.ged": texts.Rules, "a.agg": texts.Aggregate });
  await expect(view(page)).toHaveAttribute("aria-label", "Aggregate");
  await page.keyboard.press("Alt+1");
  await expect(view(page)).toHaveAttribute("aria-label", "Model");
  await paste(page, texts.Model);
  const file = await downloaded(page, () => page.keyboard.press("ControlOrMeta+s"));

  await page.evaluate(() => [localStorage, sessionStorage].map((store) => store.clear()));
  await page.reload();
  await expect(editor(page)).not.toContainText("Saved");
  await drop(page, { [file.name]: file.bytes });
  for (const [title, text] of Object.entries(texts)) {
    await goTo(page, title);
    await expect(editor(page)).toHaveText(text);
  }
});

for (const [colorScheme, width] of [
  ["light", 1440],
  ["dark", 390],
] as const) {
  test(`every view is accessible and fits, ${colorScheme} at ${width} px`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 844 });
    await open(page, "data");
    await expect(view(page).getByRole("table")).toBeVisible();
    for (const title of VIEWS) {
      await goTo(page, title);
      await expect(page.locator(".task")).toHaveCount(0);
      await expectAccessible(page);
      expect(await page.evaluate(() => document.body.scrollWidth), title).toBe(width);
    }
  });
}
