import { existsSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { ancestorsOf } from "../files/job.ts";
import { digestOf, digestOfFile } from "./digest.ts";

const IMPORTS = /\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']/g;

/** The `package.json` of the installed package that holds `file`. */
export const manifestOf = (file: string): string | undefined =>
  ancestorsOf(file)
    .filter((folder) => /node_modules[\\/](@[^\\/]+[\\/])?[^\\/@]+$/.test(folder))
    .map((folder) => join(folder, "package.json"))
    .find((path) => existsSync(path));

/** Changes with the code at `entry`: with an installed package's manifest and entry, and with all that the user's own code imports. */
export async function digestOfCode(entry: string): Promise<string> {
  const { createJiti } = await import("jiti");
  const pathOf = (place: string): string =>
    place.startsWith("file:") ? fileURLToPath(place) : place;
  const files = new Set([pathOf(entry)]);
  for (const file of files) {
    const manifest = manifestOf(file);
    if (manifest !== undefined) files.add(manifest);
    if (manifest !== undefined || !existsSync(file)) continue;
    const jiti = createJiti(file);
    for (const [, name = ""] of readFileSync(file, "utf8").matchAll(IMPORTS)) {
      const found = jiti.esmResolve(name, { try: true });
      if (found !== undefined) files.add(pathOf(found));
    }
  }
  return digestOf(
    JSON.stringify([...files].map((file) => [relative(pathOf(entry), file), digestOfFile(file)])),
  );
}
