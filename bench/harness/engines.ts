import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";

export interface Engine {
  readonly name: string;
  readonly command: string;
  readonly flags: readonly string[];
}

const NODE_FLAGS = ["--expose-gc", "--max-old-space-size=8192"];

function engineAt(family: "Node" | "Bun", command: string): Engine {
  const version = execFileSync(command, ["--version"], { encoding: "utf8" })
    .trim()
    .replace(/^v/, "");
  return { name: `${family} ${version}`, command, flags: family === "Node" ? NODE_FLAGS : [] };
}

export const thisEngine = (): Engine => engineAt("Node", process.execPath);

/** Those that `npm run test:matrix` has installed. */
export const otherEngines = (): Engine[] =>
  (
    [
      ["Node", "test/matrix/.scratch/programs/bin/node"],
      ["Bun", "test/matrix/node_modules/@oven/bun-linux-x64/bin/bun"],
    ] as const
  )
    .filter(([, command]) => existsSync(command))
    .map(([family, command]) => engineAt(family, command));
