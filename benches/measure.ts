// What every benchmark does: time Kushi, time a peer, and report the ratio.

import { spawnSync } from "node:child_process";
import { appendFileSync, mkdirSync, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Page, test } from "@playwright/test";

export { connectDirectly as connect, emptyDatabase as empty } from "../tests/browser/neo4j";

/** The companion under test. */
export const companion: string = process.env.KUSHI_BIN ?? "target/release/kushi";

/** The server that `scripts/bench` starts. */
export const neo4jUri: string = process.env.KUSHI_TEST_NEO4J ?? "";

/** One run of the companion. The times are its `--timings`, in milliseconds. */
export interface Run {
  output: string;
  load: number;
  run: number;
  wall: number;
}

/** Runs the companion. Exit status 1, for violations, is no failure. */
export function kushi(...args: string[]): Run {
  const start = performance.now();
  const options = { encoding: "utf8", maxBuffer: 2 ** 30 } as const;
  const { status, stdout, stderr } = spawnSync(companion, ["--timings", ...args], options);
  const wall = performance.now() - start;
  const phases = stderr?.split("\n").findLast((line) => line.startsWith("{"));
  if (!phases || /^error/m.test(stderr) || (status !== 0 && status !== 1)) {
    throw new Error(`kushi ${args.join(" ")} failed: ${stderr}`);
  }
  return { ...JSON.parse(phases), output: stdout, wall };
}

/** A path in the public data. Skips the benchmark, and says so, where there is none. */
export function data(path: string): string {
  test.skip(!process.env.KUSHI_DATA, "KUSHI_DATA names no folder of public data");
  return join(process.env.KUSHI_DATA ?? "", path);
}

/** A new folder for generated inputs. */
export const scratch = (): string => mkdtempSync(join(tmpdir(), "kushi-bench-"));

/** The milliseconds that `work` takes. */
export async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The median of `runs` samples, after `warmUps` that do not count. */
export async function median(
  runs: number,
  sample: () => number | Promise<number>,
  warmUps = 0,
): Promise<number> {
  const samples: number[] = [];
  for (let run = 0; run < warmUps + runs; run++) samples.push(await sample());
  return samples.slice(warmUps).sort((a, b) => a - b)[Math.floor(runs / 2)];
}

/** The duration of the page's latest `performance.measure` of this name. */
export async function measured(page: Page, name: string): Promise<number> {
  const latest = (name: string) => performance.getEntriesByName(name, "measure").at(-1)?.toJSON();
  const entry = await page.waitForFunction(latest, name, { timeout: 300_000 });
  return (await entry.jsonValue()).duration;
}

/** A figure and its target. */
export interface Figure {
  name: string;
  /** What was measured, such as `"Kushi 12 ms, dot 9,000 ms"`. */
  detail?: string;
  value: number;
  unit: string;
  atLeast?: number;
  atMost?: number;
}

/** A number with three significant digits, or all of its whole ones. */
export const rounded = (value: number): string =>
  value.toLocaleString(
    "en",
    value < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 },
  );

/** Adds a row to the table that `scripts/bench` prints. A missed target fails nothing. */
export function report({ name, detail = "", value, unit, atLeast, atMost }: Figure): void {
  const met = value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity);
  const bound = atLeast ?? atMost;
  const target = bound === undefined ? "" : `${atLeast ? "≥" : "≤"} ${rounded(bound)}`;
  const result = `${rounded(value)} ${unit}${met ? "" : " **missed**"}`;
  const row = `| ${name} | ${result} | ${target} | ${detail} |`;
  console.log(row);
  mkdirSync("target", { recursive: true });
  appendFileSync("target/figures.md", `${row}\n`);
}

/** Reports how many times faster than a peer Kushi is. `aside` follows Kushi's time. */
export function reportSpeedup(
  name: string,
  ours: number,
  peer: { name: string; time: number },
  atLeast: number,
  aside = "",
): void {
  const detail = `Kushi ${rounded(ours)} ms${aside}, ${peer.name} ${rounded(peer.time)} ms`;
  report({ name, detail, value: peer.time / ours, unit: "× faster", atLeast });
}
