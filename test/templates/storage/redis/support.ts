import { createClient, createCluster } from "redis";
import { expect } from "vitest";
import { LOOPBACK, startRedis } from "../../../support/redis-server.ts";
import { needing } from "../../../support/tools.ts";

export const withRedis = needing("redis-server");

const ignore = () => undefined;

export const connect = (url, options = {}) =>
  createClient({ url, ...options })
    .on("error", ignore)
    .connect();

export async function singleServer(command) {
  const server = await startRedis({ command });
  const client = await connect(server.url);
  return {
    server,
    client,
    connect: (options) => connect(server.url, options),
    close: () => (client.destroy(), server.stop()),
  };
}

const SLOTS = 16384;

export async function threeNodeCluster(command) {
  const servers = [];
  while (servers.length < 3) servers.push(await startRedis({ cluster: true, command }));
  const nodes = await Promise.all(servers.map(({ url }) => connect(url)));
  for (const [index, node] of nodes.entries()) {
    const [first, next] = [index, index + 1].map((share) => Math.floor((SLOTS * share) / 3));
    await node.sendCommand(["CLUSTER", "ADDSLOTSRANGE", String(first), String(next - 1)]);
    await node.sendCommand(["CLUSTER", "SET-CONFIG-EPOCH", String(index + 1)]);
  }
  for (const { port, busPort } of servers.slice(1))
    await nodes[0].sendCommand(["CLUSTER", "MEET", LOOPBACK, String(port), String(busPort)]);
  for (
    const deadline = Date.now() + 60_000;
    ;
    await new Promise((resolve) => setTimeout(resolve, 100))
  ) {
    const states = await Promise.all(
      nodes.map(async (node) =>
        String(await node.sendCommand(["CLUSTER", "INFO"])).includes("cluster_state:ok"),
      ),
    );
    if (states.every(Boolean)) break;
    expect(Date.now(), "the cluster to form").toBeLessThan(deadline);
  }
  const connectCluster = (options = {}) =>
    createCluster({ rootNodes: servers.map(({ url }) => ({ url })), ...options })
      .on("error", ignore)
      .connect();
  const client = await connectCluster();
  return {
    servers,
    nodes,
    client,
    connect: connectCluster,
    async close() {
      for (const each of [client, ...nodes]) each.destroy();
      await Promise.all(servers.map((server) => server.stop()));
    },
  };
}
