// The Database view, against the Neo4j at $KUSHI_TEST_NEO4J, which these tests wipe.

import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { choose, expect, expectAccessible, goTo, open, paste, readCase, test, view } from "./app";
import { connect, fillLogin, password, run, wipe } from "./database";

const ENDLESS = "UNWIND range(1, 1000000) AS a UNWIND range(1, 1000000) AS b RETURN count(*)";

const press = (page: Page, name: string) =>
  view(page).getByRole("button", { name, exact: true }).click();

test("from connecting to a refused write", async ({ page }) => {
  const traces: string[] = [];
  page.on("request", (request) => traces.push(request.url()));
  page.on("console", (message) => traces.push(message.text()));
  await open(page);
  await paste(page, readCase("library.eer"));
  await goTo(page, "Database");

  await press(page, "Connect to Neo4j");
  const dialog = page.getByRole("dialog", { name: "Connect to Neo4j" });
  await fillLogin(page, "a-wrong-one");
  await dialog.getByRole("button", { name: "Test" }).click();
  await expect(dialog.getByRole("alert")).toContainText("does not accept this user and password");
  await fillLogin(page);
  await dialog.getByRole("button", { name: "Test" }).click();
  await expect(dialog).toContainText(/Neo4j 5\.\S+ community.*APOC 5\.\S+, triggers enabled/);
  await expectAccessible(page);
  await dialog.getByRole("button", { name: "Connect" }).click();
  await wipe(page);

  await run(page, `${readCase("library.cypher")};\nCREATE (:Book {isbn: '<b>untitled</b>'})`);
  await press(page, "Apply");
  await expect(view(page)).toContainText("so nothing was changed", { timeout: 60_000 });
  await view(page).getByRole("button", { name: "<b>untitled</b>" }).first().click();
  await expect(view(page).locator(".picture .node")).toHaveText(["Book<b>untitled</b>"]);
  await expectAccessible(page);

  await run(page, "MATCH (b:Book) WHERE b.title IS NULL DELETE b");
  await press(page, "Plan");
  await expect(view(page)).toContainText("the plan can be applied", { timeout: 60_000 });
  await expect(view(page)).toContainText("+ Book.title required");
  await press(page, "Apply");
  await expect(view(page)).toContainText("now enforces the model", { timeout: 60_000 });

  const write = "MATCH (b:Book {isbn: 'A'}) REMOVE b.title";
  await run(page, write);
  await expect(view(page).getByRole("alert")).toContainText(
    "Refused by the rule Book.title required",
  );
  await wipe(page, { data: false });
  await run(page, write);
  await expect(view(page)).toContainText("properties set: 1");

  await run(page, `RETURN '${password}' AS password`);
  const token = await page.locator("meta[name=kushi-token]").getAttribute("content");
  const stored = await page.evaluate(() =>
    JSON.stringify([{ ...localStorage }, { ...sessionStorage }, document.cookie, location.href]),
  );
  expect(stored).toContain("bolt://");
  for (const secret of [password, token]) expect(stored + traces.join()).not.toContain(secret);
});

test("the console draws, lists, explains and cancels", async ({ page }) => {
  await open(page, "database");
  await connect(page);
  await wipe(page);

  await run(
    page,
    "CREATE (a:P {name: 'Ada'})-[r:R]->(b:Q), (a)-[s:R]->(b), (a)-[t:S]->(a) RETURN *",
  );
  await expect(view(page).locator(".picture .node")).toHaveCount(2);
  await expect(view(page).locator(".picture .edge")).toHaveText(["R", "R", "S"]);
  await press(page, "P Ada");
  await expect(view(page)).toContainText("(:P {name: 'Ada'})");

  await view(page).getByLabel("Parameters").fill('{"big": 9007199254740993}');
  await run(page, "RETURN $big, date('2024-02-29'), null");
  await expect(view(page).getByRole("cell")).toHaveText([
    "9007199254740993",
    "date('2024-02-29')",
    "null",
  ]);
  await run(page, "UNWIND range(1, 5000) AS i RETURN i");
  await expect(view(page)).toContainText("The first 1,000 rows");
  await run(page, "EXPLAIN MATCH (n) RETURN n");
  await expect(view(page)).toContainText("AllNodesScan");
  await run(page, "RETRUN 1");
  await expect(view(page).getByRole("alert")).toContainText("Invalid input 'RETRUN'");

  await view(page).getByLabel("Read only").check();
  await run(page, "CREATE ()");
  await expect(view(page).getByRole("alert")).toContainText("read access mode");

  await paste(page, ENDLESS);
  const started = page.waitForResponse("**/api/v1/run");
  await press(page, "Run");
  await started;
  await press(page, "Cancel");
  await expect(view(page).getByRole("alert")).toContainText("Cancelled");

  await press(page, "Disconnect");
  await press(page, "Run");
  await expect(page.getByRole("dialog").getByLabel("Password")).toHaveValue("");
});

test("a rule document is enforced with the model", async ({ page }) => {
  await open(page);
  await paste(page, "ent P {\n  age\n}");
  await goTo(page, "Rules");
  await paste(page, "rule adults {\n  match (p:P)\n  then p.age >= 18\n}");
  await goTo(page, "Database");
  await connect(page);
  await wipe(page);
  await view(page).getByLabel("With the rules of").check();
  await press(page, "Apply");
  await expect(view(page)).toContainText("now enforces the model", { timeout: 60_000 });
  await run(page, "CREATE (:P {age: 7})");
  await expect(view(page).getByRole("alert")).toContainText("Refused by the rule adults");
  await wipe(page);
});

test("the Data view checks, infers and copies the connected database", async ({ page }) => {
  const tab = (name: string) => view(page).getByRole("tab", { name, exact: true }).click();
  await open(page);
  await paste(page, "ent P {\n  id *\n  name\n}");
  await goTo(page, "Database");
  await connect(page);
  await wipe(page);
  await run(page, "CREATE (:P {id: 708663653625634816}), (:P {id: 2, name: 'Ada'})");
  await goTo(page, "Data");
  await tab("Check");
  await view(page).getByLabel("In the database").check();
  await expect(view(page)).toContainText("1 violation in 1 of");
  await tab("Infer");
  await expect(view(page)).toContainText("name?: string");
  await tab("Browse");
  await choose(page, "Graph: Films", /^Copy from Neo4j/);
  await expect(view(page)).toContainText("2 nodes, 0 edges");
  await expect(view(page).getByRole("table").first()).toContainText("708663653625634816");
});

test("on a static host, the controls say how to start the companion", async ({ page, baseURL }) => {
  await page.route(`${baseURL}/`, (route) =>
    route.fulfill({ contentType: "text/html", body: readFileSync("dist/index.html") }),
  );
  await open(page, "database");
  await press(page, "Apply");
  await expect(page.getByRole("dialog")).toContainText("kushi serve");
});
