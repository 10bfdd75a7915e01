// The README's tour, with the rule and the query that it shows.

import { readFileSync } from "node:fs";
import { choose, drop, editor, expect, goTo, open, paste, test, view } from "./app";
import { connect, run } from "./database";
import { connectDirectly, emptyDatabase } from "./neo4j";

function fromReadme(language: string): string {
  const block = readFileSync("README.md", "utf8").split(`\`\`\`${language}\n`)[1];
  return block.slice(0, block.indexOf("```"));
}

test("from a SQL database to a Neo4j that enforces its model", async ({ page }) => {
  test.setTimeout(300_000);
  const driver = connectDirectly();
  await emptyDatabase(driver);
  await open(page);
  await drop(page, { "bikes.sql": readFileSync("examples/databases/bikes.sql") });
  await view(page).getByRole("button", { name: "Migrate into the page" }).click();
  await page.getByRole("button", { name: "Browse the graph" }).click();
  await expect(view(page)).toContainText("29 nodes");
  await goTo(page, "Model");
  await expect(editor(page)).toContainText("ent bike");

  await goTo(page, "Rules");
  await paste(page, fromReadme("ged"));
  const violations = view(page).getByRole("region", { name: "Violations" }).getByRole("listitem");
  await expect(violations).toHaveText([/107/]);

  await goTo(page, "Aggregate");
  await paste(page, fromReadme("agg"));
  await expect(page.getByRole("status", { name: "Size of the answer" })).toContainText("4 groups");

  await goTo(page, "Database");
  await connect(page);
  await goTo(page, "Migrate");
  await choose(page, "Migrate to", /^Neo4j/);
  await expect(page.getByRole("dialog")).toContainText("accounted for: 29 nodes", {
    timeout: 90_000,
  });
  await page.keyboard.press("Escape");
  await goTo(page, "Database");
  await view(page).getByRole("button", { name: "Apply", exact: true }).click();
  await expect(view(page)).toContainText("now enforces the model", { timeout: 90_000 });
  await run(page, "MATCH (b:bike {sku: 'H-10'}) REMOVE b.price");
  await expect(view(page).getByRole("alert")).toContainText("bike.price required");
  await emptyDatabase(driver);
  await driver.close();
});
