import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { join, resolve } from "node:path";

const CHROMIUM = "/usr/bin/chromium";
const PLAYWRIGHT = resolve("test/matrix/node_modules/playwright-core");

export const whyNoChromium = (): string | undefined =>
  existsSync(CHROMIUM) && existsSync(PLAYWRIGHT)
    ? undefined
    : "it needs Chromium, and what `npm run test:matrix` installs.";

interface Page {
  goto(url: string): Promise<unknown>;
  evaluate<Result>(expression: string): Promise<Result>;
  close(): Promise<void>;
}

interface Playwright {
  readonly chromium: {
    launch(options: object): Promise<{ newPage(): Promise<Page>; close(): Promise<void> }>;
  };
}

/** Serves `folder` on the loopback, and gives a way to evaluate an expression in a new page of it. */
export async function inChromium(
  folder: string,
  onEnd: (cleanUp: () => unknown) => void,
): Promise<<Result>(expression: string) => Promise<Result>> {
  const server = createServer(({ url = "" }, response) => {
    const path = join(folder, new URL(url, "http://127.0.0.1").pathname);
    response.setHeader("content-type", url.endsWith(".js") ? "text/javascript" : "text/html");
    response.end(url !== "/" && existsSync(path) ? readFileSync(path) : "");
  }).listen(0, "127.0.0.1");
  onEnd(() => server.close());
  await once(server, "listening");
  const { chromium } = createRequire(import.meta.url)(PLAYWRIGHT) as Playwright;
  // No name resolves, so the browser reaches nothing but this server.
  const browser = await chromium.launch({
    executablePath: CHROMIUM,
    args: ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  onEnd(() => browser.close());
  return async <Result>(expression: string) => {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    const result = await page.evaluate<Result>(`(async () => ${expression})()`);
    await page.close();
    return result;
  };
}
