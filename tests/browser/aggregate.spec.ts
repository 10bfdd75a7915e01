// The Aggregate view: from dropped files to roll-up, drill-down, slice and export.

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
  test,
  view,
} from "./app";

const FILES = {
  "rail.nodes.csv": `:ID,:LABEL,name,region,county,platforms:int
1,Station,Ash,North,Fell,2
2,Station,Birch,North,Fell,4
3,Station,Cedar,North,Tarn,9
4,Station,Dock,South,<b>Weald</b>,1
5,Station,Elm,South,Down,3
6,Station,Fir,West,Moor,12
`,
  "rail.edges.csv": `:START_ID,:END_ID,:TYPE,km:int
1,2,TRAIN,5
1,3,TRAIN,20
2,4,TRAIN,100
3,5,TRAIN,150
4,5,TRAIN,30
5,6,TRAIN,70
`,
};

const BY_REGION = `aggregate rail {
  facts s
  match (s:Station)
  by s.region
  hierarchy place: s.region > s.county
  link s -> t via (s)-[r:TRAIN]->(t)
  measure sum(s.platforms), max(betweenness), sum(r.km)
}`;

const size = (page: Page): Locator => page.getByRole("status", { name: "Size of the answer" });
const stage = (page: Page): Locator => page.getByRole("application", { name: /^Picture/ });
const legend = (page: Page): Locator => page.getByRole("group", { name: "Legend" });
const card = (page: Page): Locator => page.getByRole("complementary", { name: "Selection" });
const crumbs = (page: Page): Locator =>
  page.getByRole("navigation", { name: "Steps taken" }).getByRole("listitem");
const show = (page: Page, name: string) => view(page).getByRole("tab", { name }).click();
const press = (within: Locator, name: string) =>
  within.getByRole("button", { name, exact: true }).click();
const pick = (page: Page, name: string, label: string) =>
  view(page).getByRole("combobox", { name, exact: true }).selectOption({ label });

async function openRail(page: Page, query?: string): Promise<void> {
  await open(page, "aggregate");
  await expect(size(page)).toContainText("facts");
  await drop(page, FILES);
  await expect(size(page)).toHaveText("6 facts in 1 group, with 1 link");
  if (query) {
    await paste(page, query);
    await expect(size(page)).toHaveText("6 facts in 3 groups, with 4 links");
  }
}

async function expectRows(page: Page, expected: string[]): Promise<void> {
  const rows = view(page).locator("tbody tr");
  const texts = async () =>
    (await rows.allInnerTexts()).map((it) => it.trim().replace(/\s+/g, " "));
  await expect.poll(texts).toEqual(expected);
}

/** The middle of what the canvas of the groups has in this colour. */
async function placeOf(page: Page, colour: number[]): Promise<{ x: number; y: number }> {
  const groups = stage(page).locator("canvas").nth(1);
  return groups.evaluate((canvas: HTMLCanvasElement, colour) => {
    const { width, height } = canvas;
    const pixels = canvas.getContext("2d")?.getImageData(0, 0, width, height).data ?? [];
    let [x, y, count] = [0, 0, 0];
    for (let at = 0; at < width * height; at++) {
      if (colour.every((part, index) => pixels[4 * at + index] === part)) {
        [x, y, count] = [x + (at % width), y + Math.floor(at / width), count + 1];
      }
    }
    return { x: x / count, y: y / count };
  }, colour);
}

const FIRST_COLOUR = [0x2a, 0x9d, 0x8f];
const SECOND_COLOUR = [0xe9, 0xa1, 0x3b];

test("it opens on a picture of the sample, and every example has an answer", async ({ page }) => {
  await open(page, "aggregate");
  await expect(size(page)).toContainText("in 12 groups");
  await expect(legend(page)).toContainText("Colour: c.continent");
  expect((await placeOf(page, FIRST_COLOUR)).x).toBeGreaterThan(0);
  await expectAccessible(page);
  for (const example of [/^Decades/, /^Brokers/, /^Labels/]) {
    const before = await size(page).innerText();
    await choose(page, "Examples", example);
    await expect(size(page)).not.toHaveText(before);
    await expect(size(page)).toContainText("links");
  }
});

test("menus build a query on dropped files, and the text keeps in step", async ({ page }) => {
  await openRail(page);
  await expect(view(page).getByText("none of the query's labels")).toBeVisible();
  await pick(page, "Choose the facts", "Station");
  await pick(page, "Add a dimension", "s.region");
  await pick(page, "Choose the link", "TRAIN");
  await pick(page, "Add a measure", "sum(r.km)");
  await pick(page, "Add a condition", "s.platforms");
  await pick(page, "Comparison", "<");
  await page.getByRole("combobox", { name: "Value" }).fill("10");
  await press(view(page), "Add");
  await expect(editor(page)).toContainText("where s.platforms < 10");
  await show(page, "Links");
  await expectRows(page, ["North North 2 2 25", "North South 2 2 250", "South South 1 1 30"]);

  await paste(page, BY_REGION);
  await press(view(page), "Remove max(betweenness)");
  await expect(editor(page)).toContainText("measure sum(s.platforms), sum(r.km)");
  await paste(page, "aggregate rail { facts");
  await expect(view(page).getByText("The query has an error")).toBeVisible();
  await expect(page.getByRole("combobox", { name: "Add a dimension" })).toBeDisabled();

  // The query about the films was not written over.
  await view(page).getByRole("button", { name: "rail", exact: true }).click();
  await page.getByRole("menuitem", { name: "Co-stars" }).click();
  await expect(editor(page)).toContainText("aggregate co_stars");
});

test("drill down, slice, dice and roll up, and back by the breadcrumb", async ({ page }) => {
  await openRail(page, BY_REGION);
  await show(page, "Groups");
  const regions = ["North 3 15 2", "South 2 4 4", "West 1 12 0"];
  await expectRows(page, regions);

  await page.getByRole("checkbox", { name: "Select North" }).check();
  await page.getByRole("checkbox", { name: "Select South" }).check();
  await expectAccessible(page);
  await press(card(page), "Dice to North, South");
  await expectRows(page, ["North 3 15 1", "South 2 4 1"]);

  await choose(page, "Drill down", "From s.region to s.county");
  await expectRows(page, ["<b>Weald</b> 1 1 1", "Down 1 3 0", "Fell 2 6 1", "Tarn 1 9 1"]);
  await press(view(page).locator("thead"), "sum(s.platforms)");
  await expectRows(page, ["Tarn 1 9 1", "Fell 2 6 1", "Down 1 3 0", "<b>Weald</b> 1 1 1"]);

  await page.getByRole("checkbox", { name: "Select Fell" }).check();
  await press(card(page), "Slice to Fell");
  await expect(editor(page)).toContainText('s.county = "Fell"');
  await choose(page, "Roll up", "From s.county to s.region");
  await expectRows(page, ["North 2 6 0"]);
  await expect(crumbs(page)).toHaveText([
    "Co-stars",
    "s.region: North, South",
    "by s.county",
    "s.county: Fell",
    "by s.region",
  ]);
  await press(crumbs(page), "Co-stars");
  await expectRows(page, regions);
});

test("the picture answers the pointer and the keys, and one group drills alone", async ({
  page,
}) => {
  await openRail(page, BY_REGION);
  await pick(page, "Colour", "s.region");
  await expect(legend(page)).toContainText("Colour: s.region");
  const [north, south] = [await placeOf(page, FIRST_COLOUR), await placeOf(page, SECOND_COLOUR)];
  await stage(page).hover({ position: south });
  await expect(page.getByRole("tooltip").getByRole("heading")).toHaveText("South");
  await stage(page).click({ position: south });
  await stage(page).press("n");
  await expect(card(page).getByRole("heading")).toHaveText("West");
  await stage(page).press("Escape");
  await stage(page).press("ArrowDown");
  await expect.poll(async () => (await placeOf(page, FIRST_COLOUR)).y).toBeLessThan(north.y - 50);
  await stage(page).press("0");

  await stage(page).dblclick({ position: north });
  await expect(size(page)).toContainText("in 4 groups");
  await show(page, "Links");
  await expectRows(page, [
    "North · Fell North · Fell 1 1 5",
    "North · Fell North · Tarn 1 1 20",
    "North · Fell South 1 1 100",
    "North · Tarn South 1 1 150",
    "South South 1 1 30",
    "South West 1 1 70",
  ]);
});

test("encodings, layers and the slider show in the legend, and outlast a reload", async ({
  page,
}) => {
  await openRail(page, BY_REGION);
  await pick(page, "Size", "sum(s.platforms)");
  await pick(page, "Width", "sum(r.km)");
  await page.getByRole("slider", { name: "Links shown" }).fill("50");
  await press(page.getByRole("group", { name: "Layers" }), "Data");
  const expectLegend = async () => {
    for (const words of [
      "Area: sum(s.platforms)",
      "Width: sum(r.km)",
      "1 weak link hidden",
      "Data nodes",
    ]) {
      await expect(legend(page)).toContainText(words);
    }
  };
  await expectLegend();
  await page.reload();
  await expectLegend();
  const { text } = await downloaded(page, () => choose(page, "Export", /^SVG/));
  expect(text).toContain(">North: 3 facts<");
  expect(text).toContain(">Cedar<");
});

test("the picture, the matrix and the answer are exported", async ({ page }) => {
  await openRail(page, BY_REGION);
  await choose(page, "Drill down", "From s.region to s.county");
  await expect(size(page)).toContainText("in 5 groups");
  const exported = (item: RegExp) => downloaded(page, () => choose(page, "Export", item));

  const svg = await exported(/^SVG/);
  expect(svg.text).toContain("&lt;b&gt;Weald&lt;/b&gt;");
  const png = await exported(/^PNG/);
  expect(png.bytes.readUInt32BE(16)).toBe(2 * Number(/width="(\d+)"/.exec(svg.text)?.[1]));
  expect((await exported(/^CSV/)).text.trim().split("\n")).toHaveLength(1 + 5 + 6);
  expect(JSON.parse((await exported(/^JSON/)).text).groups[2].key).toEqual({
    "s.county": ["Fell"],
  });
  await show(page, "Matrix");
  expect((await exported(/^SVG/)).text).toContain("from the row to the column");

  const graph = await exported(/^As a graph: JSON Lines/);
  await drop(page, { [graph.name]: graph.bytes });
  await expect(size(page)).toHaveText("5 facts in 1 group, with 1 link");
});

test("a long centrality shows its progress and can be cancelled", async ({ page }) => {
  await openRail(page, BY_REGION);
  const ids = Array.from({ length: 30_000 }, (_, id) => id);
  await paste(page, "");
  await drop(page, {
    "loop.nodes.csv": `:ID,:LABEL\n${ids.map((id) => `${id},Stop`).join("\n")}`,
    "loop.edges.csv": `:START_ID,:END_ID,:TYPE\n${ids.map((id) => `${id},${(id + 1) % ids.length},NEXT`).join("\n")}`,
  });
  await expect(size(page)).toHaveText("30,000 facts in 1 group, with 1 link", { timeout: 60_000 });
  await pick(page, "Add a measure", "max(betweenness)");
  await expect(view(page).getByText("Computing betweenness")).toBeVisible({ timeout: 60_000 });
  await press(view(page), "Cancel");
  await expect(view(page).getByRole("button", { name: "Run again" })).toBeVisible();
  await press(view(page), "Remove max(betweenness)");
  await choose(page, "Roll up", "Without labels(a)");
  await show(page, "Groups");
  await expect(view(page).locator("thead th")).toHaveText(["", "count"], { timeout: 60_000 });
});
