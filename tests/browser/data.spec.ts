// The Data view: loading, browsing, checking and inferring.

import type { Locator, Page } from "@playwright/test";
import {
  choose,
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

const SHOP = {
  "shop-nodes.csv":
    "id:ID,:LABEL,name,serial:long\na,Buyer,<img src=x>,708663653625634816\nb,Buyer,,2\nc,Item,=1+1,3\n",
  "shop-edges.csv": ":START_ID,:END_ID,:TYPE\na,c,buys\n",
};

const tab = (page: Page, name: string): Promise<void> =>
  view(page).getByRole("tab", { name, exact: true }).click();
const rows = (page: Page): Locator => view(page).getByRole("table").first().locator("tbody tr");

async function loadShop(page: Page): Promise<void> {
  await drop(page, SHOP);
  await expect(view(page)).toContainText("3 nodes, 1 edge");
}

test("it opens on a sample, and dropped files replace that until after a reload", async ({
  page,
}) => {
  await open(page, "data");
  await expect(view(page).getByRole("button", { name: "Graph: Films" })).toBeVisible();
  await loadShop(page);
  await expect(rows(page)).toHaveCount(2);
  await view(page).getByLabel("Search the rows").fill("img");
  await expect(rows(page)).toHaveText([/<img src=x>708663653625634816/]);
  await rows(page).click();
  await view(page)
    .getByRole("button", { name: /^Item =1\+1/ })
    .click();
  await expect(view(page).getByRole("complementary")).toContainText("← buys 1");
  await expectAccessible(page);

  await page.reload();
  await expect(view(page).getByRole("button", { name: "Graph: shop" })).toBeVisible();
  const file = await downloaded(page, () => choose(page, "Export graph", /^JSON Lines/));
  expect(file.text).toContain("708663653625634816");
});

test("a bad file is refused with its place, and the graph stays", async ({ page }) => {
  await open(page, "data");
  await loadShop(page);
  await drop(page, { "bad.csv": "id:ID,age:int\na,1\nb,old\n" });
  await expect(page.getByRole("alert").filter({ hasText: "bad.csv:3" })).toBeVisible();
  await view(page).getByRole("button", { name: /^Item/ }).click();
  await expect(rows(page)).toHaveText([/=1\+1/]);
});

test("the guess about a plain table can be changed", async ({ page }) => {
  await open(page, "data");
  await drop(page, { "knows.csv": "who,whom\nann,bo\nbo,cy\n" });
  await expect(view(page)).toContainText("2 nodes, 0 edges");
  await view(page).getByRole("button", { name: "Change how the tables are read" }).click();
  await page.getByLabel("Each row is").selectOption("an edge");
  await page.getByRole("button", { name: "Read again" }).click();
  await expect(view(page)).toContainText("3 nodes, 2 edges");
  await page.reload();
  await expect(view(page)).toContainText("3 nodes, 2 edges");
});

test("violations are listed, shown on the diagram and exported, and the inferred model has none", async ({
  page,
}) => {
  await open(page);
  await paste(
    page,
    "ent Buyer {\n  id *\n  name\n}\nent Item {\n  id *\n}\nrel buys {\n  Buyer (0,n)\n  Item (0,n)\n}\n",
  );
  await loadShop(page);
  await tab(page, "Check");
  await expect(view(page)).toContainText("1 violation in 1 of");
  await expect(view(page).getByRole("img", { name: /^Buyer: 1/ })).toBeVisible();
  const csv = await downloaded(page, () => choose(page, "Export violations", "CSV"));
  expect(csv.text.trim().split("\n")).toHaveLength(2);
  await expectAccessible(page);

  await tab(page, "Drift");
  await expect(view(page).getByRole("region", { name: /^In the data/ })).toContainText("serial");
  await tab(page, "Infer");
  await view(page).getByRole("button", { name: "Open in the editor" }).click();
  await expect(editor(page)).toContainText("name?: string");
  await goTo(page, "Data");
  await tab(page, "Check");
  await expect(view(page)).toContainText("The graph fits the model");
});

test("a crashed worker is restarted with its graph, and the text is intact", async ({ page }) => {
  await open(page);
  await paste(page, "ent Kept {}");
  await loadShop(page);
  await expect(rows(page)).toHaveCount(2);
  await page.workers()[0].evaluate(() => {
    self.onmessage = () => {
      throw new Error("out of memory");
    };
  });
  await view(page).getByLabel("Search the rows").fill("i");
  await expect(view(page).getByRole("alert")).toBeVisible();
  await view(page).getByLabel("Search the rows").fill("img");
  await expect(rows(page)).toHaveCount(1);
  await goTo(page, "Model");
  await expect(editor(page)).toHaveText("ent Kept {}");
});
