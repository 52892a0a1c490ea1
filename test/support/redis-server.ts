import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const LOOPBACK = "127.0.0.1";

export interface RedisServer {
  readonly port: number;
  readonly busPort: number;
  readonly url: string;
  /** Kills it without warning. */
  stop(): Promise<void>;
}

export const hasRedis = (): boolean => spawnSync("redis-server", ["--version"]).status === 0;

async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, LOOPBACK));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

/** A real server that listens on loopback and keeps nothing. */
export async function startRedis({
  cluster = false,
  command = "redis-server",
} = {}): Promise<RedisServer> {
  const [port = 0, busPort = 0] = await freePorts(2);
  const folder = mkdtempSync(join(tmpdir(), "monocon-redis-"));
  const clusterFlags = cluster
    ? ["--cluster-enabled", "yes", "--cluster-port", String(busPort)]
    : [];
  const child = spawn(
    command,
    ["--bind", LOOPBACK, "--port", String(port), "--save", "", "--dir", folder, ...clusterFlags],
    { stdio: ["ignore", "pipe", "inherit"] },
  );
  const exited = once(child, "exit");
  let log = "";
  await new Promise<void>((resolve, reject) => {
    child.stdout.on("data", (chunk: Buffer) => {
      if ((log += chunk.toString()).includes("Ready to accept")) resolve();
    });
    exited.then(() => reject(new Error(`${command} did not start:\n${log}`)), reject);
  });
  return {
    port,
    busPort,
    url: `redis://${LOOPBACK}:${port}`,
    async stop() {
      child.kill("SIGKILL");
      await exited;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
