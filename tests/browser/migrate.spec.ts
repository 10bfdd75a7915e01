// The Migrate view: from a dropped database to its diagram and its graph.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import type { Locator, Page } from "@playwright/test";
import {
  choose,
  downloaded,
  drop,
  expect,
  expectAccessible,
  open,
  readCase,
  test,
  view,
} from "./app";

const table = (page: Page, name: string): Locator =>
  view(page).getByRole("region", { name, exact: true });
const drawn = (page: Page, label: string): Locator =>
  view(page).locator(".shape").getByText(label, { exact: true });

async function migrateIntoThePage(page: Page, outcome: string): Promise<void> {
  await view(page).getByRole("button", { name: "Migrate into the page" }).click();
  await expect(page.getByRole("dialog")).toContainText(`Every row is accounted for: ${outcome}`);
  await expectAccessible(page);
  await page.getByRole("button", { name: "Browse the graph" }).click();
}

test("a dropped SQLite file gives its diagram, and a graph that fits the model", async ({
  page,
}, info) => {
  const path = info.outputPath("shop.sqlite");
  execFileSync("sqlite3", [path], { input: readCase("shop.sql") });
  await open(page);
  await drop(page, { "shop.sqlite": readFileSync(path) });
  await expect(drawn(page, "customer")).toBeVisible();
  await expect(table(page, "status").getByRole("combobox")).toHaveValue("a property");
  await expect(table(page, "visit")).toContainText("404");
  await migrateIntoThePage(page, "11 nodes and 10 edges");
  await expect(view(page)).toContainText("11 nodes, 10 edges");
  await view(page).getByRole("tab", { name: "Check" }).click();
  await expect(view(page)).toContainText("The graph fits the model");
});

test("an edited plan changes the diagram and the graph, and is there after a reload", async ({
  page,
}) => {
  await open(page, "migrate");
  await table(page, "category").getByRole("combobox").selectOption("nodes");
  await expect(drawn(page, "category")).toBeVisible();
  await page.getByLabel("Name of bike").fill("<Cycle>");
  await page.keyboard.press("Enter");
  await table(page, "review").getByRole("button", { name: "Make it so" }).click();
  await table(page, "revenue").getByRole("combobox").selectOption("nodes");
  await expect(table(page, "revenue")).toContainText(/\d rows/);

  await table(page, "maker").getByRole("combobox").selectOption("edges");
  await expect(page.getByText("Not changed: `maker` cannot become edges")).toBeVisible();
  await expect(table(page, "maker").getByRole("combobox")).toHaveValue("nodes");
  await table(page, "customer")
    .getByRole("button", { name: /customer/ })
    .first()
    .click();
  await table(page, "customer").getByRole("checkbox", { name: "email" }).uncheck();
  await expectAccessible(page);

  await page.reload();
  await expect(drawn(page, "<Cycle>")).toBeVisible();
  await expect(view(page).getByRole("button", { name: "Migrate into the page" })).toBeEnabled();
  const plan = await downloaded(page, () => choose(page, "File", "Save to a file"));
  expect(JSON.parse(plan.text)).toMatchObject({ format: "kushi-plan", version: 1 });
  const graph = await downloaded(page, () => choose(page, "Migrate to", /^JSON Lines/));
  for (const label of ["<Cycle>", "category", "revenue"])
    expect(graph.text).toContain(`["${label}"]`);
  expect(graph.text).not.toContain("example.org");
});

test("a broken dump is refused with its line, and the source stays", async ({ page }) => {
  await open(page, "migrate");
  await expect(table(page, "bike")).toBeVisible();
  await drop(page, { "cut.sql": "CREATE TABLE a (x int);\nINSERT INTO a VALUES ('cut" });
  await expect(view(page).getByRole("alert")).toContainText(/cut\.sql.*2/);
  await migrateIntoThePage(page, "29 nodes");
});

test("a live PostgreSQL is read through the companion", async ({ page }) => {
  const server = process.env.KUSHI_TEST_POSTGRES;
  if (!server) throw new Error("KUSHI_TEST_POSTGRES is not set: run `scripts/test browser`");
  const psql = (database: string, sql: string) =>
    execFileSync("psql", [`${server}/${database}`, "-qc", sql]);
  psql("postgres", "DROP DATABASE IF EXISTS page");
  psql("postgres", "CREATE DATABASE page");
  psql(
    "page",
    "CREATE TABLE pier (id int PRIMARY KEY, next int REFERENCES pier); INSERT INTO pier VALUES (1, NULL), (2, 1)",
  );
  const { username, password, host } = new URL(server);

  await open(page, "migrate");
  await choose(page, "Source: bikes", /^Read a server/);
  await page.getByLabel("Address").fill(`postgres://${username}@${host}/page`);
  await page.getByLabel("Server password").fill(password);
  await page.keyboard.press("Enter");
  await expect(drawn(page, "pier")).toBeVisible();
  await migrateIntoThePage(page, "2 nodes and 1 edge");
  await expect(view(page)).toContainText("2 nodes, 1 edge");
  expect(await page.evaluate(() => JSON.stringify({ ...localStorage }))).not.toContain(password);
});
