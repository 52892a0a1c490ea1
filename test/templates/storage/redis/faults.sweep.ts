import { createClient, createClientPool } from "redis";
import { expect, onTestFinished, test } from "vitest";
import { itemsOf } from "../../../../generator/conformance/outcomes.ts";
import { container, range } from "../../../support/build.ts";
import { blocksOf } from "../../../support/docs.ts";
import { LOOPBACK } from "../../../support/redis-server.ts";
import { singleServer, threeNodeCluster, withRedis } from "./support.ts";

const Numbers = container("{ kind: map, key: i32, value: i32, storage: redis }");

async function started(start) {
  const redis = await start();
  onTestFinished(redis.close);
  return redis;
}

/** Moves a key's slot as `redis-cli --cluster reshard` does. */
async function moveSlot({ nodes, servers }, key, from, to) {
  const slot = String(await nodes[from].sendCommand(["CLUSTER", "KEYSLOT", key]));
  const [fromId, toId] = await Promise.all(
    [from, to].map((index) => nodes[index].sendCommand(["CLUSTER", "MYID"])),
  );
  await nodes[to].sendCommand(["CLUSTER", "SETSLOT", slot, "IMPORTING", fromId]);
  await nodes[from].sendCommand(["CLUSTER", "SETSLOT", slot, "MIGRATING", toId]);
  const keys = await nodes[from].sendCommand(["CLUSTER", "GETKEYSINSLOT", slot, "100"]);
  await nodes[from].sendCommand([
    "MIGRATE",
    LOOPBACK,
    String(servers[to].port),
    "",
    "0",
    "10000",
    "KEYS",
    ...keys,
  ]);
  for (const index of [to, from, 3 - to - from])
    await nodes[index].sendCommand(["CLUSTER", "SETSLOT", slot, "NODE", toId]);
}

/** Enough for each hash to take several pages. */
const MANY = 600_000;

/** The distinct numbers of times that a key came up, when `disturb` runs after the first. */
async function timesSeen(map, disturb) {
  const counts = new Uint8Array(MANY);
  let isFirst = true;
  for await (const [key] of map) {
    counts[key]++;
    if (isFirst) await disturb();
    isFirst = false;
  }
  return [...new Set(counts)];
}

withRedis("with real servers", () => {
  test("a container is spread over a cluster, and loses nothing while slots move", async () => {
    const cluster = await started(threeNodeCluster);
    const map = await Numbers.open(cluster.client, "moving");
    await map.setMany(range(5000, (key) => [key, 0]));
    const held = await Promise.all(
      cluster.nodes.map((node) => node.sendCommand(["KEYS", "monocon:moving:[0-9]*"])),
    );
    expect(Math.min(...held.map((keys) => keys.length))).toBeGreaterThan(50);

    let moving = true;
    const moves = (async () => {
      for (const key of held[0].slice(0, 40)) await moveSlot(cluster, key, 0, 1);
    })().finally(() => (moving = false));
    let rounds = 0;
    for (; moving; rounds++) {
      await map.setMany(range(500, (step) => [5000 + rounds * 500 + step, rounds]));
      await Promise.all(range(300, (key) => map.addTo(key, 1)));
    }
    await moves;
    expect(rounds).toBeGreaterThan(1);
    const expected = range(5000 + rounds * 500, (key) => [
      key,
      key < 300 ? rounds : key < 5000 ? 0 : Math.floor((key - 5000) / 500),
    ]);
    expect((await itemsOf(map)).sort(([left], [right]) => left - right)).toEqual(expected);
  });

  test.each([
    ["the server", singleServer],
    ["a node", threeNodeCluster],
  ])("stopping %s during a load gives an error", async (_, start) => {
    const redis = await started(start);
    const map = await Numbers.open(redis.client, "stopped");
    async function* entries() {
      for (let key = 0; key < 60_000; key++) {
        if (key === 20_000) await (redis.server ?? redis.servers[1]).stop();
        yield [key, key];
      }
    }
    await expect(map.setMany(entries())).rejects.toThrow();
    const writer = map.writer();
    for (const key of range(100)) writer.set(key, key);
    await expect(writer.flush()).rejects.toThrow();
    expect(writer.pending).toBe(100);
  });

  test("a flush that the server refuses keeps its writes, and succeeds when tried again", async () => {
    const { client } = await started(singleServer);
    const map = await Numbers.open(client, "full");
    const writer = map.writer().set(1, 2);
    await client.configSet("maxmemory", "1");
    await expect(writer.flush()).rejects.toThrow(/OOM/);
    await client.configSet("maxmemory", "0");
    await writer.flush();
    expect(await map.get(1)).toBe(2);
  });

  test("iteration sees each entry once although its hash moves to another node between two pages", async () => {
    const cluster = await started(threeNodeCluster);
    const map = await Numbers.open(cluster.client, "moving");
    await map.setMany(range(MANY, (key) => [key, key]));
    const counts = await timesSeen(map, async () => {
      const held = await Promise.all(
        cluster.nodes.map((node) => node.sendCommand(["KEYS", "monocon:moving:0"])),
      );
      const from = held.findIndex((keys) => keys.length > 0);
      await moveSlot(cluster, "monocon:moving:0", from, (from + 1) % 3);
    });
    expect(counts).toEqual([1]);
  });

  test("iteration sees each entry once although a replica takes over between two pages", async () => {
    const [primary, replica] = [await started(singleServer), await started(singleServer)];
    let serving = primary.client;
    const map = await Numbers.open(
      { sendCommand: (...command) => serving.sendCommand(...command) },
      "failing",
    );
    await map.setMany(range(MANY, (key) => [key, key]));
    await replica.client.sendCommand(["REPLICAOF", LOOPBACK, String(primary.server.port)]);
    await expect
      .poll(() => replica.client.info("replication"), { timeout: 60_000 })
      .toContain("master_link_status:up");
    const counts = await timesSeen(map, async () => {
      await replica.client.sendCommand(["REPLICAOF", "NO", "ONE"]);
      serving = replica.client;
    });
    expect(counts).toEqual([1]);
  });

  test("a name that exists opens for a user who may only read, and on a full server", async () => {
    const { client, connect } = await started(singleServer);
    await (await Numbers.open(client, "kept")).set(1, 2);
    await client.sendCommand([
      "ACL",
      "SETUSER",
      "reader",
      "on",
      ">secret",
      "~*",
      "+@read",
      "+@connection",
    ]);
    const reader = await connect({ username: "reader", password: "secret" });
    onTestFinished(() => reader.destroy());
    expect(await itemsOf(await Numbers.open(reader, "kept"))).toEqual([[1, 2]]);
    await client.configSet("maxmemory", "1");
    const full = await Numbers.open(client, "kept");
    await full.clear();
    expect(await full.size()).toBe(0);
  });

  test("what a pool stored without its prefix is moved by the step in the changelog", async () => {
    const { client, server } = await started(singleServer);
    await (await Numbers.open(client, "page hits")).set(1, 2);
    const [step] = blocksOf("CHANGELOG.md", "js").filter((block) => block.includes("keyPrefix"));
    const script = `return (async () => { ${step} })();`;
    await new Function("createClient", "url", "Hits", script)(createClient, server.url, Numbers);

    const pool = await createClientPool({ url: server.url, keyPrefix: "tenant:" }).connect();
    onTestFinished(() => pool.destroy());
    expect(await itemsOf(await Numbers.open(pool, "page hits"))).toEqual([[1, 2]]);
    const isReceipt = (key) => key.includes("{");
    expect((await client.keys("monocon:*")).filter((key) => !isReceipt(key))).toEqual([]);
  });
});
