// A large graph in the page.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser } from "@playwright/test";
import { expect, open, test, view } from "../tests/browser/app";
import { measured, report, rounded, scratch } from "./measure";

const NODES = 700_000;

function generate(): string[] {
  const rows = (count: number, row: (at: number) => string) =>
    Array.from({ length: count }, (_, at) => row(at)).join("\n");
  const nodes = rows(NODES, (at) => `${at},L${at % 7},name ${at},${at % 90},${at / 8}`);
  const edges = rows(
    2 * NODES,
    (at) => `${at % NODES},${(at * 7919 + 13) % NODES},T${at % 5},${at % 99}`,
  );
  const files = {
    "nodes.csv": `id:ID,:LABEL,name,age:int,score:double\n${nodes}\n`,
    "edges.csv": `:START_ID,:END_ID,:TYPE,weight:int\n${edges}\n`,
  };
  const folder = scratch();
  return Object.entries(files).map(([name, text]) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  });
}

/** The most memory that a page's process has held, with its workers. Linux only. */
async function peakMegabytes(browser: Browser): Promise<number> {
  const devtools = await browser.newBrowserCDPSession();
  const { processInfo } = await devtools.send("SystemInfo.getProcessInfo");
  const peak = ({ id }: { id: number }) =>
    Number(readFileSync(`/proc/${id}/status`, "utf8").match(/VmHWM:\s*(\d+)/)?.[1]) / 1000;
  return Math.max(...processInfo.filter(({ type }) => type === "renderer").map(peak));
}

test("load and infer", async ({ page, browser }) => {
  const files = generate();
  await open(page, "data");
  await expect(view(page).getByRole("table")).toBeVisible();
  const stall = await page.evaluateHandle(() => {
    const stall = { longest: 0, last: performance.now() };
    setInterval(() => {
      stall.longest = Math.max(stall.longest, performance.now() - stall.last);
      stall.last = performance.now();
    }, 5);
    return stall;
  });
  const chooser = page.waitForEvent("filechooser");
  await page.keyboard.press("ControlOrMeta+o");
  await (await chooser).setFiles(files);
  await expect(view(page)).toContainText("700,000 nodes", { timeout: 120_000 });
  await view(page).getByRole("tab", { name: "Infer" }).click();
  const [load, infer] = [await measured(page, "kushi:load"), await measured(page, "kushi:infer")];
  const name = "700,000 nodes and 1.4 million edges, browser";
  const longest = rounded(await stall.evaluate(({ longest }) => longest));
  const detail = `load ${rounded(load)} ms, infer ${rounded(infer)} ms, longest stall of the page ${longest} ms`;
  report({
    name: `${name}: load and infer`,
    detail,
    value: (load + infer) / 1000,
    unit: "s",
    atMost: 10,
  });
  report({
    name: `${name}: peak memory`,
    value: await peakMegabytes(browser),
    unit: "MB",
    atMost: 1000,
  });
});
