// What the browser tests do with the Neo4j at $KUSHI_TEST_NEO4J.

import type { Page } from "@playwright/test";
import { expect, paste, view } from "./app";

export const password = process.env.NEO4J_PASSWORD ?? "test-password";

/** Fills in the open connection dialog. */
export async function fillLogin(page: Page, typed = password): Promise<void> {
  const uri = process.env.KUSHI_TEST_NEO4J;
  if (!uri) throw new Error("KUSHI_TEST_NEO4J must name a Neo4j server that may be wiped");
  await page.getByRole("dialog").getByLabel("URI").fill(uri);
  await page.getByRole("dialog").getByLabel("Password").fill(typed);
}

/** Logs in, from any view that has the connection button. */
export async function connect(page: Page): Promise<void> {
  await view(page).getByRole("button", { name: "Connect to Neo4j" }).click();
  await fillLogin(page);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog")).toBeHidden();
}

/** Runs statements in the Database view's console, and waits for their end. */
export async function run(page: Page, statements: string): Promise<void> {
  await paste(page, statements);
  const answer = page.waitForResponse("**/api/v1/run");
  await page.keyboard.press("ControlOrMeta+Enter");
  await answer;
  await expect(view(page).getByRole("button", { name: "Run", exact: true })).toBeEnabled();
}

/** Removes Kushi's rules and, unless told otherwise, the data, from the Database view. */
export async function wipe(page: Page, { data = true } = {}): Promise<void> {
  await expect(page.getByRole("dialog")).toBeHidden();
  await view(page).getByRole("button", { name: "Remove", exact: true }).click();
  await page.getByRole("button", { name: "Remove them" }).click();
  await expect(view(page)).toContainText(/Removed all that Kushi|Kushi has nothing installed/);
  if (data) await run(page, "MATCH (n) DETACH DELETE n");
}
