// A generated shop of 170,000 and of 1.7 million rows, to CSV and into Neo4j.
// Into Neo4j the large one takes minutes, so it runs only with KUSHI_BENCH_LARGE=1.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import neo4j, { type Driver } from "neo4j-driver-lite";
import {
  companion,
  connect,
  empty,
  kushi,
  median,
  neo4jUri,
  report,
  reportSpeedup,
  rounded,
  scratch,
  timed,
} from "./measure";

const SMALL = 170_000;
const LARGE = 1_700_000;
const BATCH = 10_000;

const sqlite = (...args: string[]): string =>
  execFileSync("sqlite3", args, { encoding: "utf8", maxBuffer: 2 ** 30 });

/** A lookup, three tables of nodes of which one has text keys, and a join table with data. */
function shop(folder: string, rows: number): string {
  const file = join(folder, `shop-${rows}.db`);
  const [customers, products, orders] = [rows / 10, rows / 50, (rows * 3) / 10];
  const lines = rows - customers - products - orders - 4;
  const upTo = (count: number) =>
    `WITH n (i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < ${count - 1})`;
  sqlite(
    file,
    `CREATE TABLE status (id INTEGER PRIMARY KEY, name TEXT NOT NULL);
     CREATE TABLE customer (id INTEGER PRIMARY KEY, name TEXT NOT NULL, email TEXT, joined DATE);
     CREATE TABLE product (sku TEXT PRIMARY KEY, name TEXT NOT NULL, price DECIMAL(8, 2));
     CREATE TABLE sale (id INTEGER PRIMARY KEY, customer_id INTEGER REFERENCES customer,
       status_id INTEGER REFERENCES status, placed DATE, total DECIMAL(10, 2));
     CREATE TABLE line (sale_id INTEGER REFERENCES sale, sku TEXT REFERENCES product,
       quantity INTEGER, PRIMARY KEY (sale_id, sku));
     INSERT INTO status VALUES (0, 'open'), (1, 'paid'), (2, 'sent'), (3, 'lost');
     ${upTo(customers)} INSERT INTO customer
       SELECT i, 'Customer ' || i, 'c' || i || '@example.org', date(2458000 + i % 2000) FROM n;
     ${upTo(products)} INSERT INTO product SELECT 'SKU-' || i, 'Product ' || i, i % 9000 / 100.0 FROM n;
     ${upTo(orders)} INSERT INTO sale
       SELECT i, i * 7919 % ${customers}, i % 4, date(2459000 + i % 1500), i % 90000 / 100.0 FROM n;
     ${upTo(lines)} INSERT INTO line SELECT i / 2, 'SKU-' || (i * 104729 % ${products}), 1 + i % 5 FROM n;`,
  );
  return file;
}

/** The most memory that a run of the companion held, in MB, as Linux reports it. */
async function peakMemory(...args: string[]): Promise<number> {
  const child = spawn(companion, args, { stdio: "ignore" });
  let peak = 0;
  const watch = setInterval(() => {
    const status = readFileSync(`/proc/${child.pid}/status`, "utf8");
    peak = Math.max(peak, Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? 0) / 1000);
  }, 10);
  const [status] = await once(child, "exit");
  clearInterval(watch);
  expect(status).toBe(0);
  return peak;
}

/** What one would write by hand for this schema. Reading the rows is not timed. */
async function loadByHand(driver: Driver, file: string): Promise<number> {
  const steps = [
    [
      "SELECT * FROM customer",
      "CREATE (:customer {id: r.id, name: r.name, email: r.email, joined: date(r.joined)})",
    ],
    ["SELECT * FROM product", "CREATE (:product {sku: r.sku, name: r.name, price: r.price})"],
    [
      "SELECT sale.*, name FROM sale JOIN status ON status.id = status_id",
      `MATCH (c:customer {id: r.customer_id})
       CREATE (:sale {id: r.id, placed: date(r.placed), total: r.total, status: r.name})-[:sale_customer]->(c)`,
    ],
    [
      "SELECT * FROM line",
      "MATCH (s:sale {id: r.sale_id}), (p:product {sku: r.sku}) CREATE (s)-[:line {quantity: r.quantity}]->(p)",
    ],
  ];
  const integers = (key: string, value: unknown) =>
    /id$|^quantity$/.test(key) ? neo4j.int(value as number) : value;
  const tables: unknown[][] = steps.map(([sql]) =>
    JSON.parse(sqlite("-json", file, sql), integers),
  );
  return timed(async () => {
    for (const [label, key] of [
      ["customer", "id"],
      ["product", "sku"],
      ["sale", "id"],
    ]) {
      await driver.executeQuery(`CREATE CONSTRAINT FOR (n:${label}) REQUIRE n.${key} IS UNIQUE`);
    }
    for (const [step, rows] of tables.entries()) {
      for (let first = 0; first < rows.length; first += BATCH) {
        const batch = rows.slice(first, first + BATCH);
        await driver.executeQuery(`UNWIND $batch AS r ${steps[step][1]}`, { batch });
      }
    }
  });
}

test("migration to CSV", async () => {
  const folder = scratch();
  const [small, large] = [SMALL, LARGE].map((rows) => shop(folder, rows));
  const to = (file: string) => ["migrate", file, "--to", join(folder, "csv")];
  const time = (file: string) => median(3, () => kushi(...to(file)).wall);
  const [short, long] = [await time(small), await time(large)];
  const detail = `170,000 rows ${rounded(short)} ms, 1.7 million ${rounded(long)} ms`;
  report({
    name: "Migrate SQLite to CSV",
    detail,
    value: (LARGE / long) * 1000,
    unit: "rows/s",
    atLeast: 300_000,
  });
  report({
    name: "Migrate ten times the rows",
    detail,
    value: long / short,
    unit: "× the time",
    atMost: 12,
  });
  const [least, most] = [await peakMemory(...to(small)), await peakMemory(...to(large))];
  const memory = `170,000 rows ${rounded(least)} MB`;
  report({
    name: "Migrate 1.7 million rows, memory",
    detail: memory,
    value: most,
    unit: "MB",
    atMost: 300,
  });
  rmSync(folder, { recursive: true });
});

for (const rows of [SMALL, LARGE]) {
  test(`migration of ${rounded(rows)} rows into Neo4j`, async () => {
    test.skip(rows === LARGE && !process.env.KUSHI_BENCH_LARGE, "KUSHI_BENCH_LARGE is not set");
    const [folder, driver] = [scratch(), connect()];
    const file = shop(folder, rows);
    let memory = 0;
    const ours = () =>
      timed(async () => {
        memory = await peakMemory("migrate", file, "--to", neo4jUri);
      });
    const times: number[] = [];
    // The server warms up on the first pair of small runs, which does not count.
    for (let round = rows === SMALL ? 0 : 1; round < 2; round++) {
      for (const [loader, load] of [ours, () => loadByHand(driver, file)].entries()) {
        await empty(driver);
        times[loader] = await load();
        const { records } = await driver.executeQuery("MATCH ()-->() RETURN count(*)");
        expect(records[0].get(0)).toBe((rows * 88) / 100 - 4);
      }
    }
    const name = `Migrate ${rounded(rows)} rows into Neo4j`;
    reportSpeedup(name, times[0], { name: "UNWIND by hand", time: times[1] }, 1);
    report({ name: `${name}, memory`, value: memory, unit: "MB", atMost: 300 });
    await empty(driver);
    await driver.close();
    rmSync(folder, { recursive: true });
  });
}
