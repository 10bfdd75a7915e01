// The Neo4j at $KUSHI_TEST_NEO4J, reached without Kushi.

import neo4j, { type Driver } from "neo4j-driver-lite";

/** A driver for the server, which the caller closes. */
export function connectDirectly(): Driver {
  const { KUSHI_TEST_NEO4J, NEO4J_USERNAME = "neo4j", NEO4J_PASSWORD = "" } = process.env;
  if (!KUSHI_TEST_NEO4J) throw new Error("KUSHI_TEST_NEO4J must name a server that may be wiped");
  const login = neo4j.auth.basic(NEO4J_USERNAME, NEO4J_PASSWORD);
  return neo4j.driver(KUSHI_TEST_NEO4J, login, { disableLosslessIntegers: true });
}

/** Waits until APOC has picked up that there is a trigger, or that there is none. */
export async function triggerIsActive(driver: Driver, wanted = true): Promise<void> {
  while ((await driver.executeQuery("CALL apoc.trigger.list()")).records.length > 0 !== wanted) {
    await new Promise((wake) => setTimeout(wake, 200));
  }
}

/** Removes all data, constraints, indexes and triggers. */
export async function emptyDatabase(driver: Driver): Promise<void> {
  await driver.executeQuery("CALL apoc.trigger.dropAll('neo4j')", {}, { database: "system" });
  await triggerIsActive(driver, false);
  const session = driver.session();
  await session.run("CALL apoc.schema.assert({}, {})");
  await session.run("MATCH ()-[r]->() CALL (r) { DELETE r } IN TRANSACTIONS OF 50000 ROWS");
  await session.run("MATCH (n) CALL (n) { DELETE n } IN TRANSACTIONS OF 50000 ROWS");
  await session.close();
}
