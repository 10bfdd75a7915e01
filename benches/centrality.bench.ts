// dblp-vis's authors: exact betweenness against igraph, and the Aggregate view's speed.

import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { expect, open, paste, test, view } from "../tests/browser/app";
import { data, kushi, measured, median, report, reportSpeedup, rounded, scratch } from "./measure";

const FILES = ["authors", "papers", "venues", "wrote", "published_in"];

const authors = (name: string, clause: string): string => `aggregate ${name} {
  facts a
  match (a:Author)-[:WROTE]->(p:Paper)
  link a -- b via (a)-[:WROTE]->(:Paper)<-[:WROTE]-(b)
  ${clause}
}`;
const BETWEENNESS = authors("central", "measure max(betweenness), sum(betweenness)");

/** Runs igraph, which it first installs under target/ if need be. */
function igraph(): { name: string; time: number; max: number; sum: number } {
  const python = "target/igraph/bin/python";
  if (spawnSync(python, ["-c", "import igraph"]).status !== 0) {
    console.log("Installing igraph in target/igraph");
    execFileSync("python3", ["-m", "venv", "target/igraph"]);
    execFileSync(python, ["-m", "pip", "install", "--quiet", "igraph"]);
  }
  const script = ["benches/centrality.py", data("dblp-vis/wrote.csv")];
  return JSON.parse(execFileSync(python, script, { encoding: "utf8" }));
}

const size = (page: Page) => page.getByRole("status", { name: "Size of the answer" });

async function load(page: Page): Promise<void> {
  await open(page, "aggregate");
  await expect(size(page)).toContainText("facts");
  const chooser = page.waitForEvent("filechooser");
  await page.keyboard.press("ControlOrMeta+o");
  await (await chooser).setFiles(FILES.map((name) => data(`dblp-vis/${name}.csv`)));
  await expect(size(page)).toContainText("30,447 facts", { timeout: 120_000 });
}

/** The time from asking the worker to holding its answer. */
async function aggregate(page: Page, query: string): Promise<number> {
  await page.evaluate(() => performance.clearMeasures("kushi:aggregate"));
  await paste(page, query);
  return measured(page, "kushi:aggregate");
}

test("betweenness against igraph", async ({ page }) => {
  const [graph, peer, file] = [data("dblp-vis"), igraph(), join(scratch(), "central.agg")];
  writeFileSync(file, BETWEENNESS);
  const native = await median(3, () => {
    const { output, run } = kushi("aggregate", file, "--graph", graph, "--format", "json");
    const { measures } = JSON.parse(output).groups[0];
    expect(measures["max(betweenness)"] / peer.max).toBeCloseTo(1, 9);
    expect(measures["sum(betweenness)"] / peer.sum).toBeCloseTo(1, 9);
    return run;
  });
  reportSpeedup("Exact betweenness of 18,954 co-authors, native", native, peer, 4);

  await load(page);
  const browser = await aggregate(page, BETWEENNESS);
  await view(page).getByRole("tab", { name: "Groups" }).click();
  await expect(view(page).getByRole("table")).toContainText("7,175,602.35");
  reportSpeedup("Exact betweenness of 18,954 co-authors, browser", browser, peer, 1);
});

test("authors by set of years in the browser", async ({ page }) => {
  await load(page);
  let runs = 0;
  const value = await median(7, () => aggregate(page, authors(`years${runs++}`, "by p.year")), 1);
  await expect(size(page)).toHaveText("18,954 facts in 2,469 groups, with 28,094 links");
  const detail = `then the layout takes ${rounded(await measured(page, "kushi:layout"))} ms`;
  const name = "Authors by set of years with co-author links, browser";
  report({ name, detail, value, unit: "ms", atMost: 100 });

  await aggregate(page, authors("names", "by a.name"));
  await expect(size(page)).toContainText("with 66,168 links");
  const groups = /in (.*) groups/.exec(await size(page).innerText())?.[1];
  await page.getByRole("slider", { name: "Links shown" }).fill("100");
  const frame = await page
    .getByRole("application", { name: /^Picture/ })
    .evaluate(async (stage) => {
      const start = performance.now();
      for (let frame = 0; frame < 60; frame++) {
        stage.dispatchEvent(new WheelEvent("wheel", { deltaX: frame % 2 ? 9 : -9, bubbles: true }));
        await new Promise(requestAnimationFrame);
      }
      return (performance.now() - start) / 60;
    });
  report({ name: `Panning ${groups} groups and 66,168 links`, value: frame, unit: "ms a frame" });
});
