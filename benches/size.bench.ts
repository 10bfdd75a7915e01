// What a visitor downloads.

import { readdirSync, readFileSync, statSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, open, test, view } from "../tests/browser/app";
import { report } from "./measure";

function gzippedKilobytes(names: Iterable<string>): number {
  const files = [...names].map((name) => `dist/${name}`).filter((path) => statSync(path).isFile());
  return (
    files.reduce((sum, path) => sum + gzipSync(readFileSync(path), { level: 9 }).length, 0) / 1000
  );
}

test("download size", async ({ page }) => {
  const fetched = new Set<string>();
  page.on("request", (request) => {
    const { pathname } = new URL(request.url());
    if (request.method() === "GET") fetched.add(pathname.slice(1) || "index.html");
  });
  await open(page);
  await expect(view(page).locator(".shape").first()).toBeVisible();
  const all = readdirSync("dist", { recursive: true, encoding: "utf8" });
  report({
    name: "Model view, gzipped",
    value: gzippedKilobytes(fetched),
    unit: "KB",
    atMost: 700,
  });
  report({ name: "Whole app, gzipped", value: gzippedKilobytes(all), unit: "KB", atMost: 3000 });
});
