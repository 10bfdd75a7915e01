// Large models: layout beside Graphviz, and the time from a key to the screen.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { drop, editor, expect, open, test, view } from "../tests/browser/app";
import { kushi, measured, median, report, reportSpeedup, rounded, scratch, timed } from "./measure";

/** A connected model with as many relationships as entities, and three attributes on each. */
function model(size: number): string {
  let seed = 1;
  const below = (bound: number) => {
    seed = (seed * 48271) % 2147483647;
    return seed % bound;
  };
  const block = (_: unknown, at: number) =>
    `ent E${at} {\n  id: int *\n  name: string\n  since: date\n}\n` +
    `rel r${at} {\n  E${at} (0,n)\n  E${at ? below(at) : size - 1} (0,1)\n  a: int\n  b: string\n  c: date\n}\n`;
  return Array.from({ length: size }, block).join("");
}

/** Opens the model with the cursor at the end of the name of its last attribute. */
async function openModel(page: Page, size: number): Promise<void> {
  await open(page);
  await drop(page, { "large.eer": model(size) });
  await expect(
    view(page)
      .locator(".shape")
      .getByText(`E${size - 1}`, { exact: true }),
  ).toBeAttached();
  await editor(page).focus();
  for (const key of [
    "ControlOrMeta+End",
    "ArrowUp",
    "ArrowUp",
    "End",
    ...Array(6).fill("ArrowLeft"),
  ]) {
    await page.keyboard.press(key);
  }
}

/** Types a letter, and gives the time until the frame that shows it has been painted. */
async function keystroke(page: Page): Promise<number> {
  await page.waitForTimeout(700);
  const painted = await page.evaluateHandle(() => ({
    time: new Promise<number>((done) => {
      const afterPaint = ({ timeStamp }: Event) =>
        requestAnimationFrame(() => {
          const { port1, port2 } = new MessageChannel();
          port1.onmessage = () => done(performance.now() - timeStamp);
          port2.postMessage(0);
        });
      addEventListener("input", () => key && afterPaint(key), { once: true });
      let key: Event | undefined;
      addEventListener(
        "keydown",
        (event) => {
          key = event;
        },
        { once: true, capture: true },
      );
    }),
  }));
  await page.keyboard.press("x");
  return painted.evaluate(({ time }) => time);
}

test("cold layout", async () => {
  const [text, dot] = ["large.eer", "large.dot"].map((name) => join(scratch(), name));
  writeFileSync(text, model(400));
  kushi("diagram", text, "-o", dot);
  const ours = await median(5, () => kushi("diagram", text).wall);
  const time = await timed(() => execFileSync("dot", ["-Tsvg", "-O", dot]));
  reportSpeedup("Model of 400 + 400 to SVG", ours, { name: "`dot`", time }, 20);
});

test("text to Cypher", async ({ page }) => {
  await openModel(page, 400);
  const sample = async () => {
    await keystroke(page);
    await page.waitForTimeout(700);
    const phases = ["analyse", "lower", "script"].map((phase) => measured(page, `kushi:${phase}`));
    parts = await Promise.all(phases);
    return parts.reduce((sum, part) => sum + part);
  };
  let parts: number[] = [];
  const value = await median(9, sample, 5);
  const detail = `last run: parse, lower, write in ${parts.map(rounded).join(", ")} ms`;
  report({ name: "Model of 400 + 400 to Cypher, browser", detail, value, unit: "ms", atMost: 3 });
});

for (const [size, atMost] of [
  [400, 50],
  [50, 16],
]) {
  test(`keystroke to paint at ${size}`, async ({ page }) => {
    await openModel(page, size);
    const value = await median(11, () => keystroke(page), 3);
    report({ name: `Keystroke to paint, ${size} entities`, value, unit: "ms", atMost });
  });
}
