import { createServer } from "vite";
import { expect, onTestFinished, test } from "vitest";
import monocon from "../../generator/plugin.ts";
import { project, SMALL_SCHEMA } from "../support/project.ts";
import { pageAt } from "./chromium.ts";

const PATIENT = { timeout: 60_000 };
const BROKEN = SMALL_SCHEMA.replace("i32", "i33");

test("Vite's page shows a broken schema from the start and later, until it is mended", async () => {
  const { cwd, write } = project({
    "schemas/a.yaml": BROKEN,
    "index.html": '<body><script type="module" src="/main.ts"></script></body>',
    "main.ts":
      'import { Ids } from "./generated/a.ts"; document.title = `${new Ids([7]).size} id`;',
  });
  const server = await createServer({
    root: cwd,
    configFile: false,
    logLevel: "silent",
    plugins: [monocon.vite()],
    server: { host: "127.0.0.1", port: 0 },
  });
  onTestFinished(() => server.close());
  await server.listen();
  const page = await pageAt(server.resolvedUrls.local[0]);
  const shown = () =>
    page
      .evaluate(
        'document.querySelector("vite-error-overlay")?.shadowRoot.querySelector(".window").innerText ?? document.title',
      )
      // The page may be reloading.
      .catch(String);

  for (let round = 0; round < 2; round++) {
    write("schemas/a.yaml", BROKEN);
    await expect.poll(shown, PATIENT).toMatch(/unknown type "i33"[^]*schemas\/a.yaml:2:30/);
    await page.reload({ waitUntil: "networkidle" });
    await expect.poll(shown, PATIENT).toMatch(/unknown type "i33"/);
    write("schemas/a.yaml", SMALL_SCHEMA);
    await expect.poll(shown, PATIENT).toBe("1 id");
  }
});
