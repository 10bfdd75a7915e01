// Grouping dblp-vis natively: against apoc.nodes.group, and with ten times the data.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import {
  connect,
  data,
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

const BY_LABEL_AND_YEAR = `aggregate q {
  facts n
  match (n)
  by labels(n), n.year
  link a -> b via (a)-[r]->(b)
}`;

const AUTHORS_BY_YEARS = `aggregate q {
  facts a
  match (a:Author)-[:WROTE]->(p:Paper)
  by p.year
  link a -- b via (a)-[:WROTE]->(:Paper)<-[:WROTE]-(b)
}`;

const APOC = `
  CALL apoc.nodes.group(['*'], ['year'], [{\`*\`: 'count'}, {\`*\`: 'count'}])
  YIELD node, relationship
  RETURN elementId(node) AS id, apoc.any.property(node, 'count_*') AS nodes,
    apoc.any.property(relationship, 'count_*') AS edges`;

interface Answer {
  facts: number;
  groups: { count: number }[];
  links: { matches: number }[];
}

/** The answer, and the median time to work it out on the loaded graph. */
async function aggregate(query: string, graph: string, runs: number) {
  const path = join(scratch(), "query.agg");
  writeFileSync(path, query);
  let output = "";
  const time = await median(runs, () => {
    const run = kushi("aggregate", path, "--graph", graph, "--format", "json");
    output = run.output;
    return run.run;
  });
  return { time, answer: JSON.parse(output) as Answer };
}

/** A folder with ten unconnected copies of the graph. Each file starts with its id columns. */
function tenfold(folder: string): string {
  const copy = scratch();
  for (const name of readdirSync(folder).filter((name) => name.endsWith(".csv"))) {
    const [header, ...rows] = readFileSync(join(folder, name), "utf8").trimEnd().split("\n");
    const hasTwoIds = header.startsWith(":START_ID");
    const copies = Array.from({ length: 10 }, (_, n) =>
      rows.map((row) => `${n}-${hasTwoIds ? row.replace(",", `,${n}-`) : row}`),
    );
    writeFileSync(join(copy, name), `${[header].concat(...copies).join("\n")}\n`);
  }
  return copy;
}

const sorted = (counts: number[]) => counts.sort((a, b) => a - b);

test("grouping against apoc.nodes.group", async () => {
  const graph = data("dblp-vis");
  const driver = connect();
  await empty(driver);
  kushi("convert", "--graph", graph, "--to", neo4jUri);
  const peer = await median(9, () => timed(() => driver.executeQuery(APOC)), 15);
  const rows = (await driver.executeQuery(APOC)).records.map((record) => record.toObject());
  await driver.close();

  const { time, answer } = await aggregate(BY_LABEL_AND_YEAR, graph, 9);
  const groups = new Map<string, number>(rows.map((row) => [row.id, row.nodes]));
  expect(sorted(answer.groups.map((group) => group.count))).toEqual(sorted([...groups.values()]));
  expect(sorted(answer.links.map((link) => link.matches))).toEqual(
    sorted(rows.flatMap((row) => row.edges ?? [])),
  );
  const name = "Grouping dblp-vis by label and year, with edge counts";
  reportSpeedup(name, time, { name: "apoc.nodes.group", time: peer }, 20);
});

test("grouping ten times the data", async () => {
  const graph = data("dblp-vis");
  const larger = tenfold(graph);
  for (const [name, query] of [
    ["by label and year", BY_LABEL_AND_YEAR],
    ["authors by their years", AUTHORS_BY_YEARS],
  ]) {
    const once = await aggregate(query, graph, 9);
    const tenTimes = await aggregate(query, larger, 5);
    expect(tenTimes.answer.facts).toBe(10 * once.answer.facts);
    report({
      name: `Grouping ten times dblp-vis, ${name}`,
      detail: `${rounded(once.time)} ms, then ${rounded(tenTimes.time)} ms`,
      value: tenTimes.time / once.time,
      unit: "× the time",
      atMost: 13,
    });
  }
});
