// What the trigger adds to a write, and how long its script takes to write.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import type { Driver, Session } from "neo4j-driver-lite";
import { connect, empty, kushi, median, report, rounded, scratch, timed } from "./measure";

const ENTITIES = 400;
/** The labels that the writes go to, in turn. */
const WRITTEN = [7, 100, 200, 399];
const ROUNDS = 3;

/** A ring of entities with three attributes each, every one with at most one edge to the next. */
function modelFile(): string {
  const blocks = Array.from({ length: ENTITIES }, (_, at) => {
    const next = (at + 1) % ENTITIES;
    return `ent E${at} { id *; name; year: int }\nrel r${at} { E${at} (0,n); E${next} (0,1) }\n`;
  });
  const path = join(scratch(), "ring.eer");
  writeFileSync(path, blocks.join(""));
  return path;
}

let created = 0;

async function create(session: Session, entity: number, count: number): Promise<void> {
  const node = `(:E${entity} {id: id, name: 'n', year: toInteger(2000)})`;
  const ids = { first: created + 1, last: created + count };
  created += count;
  await session.run(`UNWIND range(toInteger($first), toInteger($last)) AS id CREATE ${node}`, ids);
}

async function switchTrigger(driver: Driver, on: boolean, install: string): Promise<void> {
  const session = driver.session();
  await session.run(on ? install : "USE system CALL apoc.trigger.drop('neo4j', 'kushi')");
  const installed = async () => (await session.run("CALL apoc.trigger.list()")).records.length;
  await expect.poll(installed, { timeout: 90_000 }).toBe(on ? 1 : 0);
  if (on) await expect(session.run("CREATE (:E7 {id: 0})")).rejects.toThrow("E7.name required");
  await session.close();
}

/** Takes turns without and with the trigger, so that both meet the same load on the machine. */
async function compare(
  name: string,
  atMost: number,
  use: (on: boolean) => Promise<void>,
  sample: () => Promise<number>,
): Promise<void> {
  const times: [number[], number[]] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    for (const on of [false, true]) {
      await use(on);
      times[Number(on)].push(await sample());
    }
  }
  const [without, guarded] = times.map((samples) => Math.min(...samples));
  const detail = `${rounded(guarded)} ms with the trigger, ${rounded(without)} ms without`;
  report({ name, detail, value: guarded / without, unit: "× as long", atMost });
}

test("the script of a large model", async () => {
  const model = modelFile();
  const value = await median(21, () => kushi("cypher", model).run);
  report({ name: `Rules to Cypher, ${ENTITIES} entities and relationships`, value, unit: "ms" });
});

test("writes under a large model", async () => {
  const statements = kushi("cypher", modelFile(), "--database", "neo4j").output.split(";\n");
  const install = statements.find((it) => it.includes("apoc.trigger.install")) ?? "";
  const driver = connect();
  await empty(driver);
  const session = driver.session();
  // Both sides have the constraints of the labels written to. The others' would not be consulted.
  for (const entity of WRITTEN) {
    await session.run(statements.find((it) => it.includes(`FOR (n:E${entity})`)) ?? "");
  }
  const use = (on: boolean) => switchTrigger(driver, on, install);
  let turn = 0;
  const write = (count: number) =>
    timed(() => create(session, WRITTEN[turn++ % WRITTEN.length], count));

  for (const size of [10_000, 1_000_000]) {
    await use(false);
    while (created < size) await write(Math.min(25_000, size - created));
    const name = `One-node write, ${ENTITIES} entities, ${rounded(size)} nodes`;
    await compare(name, 2, use, () => median(300, () => write(1), 300));
  }
  await compare("Transaction of 50,000 nodes", 4, use, () => write(50_000));

  await session.close();
  await empty(driver);
  await driver.close();
});
