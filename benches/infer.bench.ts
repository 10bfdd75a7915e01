// Inference on a loaded graph, against APOC's reading of the same graph's schema.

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
  timed,
} from "./measure";

test("inference on dblp-vis", async () => {
  const graph = data("dblp-vis");
  const driver = connect();
  await empty(driver);
  kushi("convert", "--graph", graph, "--to", neo4jUri);

  const ours = await median(5, () => kushi("infer", "--graph", graph).run);
  const schema = () => driver.executeQuery("CALL apoc.meta.schema({sample: -1})");
  const time = await median(7, () => timed(schema), 8);
  reportSpeedup("Inference, dblp-vis", ours, { name: "apoc.meta.schema", time }, 10);

  const inside = await median(3, () => kushi("infer", "--graph", neo4jUri).run, 1);
  report({ name: "Inference inside Neo4j, dblp-vis", value: inside, unit: "ms" });
  expect(kushi("infer", "--graph", neo4jUri).output).toBe(kushi("infer", "--graph", graph).output);
  await driver.close();
});
