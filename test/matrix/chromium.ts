import { chromium } from "playwright-core";
import { onTestFinished } from "vitest";
import { output } from "../support/project.ts";

/** A page of a browser that closes when the test ends. */
export async function pageAt(url) {
  const executablePath = output("sh", ["-c", "command -v chromium"]).trim();
  // No name resolves, so the browser reaches nothing but the test's own server.
  const browser = await chromium.launch({
    executablePath,
    args: ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(url);
  return page;
}
