import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Gives a run a folder for what is slow to make, and that several of its processes need. */
export default function setUp({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), "monocon-run-"));
  provide("sharedFolder", folder);
  return () => rmSync(folder, { recursive: true, force: true });
}
