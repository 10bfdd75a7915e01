// The main job: a model, its diagram, and a script that Neo4j enforces.

import { execFileSync } from "node:child_process";
import type { Locator, Page } from "@playwright/test";
import {
  choose,
  downloaded,
  drop,
  editor,
  expect,
  expectAccessible,
  open,
  paste,
  readCase,
  test,
  view,
} from "./app";
import { connectDirectly, emptyDatabase, triggerIsActive } from "./neo4j";

const shape = (page: Page, label: string): Locator =>
  view(page)
    .locator(".shape")
    .filter({ has: page.getByText(label, { exact: true }) });

const download = (page: Page) =>
  downloaded(page, () => view(page).getByRole("button", { name: "Download" }).click());

async function scriptOf(page: Page, name: string): Promise<string> {
  await drop(page, { [name]: readCase(name) });
  await expect(
    view(page).getByRole("button", { name: name.replace(".eer", ""), exact: true }),
  ).toBeVisible();
  return (await download(page)).path;
}

function cypherShell(script: string): void {
  const env = { ...process.env, BOLT_PORT: new URL(process.env.KUSHI_TEST_NEO4J ?? "").port };
  execFileSync("scripts/neo4j", ["shell", "-f", script], { env });
}

test("a typed model is drawn, downloaded, and there after a reload", async ({ page }) => {
  await open(page);
  await paste(page, "");
  await page.keyboard.type("ent Pier {\ncode *\n");
  await expect(shape(page, "Pier")).toBeVisible();
  await paste(page, "ent Pier {\n  code *\n}\nent Boat {\n  name *\n}\n");
  await expect(shape(page, "Boat")).toBeVisible();
  await expect(view(page).getByRole("textbox", { name: "Generated script" })).toContainText("Boat");
  const script = await download(page);
  expect(script.name).toMatch(/\.cypher$/);
  expect(script.text).toMatch(/CREATE CONSTRAINT.*Pier/s);

  await view(page).getByLabel("Strict").uncheck();
  expect((await download(page)).text).not.toBe(script.text);
  await view(page).getByRole("tab", { name: "JSON" }).click();
  expect(JSON.parse((await download(page)).text).ent).toHaveLength(2);
  await expectAccessible(page);

  await page.reload();
  await expect(editor(page)).toContainText("ent Boat");
  await expect(shape(page, "Pier")).toBeVisible();
});

test("a model with errors is drawn in part, and gives no script", async ({ page }) => {
  await open(page);
  await paste(page, "ent Pier {\n  code *\n}\nrel moors {\n  Nowhere\n");
  await expect(shape(page, "Pier")).toBeVisible();
  await expect(view(page).getByRole("button", { name: "Download" })).toBeDisabled();
});

test("a shape selects its text, stays where it is dragged, and is exported as text", async ({
  page,
}) => {
  await open(page);
  await paste(page, "ent Pier {\n  code *\n}\nent `<b>&` {\n  name *\n}\n");
  await shape(page, "Pier").click();
  await expect(
    view(page).locator(".cm-activeLine, .cm-selectionBackground").first(),
  ).toBeAttached();
  await editor(page).focus();
  await expect.poll(() => page.evaluate(() => getSelection()?.toString())).toBe("Pier");

  const before = await shape(page, "Pier").getAttribute("transform");
  await shape(page, "Pier").hover();
  await page.mouse.down();
  await page.mouse.move(1300, 160, { steps: 4 });
  await page.mouse.up();
  await expect(shape(page, "Pier")).not.toHaveAttribute("transform", before ?? "");
  const after = await shape(page, "Pier").getAttribute("transform");
  await page.reload();
  await expect(shape(page, "Pier")).toHaveAttribute("transform", after ?? "");

  const svg = await downloaded(page, () => choose(page, "Export", /^SVG/));
  expect(svg.text).toContain("&lt;b&gt;&amp;");
  expect(svg.text).not.toContain("foreignObject");
  const png = await downloaded(page, () => choose(page, "Export", /^PNG/));
  expect(png.bytes.subarray(1, 4).toString()).toBe("PNG");
});

test("the downloaded script, run by cypher-shell, gives every verdict", async ({ page }) => {
  test.setTimeout(600_000);
  const driver = connectDirectly();
  await open(page);
  for (const name of ["extended.eer", "awkward.eer", "library.eer"]) {
    await emptyDatabase(driver);
    cypherShell(await scriptOf(page, name));
    await triggerIsActive(driver);
  }

  const cases = readCase("library-writes.tsv").trim().split("\n").slice(1);
  expect(cases).toHaveLength(36);
  for (const [verdict, why, statement] of cases.map((line) => line.split("\t"))) {
    await driver.executeQuery("MATCH (n) DETACH DELETE n");
    await driver.executeQuery(readCase("library.cypher"));
    const session = driver.session();
    const outcome = await session.run(statement).then(
      () => "accept",
      (error) =>
        /kushi|ConstraintValidation/i.test(error.code + error.message) ? "refuse" : error.message,
    );
    await session.close();
    expect.soft(outcome, why).toBe(verdict);
  }
  await emptyDatabase(driver);
  await driver.close();
});
