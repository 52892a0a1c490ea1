import * as vite from "vite";
import { expect, onTestFinished, test } from "vitest";
import monocon from "../../generator/plugin.ts";
import { blocksOf, csvFilesOf } from "../support/docs.ts";
import { project } from "../support/project.ts";
import { pageAt } from "./chromium.ts";

const PAGE = "docs/recipes.md";
const PATIENT = { timeout: 60_000, interval: 200 };

test("the recipe for Vite loads its image, and the dev server follows the data file", async () => {
  const { cwd, read, write } = project({
    ...csvFilesOf(PAGE),
    "schemas/airports.yaml": blocksOf(PAGE, "yaml").find((text) => text.includes("airports.yaml")),
    "main.js": blocksOf(PAGE, "js").find((text) => text.includes("?url")),
    "index.html": '<script type="module" src="/main.js"></script>',
  });
  const config = () => ({
    root: cwd,
    configFile: false,
    logLevel: "silent",
    plugins: [monocon.vite()],
  });
  const host = { host: "127.0.0.1", port: 0 };
  await vite.build({ ...config(), build: { assetsInlineLimit: 0 } });
  const preview = await vite.preview({ ...config(), preview: host });
  onTestFinished(() => preview.close());
  const page = await pageAt(preview.resolvedUrls.local[0]);
  await expect.poll(() => page.title(), PATIENT).toBe("Zürich");

  const server = await (await vite.createServer({ ...config(), server: host })).listen();
  onTestFinished(() => server.close());
  await page.goto(server.resolvedUrls.local[0]);
  await expect.poll(() => page.title(), PATIENT).toBe("Zürich");
  write("data/airports.csv", read("data/airports.csv").replace("Zürich", "Kloten"));
  await expect.poll(() => page.title(), PATIENT).toBe("Kloten");
});
