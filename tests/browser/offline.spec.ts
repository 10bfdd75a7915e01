// The built app on a plain file server: under a path, with no other host, and with no network.

import { readFile } from "node:fs/promises";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { expect, goTo, test, view } from "./app";

const TYPES: Record<string, string> = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

function serveDist(alter: (page: string) => string): Promise<Server> {
  const server = createServer(async (request, response) => {
    const name = request.url?.match(/^\/some\/where\/(.*)/)?.[1]?.replace(/^$/, "index.html");
    const body = await readFile(`dist/${name}`).catch(() => undefined);
    if (!name || !body) return response.writeHead(404).end();
    response.writeHead(200, { "content-type": TYPES[extname(name)] ?? "text/plain" });
    response.end(name === "index.html" ? alter(body.toString()) : body);
  });
  return new Promise((ready) => server.listen(0, "127.0.0.1", () => ready(server)));
}

test("the app works under a path, follows a new version, and works offline", async ({
  page,
  context,
}) => {
  let title = "Kushi";
  const server = await serveDist((html) => html.replace("<title>Kushi", `<title>${title}`));
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/some/where/`;
  const strangers: string[] = [];
  context.on("request", (request) => {
    if (/^http/.test(request.url()) && !request.url().startsWith(address))
      strangers.push(request.url());
  });

  await page.goto(address);
  await expect(view(page).locator(".shape").first()).toBeVisible();
  await page.waitForFunction(() => navigator.serviceWorker.controller, null, { timeout: 60_000 });
  const devtools = await context.newCDPSession(page);
  const { installabilityErrors } = await devtools.send("Page.getInstallabilityErrors");
  // A test's browser window is a private one, from which nothing can be installed.
  expect(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")).toEqual([]);

  title = "A later Kushi";
  await page.reload();
  await expect(page).toHaveTitle(title);

  server.closeAllConnections();
  await new Promise((closed) => server.close(closed));
  await page.reload();
  await expect(view(page).locator(".shape").first()).toBeVisible();
  await goTo(page, "Data");
  await expect(view(page).getByRole("button", { name: /^Film/ }).first()).toBeVisible();
  await goTo(page, "Help");
  await expect(view(page).getByRole("heading", { level: 1 })).toBeVisible();
  expect(strangers).toEqual([]);
});
