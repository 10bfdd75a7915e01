// Dependencies on a loaded graph, against Cypher written for each on a warm, indexed Neo4j.
// Both sides count the violations, and the counts must agree.

import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import type { Driver } from "neo4j-driver-lite";
import { expect, goTo, open, paste, test, view } from "../tests/browser/app";
import {
  connect,
  data,
  empty,
  kushi,
  measured,
  median,
  neo4jUri,
  report,
  reportSpeedup,
  rounded,
  scratch,
} from "./measure";

interface Case {
  shape: string;
  clauses: string;
  cypher: string;
}

const SETS: { name: string; nodes: string; indexes: string[]; cases: Case[] }[] = [
  {
    name: "dblp-vis",
    nodes: "30,447",
    indexes: ["(n:Paper) ON (n.title, n.year)", "(n:Paper) ON (n.year)", "(n:Venue) ON (n.type)"],
    cases: [
      {
        shape: "key",
        clauses: "match (a:Paper), (b:Paper) when a.title = b.title and a.year = b.year then a = b",
        cypher: `MATCH (p:Paper) WHERE p.title IS NOT NULL AND p.year IS NOT NULL
          WITH p.title AS title, p.year AS year, count(*) AS n RETURN sum(n * (n - 1))`,
      },
      {
        shape: "star",
        clauses: `match (a:Author)-[:WROTE]->(p:Paper)<-[:WROTE]-(b:Author), (p)-[:PUBLISHED_IN]->(v:Venue)
          when a <> b then v.type = "conference"`,
        cypher: `MATCH (v:Venue) WHERE NOT coalesce(v.type = 'conference', false)
          MATCH (v)<-[:PUBLISHED_IN]-(p:Paper)<-[:WROTE]-(a:Author)
          WITH v, p, count(DISTINCT a) AS n RETURN sum(n * (n - 1))`,
      },
      {
        shape: "path",
        clauses: `match (a:Author)-[:WROTE]->(p:Paper)-[:PUBLISHED_IN]->(v:Venue)
          when v.type = "journal" then p.year >= 2010`,
        cypher: `MATCH (v:Venue {type: 'journal'})<-[:PUBLISHED_IN]-(p:Paper)
          WHERE NOT coalesce(p.year >= 2010, false) MATCH (p)<-[:WROTE]-(a:Author)
          WITH DISTINCT a, p, v RETURN count(*)`,
      },
      {
        // The graph is bipartite, so its shortest cycle has four edges.
        shape: "cycle",
        clauses: `match (a:Author)-[:WROTE]->(p:Paper)-[:PUBLISHED_IN]->(v:Venue),
          (a)-[:WROTE]->(q:Paper)-[:PUBLISHED_IN]->(v) when p.year = q.year then p = q`,
        cypher: `MATCH (a:Author)-[:WROTE]->(p:Paper)-[:PUBLISHED_IN]->(v:Venue) WHERE p.year IS NOT NULL
          WITH a, v, p.year AS year, count(DISTINCT p) AS n RETURN sum(n * (n - 1))`,
      },
    ],
  },
  {
    name: "air-routes",
    nodes: "3,749",
    indexes: [
      "(n:airport) ON (n.icao)",
      "(n:airport) ON (n.country)",
      "(n:airport) ON (n.runways)",
    ],
    cases: [
      {
        shape: "key",
        clauses: "match (a:airport), (b:airport) when a.icao = b.icao then a = b",
        cypher: `MATCH (a:airport) WHERE a.icao IS NOT NULL
          WITH a.icao AS icao, count(*) AS n RETURN sum(n * (n - 1))`,
      },
      {
        shape: "star",
        clauses: `match (a:airport)<-[:route]-(h:airport)-[:route]->(b:airport)
          when a.city = b.city then a.country = b.country`,
        cypher: `MATCH (h:airport)-[:route]->(a:airport) WHERE a.city IS NOT NULL
          WITH h, a.city AS city, a.country AS country, count(*) AS n
          WITH h, city, sum(n) AS total, sum(n * n) AS agreeing RETURN sum(total * total - agreeing)`,
      },
      {
        shape: "path",
        clauses: "match (a)-[r:route]->(b)-[s:route]->(a) then r.dist = s.dist",
        cypher: `MATCH (a)-[r:route]->(b)-[s:route]->(a)
          WHERE NOT coalesce(r.dist = s.dist, false) RETURN count(*)`,
      },
      {
        shape: "triangle",
        clauses: `match (a:airport)-[:route]->(b:airport)-[:route]->(c:airport)-[:route]->(a)
          when a.country = b.country then a.country = c.country`,
        cypher: `MATCH (a:airport)-[:route]->(b:airport) WHERE a.country = b.country
          WITH a, b MATCH (b)-[:route]->(c:airport) WHERE NOT coalesce(a.country = c.country, false)
          MATCH (c)-[:route]->(a) RETURN count(*)`,
      },
    ],
  },
];

const rule = (clauses: string): string => `rule r { ${clauses} }`;

async function natively(clauses: string, graph: string[], runs: number) {
  const file = join(scratch(), "r.ged");
  writeFileSync(file, rule(clauses));
  let violations = 0;
  const time = await median(runs, () => {
    const options = ["--format", "json", "--examples", "0", "--graph", ...graph];
    const { output, run } = kushi("check", file, ...options);
    violations = JSON.parse(output).rules[0].violations;
    return run;
  });
  return { time, violations };
}

/** The time is the server's own, so the driver and the network do not count against it. */
async function inNeo4j(driver: Driver, cypher: string) {
  let violations = 0;
  const sample = async () => {
    const { records, summary } = await driver.executeQuery(cypher);
    violations = records[0].get(0);
    return Number(summary.resultAvailableAfter) + Number(summary.resultConsumedAfter);
  };
  await sample();
  const isQuick = (await sample()) < 500;
  return { time: await median(isQuick ? 9 : 3, sample, isQuick ? 10 : 0), violations };
}

/**
 * The time is the worker's own, as the peer's is the server's, with the examples to draw. The wait
 * is until the page has the answer, which it reads only after it has painted the edit.
 */
async function inBrowser(page: Page, clauses: string, violations: number) {
  const verdict = view(page).locator(`.verdict[data-violations="${violations}"]`);
  const latest = () => performance.getEntriesByName("check-rule", "measure")[0].duration;
  const sample = async () => {
    await paste(page, "");
    await expect(verdict).toBeHidden();
    await paste(page, rule(clauses));
    await expect(verdict).toBeVisible({ timeout: 60_000 });
    return page.workers()[0].evaluate(latest);
  };
  return { time: await median(7, sample, 5), wait: await measured(page, "kushi:rules") };
}

for (const { name, nodes, indexes, cases } of SETS) {
  test(name, async ({ page }) => {
    const files = readdirSync(data(name)).filter((file) => file.endsWith(".csv"));
    const graph = files.map((file) => join(data(name), file));
    const driver = connect();
    await empty(driver);
    kushi("convert", "--to", neo4jUri, "--graph", ...graph);
    for (const index of indexes) await driver.executeQuery(`CREATE INDEX FOR ${index}`);
    await driver.executeQuery("CALL db.awaitIndexes()");

    const peers = [];
    for (const { shape, clauses, cypher } of cases) {
      const peer = { name: "Neo4j", ...(await inNeo4j(driver, cypher)) };
      const ours = await natively(clauses, graph, 7);
      expect(ours.violations).toBe(peer.violations);
      reportSpeedup(`Rule on ${name}: ${shape}, native`, ours.time, peer, 10);
      peers.push(peer);
    }
    await driver.close();

    await open(page, "data");
    await expect(view(page).getByRole("table")).toBeVisible();
    const chooser = page.waitForEvent("filechooser");
    await page.keyboard.press("ControlOrMeta+o");
    await (await chooser).setFiles(graph);
    await expect(view(page)).toContainText(`${nodes} nodes`, { timeout: 60_000 });
    await goTo(page, "Rules");
    for (const [index, { shape, clauses }] of cases.entries()) {
      const peer = peers[index];
      const { time, wait } = await inBrowser(page, clauses, peer.violations);
      const aside = ` (the page waits ${rounded(wait)} ms)`;
      reportSpeedup(`Rule on ${name}: ${shape}, browser`, time, peer, 5, aside);
    }
  });
}

test("a key grows linearly", async () => {
  const times = [];
  for (const count of [100_000, 1_000_000]) {
    // One title in a hundred repeats the one before it.
    const title = (at: number) => (at % 100 === 1 ? at - 1 : at);
    const row = (_: unknown, at: number) => `${at},Paper,Title ${title(at)},${title(at) % 30}\n`;
    const file = join(scratch(), "papers.csv");
    writeFileSync(
      file,
      `:ID,:LABEL,title,year:int\n${Array.from({ length: count }, row).join("")}`,
    );
    const { time, violations } = await natively(SETS[0].cases[0].clauses, [file], 3);
    expect(violations).toBe(count / 50);
    times.push(time);
  }
  report({
    name: "Key rule, from 100,000 to a million nodes",
    detail: `${rounded(times[0])} ms, then ${rounded(times[1])} ms`,
    value: times[1] / times[0],
    unit: "× the time",
    atMost: 15,
  });
});
