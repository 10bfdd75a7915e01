// The Rules view, on the films sample that a first visit loads.

import type { Locator, Page } from "@playwright/test";
import {
  choose,
  downloaded,
  editor,
  expect,
  expectAccessible,
  expectText,
  open,
  paste,
  test,
  view,
} from "./app";

const DIRECTORS = `rule new_rule {
  match (p:Person)-[:DIRECTED]->(f:Film)
  then p.born < f.year
}
`;

const button = (page: Page, name: string | RegExp): Locator =>
  view(page).getByRole("button", { name, exact: true });
const list = (page: Page, name: string): Locator =>
  view(page).getByRole("combobox", { name, exact: true });
const verdict = (page: Page): Locator => view(page).getByRole("status", { name: "Verdict" });
const violations = (page: Page): Locator =>
  view(page).getByRole("region", { name: "Violations" }).getByRole("listitem");

async function start(page: Page, text?: string): Promise<void> {
  await open(page, "rules");
  await expect(verdict(page)).toContainText("Fails");
  if (text !== undefined) await paste(page, text);
}

/** The centre of a node, and a point on its rim. */
async function locate(page: Page, node: string) {
  const box = await button(page, `Node ${node}`).locator(".body").boundingBox();
  if (!box) throw new Error(`${node} is not drawn`);
  const centre = { x: Math.round(box.x + box.width / 2), y: Math.round(box.y + box.height / 2) };
  return { centre, rim: { x: box.x + box.width + 4, y: centre.y } };
}

async function drag(page: Page, from: { x: number; y: number }, to: typeof from): Promise<void> {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 5 });
  await page.mouse.up();
}

/** Presses `key` until `target` has the focus. */
async function reach(page: Page, target: Locator, key = "Tab"): Promise<void> {
  await expect(target).toBeVisible();
  const hasFocus = () => target.evaluate((element) => element === document.activeElement);
  for (let presses = 0; presses < 60 && !(await hasFocus()); presses++) {
    await page.keyboard.press(key);
  }
  await expect(target).toBeFocused();
}

async function chooseByKeys(page: Page, menu: string, item: string): Promise<void> {
  await reach(page, button(page, menu));
  await page.keyboard.press("Enter");
  await reach(page, page.getByRole("menuitem", { name: item, exact: true }), "ArrowDown");
  await page.keyboard.press("Enter");
}

test("opens on rules that the sample breaks, with each violation drawn", async ({ page }) => {
  await start(page);
  const rules = view(page).getByRole("group", { name: "Rules of the file" }).getByRole("button");
  await expect(rules).toHaveText([/films 1$/, /key 2$/, /film 2$/, /role holds$/]);
  await expect(verdict(page)).toHaveText("Fails 1 violation in 161 matches");
  await expect(violations(page).getByRole("figure")).toContainText("The Tin Inheritance");
  await expectAccessible(page);
  const measures = () => performance.getEntriesByName("kushi:rules", "measure").length;
  expect(await page.evaluate(measures)).toBe(1);

  await rules.nth(1).click();
  await expect(violations(page)).toHaveText([/a = b does not hold.*in 2 orders/]);
  await editor(page).getByText("exists").click();
  await expect(verdict(page)).toHaveText("Holds no violation in 538 matches");
});

test("a rule is built by pointer and menus alone", async ({ page }) => {
  await start(page);
  await choose(page, "File", "Clear");
  await button(page, "New rule").click();
  await button(page, /^Blank/).click();
  await choose(page, "Add a node", "Person");
  await choose(page, "Add a node", "Film");
  const [person, film] = [await locate(page, "p (Person)"), await locate(page, "f (Film)")];
  await drag(page, person.rim, film.centre);
  await list(page, "Type").selectOption("DIRECTED");
  await choose(page, "Add a conclusion", "p.born");
  await list(page, "Test of conclusion 1").selectOption("is less than");
  await list(page, "Object of conclusion 1").selectOption("f.year");

  await expectText(page, DIRECTORS);
  await expect(verdict(page)).toHaveText("Fails 1 violation in 161 matches");
  await expect(violations(page)).toHaveText([/p\.born < f\.year.*p\.born 2003.*f\.year 1953/]);

  await choose(page, "Add a premise", "f.genre");
  await list(page, "Object of premise 1").selectOption('"Thriller"');
  await expect(editor(page)).toContainText('when f.genre = "Thriller"');
  await expect(verdict(page)).toContainText("Holds");
  await expectAccessible(page);
});

test("a rule is built by keyboard alone", async ({ page }) => {
  await start(page, "");
  // Tab indents in the editor, unless Escape comes first.
  await page.keyboard.press("Escape");
  await reach(page, button(page, "New rule"));
  await page.keyboard.press("Enter");
  await reach(page, button(page, /^Blank/));
  await page.keyboard.press("Enter");
  await chooseByKeys(page, "Add a node", "Person");
  await expect(list(page, "Label")).toBeFocused();
  await chooseByKeys(page, "Add an edge", "DIRECTED → Film");
  await expect(list(page, "Label")).toBeFocused();
  await chooseByKeys(page, "Add a conclusion", "p.born");
  await expect(list(page, "Subject of conclusion 1")).toBeFocused();
  await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Home");
  await page.keyboard.press("ArrowDown");
  await expectText(page, DIRECTORS);
  await expect(verdict(page)).toHaveText("Fails 1 violation in 161 matches");

  const film = button(page, "Node f (Film)");
  await reach(page, film, "Shift+Tab");
  const { centre } = await locate(page, "f (Film)");
  await page.keyboard.press("ArrowDown");
  await expect.poll(async () => (await locate(page, "f (Film)")).centre.y).toBe(centre.y + 20);
  await page.keyboard.press("Enter");
  await expect(list(page, "Label")).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(film).toBeFocused();
  await page.keyboard.press("Delete");
  await expectText(page, "rule new_rule {\n  match (p:Person)\n}\n");
  await page.keyboard.press("ControlOrMeta+z");
  await expectText(page, DIRECTORS);
});

test("the drawing follows the text, and keeps its comments", async ({ page }) => {
  const rest = "\nrule  other{match(x)then false}";
  await start(page, `// Mine\nrule r { match (s:Studio) /* why */ then exists s.name }${rest}`);
  await button(page, /^r /).click();
  await button(page, "Node s (Studio)").click();
  await view(page).getByRole("textbox", { name: "Variable" }).fill("studio");
  await page.keyboard.press("Enter");
  const body = "  /* why */\n  match (studio:Studio)\n  then exists studio.name\n";
  await expectText(page, `// Mine\nrule r {\n${body}}${rest}`);

  await paste(page, "rule r { match (a:Film)-[:MADE_BY]->( then false }");
  await expect(view(page).getByText("This rule's text has an error")).toBeVisible();
  await expect(view(page).locator(".bench")).toHaveAttribute("inert");
});

test("a value or a label that no menu has is typed, and stays text", async ({ page }) => {
  await start(page, "rule r { match (f:Film) then f.year = 1953 }");
  const type = async (name: string, text: string) => {
    await list(page, name).selectOption("Type another…");
    await expect(view(page).getByRole("textbox", { name: `${name}, typed` })).toBeFocused();
    await page.keyboard.type(text);
    await page.keyboard.press("Enter");
  };
  await type("Object of conclusion 1", "19x4");
  await expect(page.getByText(/Not changed: "19x4" is not/)).toBeVisible();
  await page.keyboard.press("Escape");
  await type("Object of conclusion 1", "1800");
  await expect(verdict(page)).toHaveText("Fails 150 violations in 150 matches");
  await expect(violations(page)).toHaveCount(12);
  await button(page, "Show more").click();
  await expect(violations(page)).toHaveCount(24);

  await button(page, "Node f (Film)").click();
  await type("Label", "<b>Short</b>");
  await expectText(page, "rule r {\n  match (f:`<b>Short</b>`)\n  then f.year = 1800\n}");
  await expect(view(page).getByText("The graph has no label `<b>Short</b>`.")).toBeVisible();
});

test("an edge dropped on the canvas adds a node there, and places are kept", async ({ page }) => {
  await start(page, "rule r { match (s:Studio) then false }");
  const { centre, rim } = await locate(page, "s (Studio)");
  await drag(page, rim, { x: centre.x + 200, y: centre.y - 60 });
  await expect(editor(page)).toContainText("match (s:Studio)-[:BASED_IN]->(c:Country)");
  await drag(page, centre, { x: centre.x - 50, y: centre.y + 40 });
  const offset = async () => {
    const [from, to] = [await locate(page, "s (Studio)"), await locate(page, "c (Country)")];
    return [to.centre.x - from.centre.x, to.centre.y - from.centre.y];
  };
  await expect.poll(offset).toEqual([250, -100]);
  await page.reload();
  await expect.poll(offset).toEqual([250, -100]);
  await button(page, "Arrange the nodes").click();
  await expect.poll(async () => (await offset())[1]).toBe(0);
});

test("a template starts a rule about the chosen label", async ({ page }) => {
  await start(page, "");
  await button(page, "New rule").click();
  await list(page, "Fill the template in for").selectOption("Country");
  await expectAccessible(page);
  await button(page, /^Key/).click();
  const body = "  match (c:Country), (c2:Country)\n  when c.name = c2.name\n  then c = c2\n";
  await expectText(page, `rule country_name_is_a_key {\n${body}}\n`);
  await expect(verdict(page)).toHaveText("Holds no violation in 12 matches");
  await list(page, "Subject of premise 1").selectOption("c.continent");
  await expect(editor(page)).toContainText("when c.continent = c2.continent");
  await expect(verdict(page)).toContainText("Fails");
  await button(page, "Delete the rule").click();
  await expectText(page, "");
});

test("a rule whose matches explode is cancelled, and the next is checked", async ({ page }) => {
  const names = [..."abcdefg"];
  const pairs = names.flatMap((a, index) => names.slice(0, index).map((b) => `${a} <> ${b}`));
  const pattern = names.map((name) => `(${name})`).join(", ");
  await start(page, `rule r { match ${pattern} when ${pairs.join(" and ")} then a.born < g.born }`);
  await expect(view(page).getByText("Checking r", { exact: true })).toBeVisible();
  await button(page, "Cancel").click();
  await expect(button(page, "Check again")).toBeVisible();
  await paste(page, DIRECTORS);
  await expect(verdict(page)).toHaveText("Fails 1 violation in 161 matches");
});

test("violations and Cypher are exported, but never of a part of the file", async ({ page }) => {
  await start(page, DIRECTORS);
  const exported = (item: string) => downloaded(page, () => choose(page, "Export", item));
  const csv = await exported("Violations as CSV");
  expect(csv.text).toMatch(/^rule,message,p,f\nnew_rule,.*,p149,f3\n$/);
  const json = JSON.parse((await exported("Violations as JSON")).text);
  expect(json.rules).toMatchObject([{ name: "new_rule", violations: 1 }]);
  expect((await exported("Cypher to find violations")).text).toContain("DIRECTED");
  expect((await exported("Cypher to enforce the rules")).text).toMatch(/trigger[\s\S]*DIRECTED/);

  await paste(page, `${DIRECTORS}rule unfinished { match (x) }`);
  await choose(page, "Export", "Cypher to enforce the rules");
  await expect(page.getByText("Not exported: the rules have an error")).toBeVisible();
});

test("fits a phone", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await start(page);
  await expect(button(page, "Node f (Film)")).toBeInViewport({ ratio: 1 });
  await violations(page).scrollIntoViewIfNeeded();
  await expect(violations(page)).toBeInViewport();
  const overflow = (element: Element) => element.scrollWidth - element.clientWidth;
  expect(await view(page).locator(".rules-view").evaluate(overflow)).toBe(0);
});
