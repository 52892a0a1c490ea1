import { once } from "node:events";
import { createServer } from "node:http";
import { buildSync } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { catalogueProject, filesOf } from "../support/catalogue.ts";
import { BIN, output, project } from "../support/project.ts";
import { pageAt } from "./chromium.ts";
import { program, tool } from "./tools.ts";
import { EXPECTED_TOUR } from "./expected-tour.ts";

const ENGINES = {
  "this Node": process.execPath,
  "Node 24": program("node"),
  Bun: tool("@oven/bun-linux-x64/bin/bun"),
};

async function bundler() {
  const { cwd } = await catalogueProject(filesOf("test/matrix/tour.ts"));
  return (contents) =>
    buildSync({ stdin: { contents, resolveDir: cwd }, bundle: true, format: "esm", write: false })
      .outputFiles[0].text;
}

const IMPORTS =
  'import { tour } from "./test/matrix/tour.ts"; import { TileHits } from "./generated/threads.ts";';

test.each(Object.entries(ENGINES))("the catalogue runs in %s", async (_, engine) => {
  const bundle = await bundler();
  const { path } = project({
    "tour.mjs": bundle(`${IMPORTS} console.log(JSON.stringify(tour()));`),
  });
  expect(JSON.parse(output(engine, [path("tour.mjs")]))).toEqual(EXPECTED_TOUR);
});

test.each(["Node 24", "Bun"])("the catalogue conforms in %s", async (name) => {
  const { cwd } = await catalogueProject();
  expect(output(ENGINES[name], [BIN, "verify", "--seed", "2", "--runs", "10"], { cwd })).toMatch(
    /[1-9]\d passed, 0 failed/,
  );
});

const COUNTING =
  "const count = (hits) => { for (let step = 0; step < 200000; step++) hits.addTo({ zoom: 0, x: step % 2, y: 0 }, 1); };";

const SITE = {
  "/page.js": `${IMPORTS} ${COUNTING}
    globalThis.site = { tour, TileHits, async contend() {
      const hits = new TileHits();
      const workers = [0, 1].map(() => new Worker("/worker.js", { type: "module" }));
      const messages = () => Promise.all(workers.map((worker) => new Promise((resolve) => (worker.onmessage = resolve))));
      await messages();
      for (const worker of workers) worker.postMessage(hits.handle);
      count(hits);
      await messages();
      return [...hits.values()];
    } };`,
  "/worker.js": `${IMPORTS} ${COUNTING} onmessage = ({ data }) => postMessage(count(TileHits.attach(data))); postMessage("ready");`,
};

async function openInChromium(path) {
  const bundle = await bundler();
  const server = createServer(({ url }, response) => {
    const isolation =
      url === "/plain"
        ? {}
        : {
            "cross-origin-opener-policy": "same-origin",
            "cross-origin-embedder-policy": "require-corp",
          };
    response.writeHead(200, {
      ...isolation,
      "content-type": SITE[url] ? "text/javascript" : "text/html",
    });
    response.end(SITE[url] ? bundle(SITE[url]) : '<script type="module" src="/page.js"></script>');
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return pageAt(`http://127.0.0.1:${server.address().port}${path}`);
}

test("the catalogue runs in Chromium, where the main thread and two workers share a map", async () => {
  const page = await openInChromium("/");
  expect(await page.evaluate("crossOriginIsolated")).toBe(true);
  expect(await page.evaluate("site.tour()")).toEqual(EXPECTED_TOUR);
  expect(await page.evaluate("site.contend()")).toEqual([300_000, 300_000]);
});

test("a page that is not isolated is told why it cannot share", async () => {
  const page = await openInChromium("/plain");
  await expect(page.evaluate("new site.TileHits()")).rejects.toThrow(/cross-origin isolated/);
});
