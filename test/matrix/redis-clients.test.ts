import { setMaxListeners } from "node:events";
import { Cluster as IoCluster, Redis } from "ioredis";
import { Cluster as IoCluster5, Redis as Redis5 } from "ioredis-5";
import { Cluster as ValkeyCluster, Valkey } from "iovalkey";
import * as redis6 from "redis";
import * as redis4 from "redis-4";
import * as redis5 from "redis-5";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { itemsOf } from "../../generator/conformance/outcomes.ts";
import { container, range } from "../support/build.ts";
import { LOOPBACK, startRedis } from "../support/redis-server.ts";
import { connect, singleServer, threeNodeCluster } from "../templates/storage/redis/support.ts";
import { program } from "./tools.ts";

const Counts = container("{ kind: map, key: bytes, value: i53, storage: redis }");
const keyOf = (at) => Uint8Array.of(0xff, at & 255, at >> 8);

async function connected(client) {
  await client.on("error", () => undefined).connect();
  onTestFinished(() => (client.destroy ? client.destroy() : client.disconnect()));
  return client;
}

const lazily = { lazyConnect: true };
const rootsOf = ({ url }) => ({ rootNodes: [{ url }] });

/** How to make each, given a server and options. */
const CLIENTS = {
  "a node-redis 6 client": ({ url }, options) => redis6.createClient({ url, ...options }),
  "a node-redis 6 pool": ({ url }, options) => redis6.createClientPool({ url, ...options }),
  "a node-redis 6 cluster": (server, options) =>
    redis6.createCluster({ ...rootsOf(server), ...options }),
  "a node-redis 5 client": ({ url }) => redis5.createClient({ url }),
  "a node-redis 5 pool": ({ url }) => redis5.createClientPool({ url }),
  "a node-redis 5 cluster": (server) => redis5.createCluster(rootsOf(server)),
  "an ioredis client": ({ url }, options) => new Redis(url, { ...lazily, ...options }),
  "an ioredis cluster": ({ port }, options) =>
    new IoCluster([{ host: LOOPBACK, port }], { ...lazily, ...options }),
  "an ioredis 5 client": ({ url }, options) => new Redis5(url, { ...lazily, ...options }),
  "an ioredis 5 cluster": ({ port }, options) =>
    new IoCluster5([{ host: LOOPBACK, port }], { ...lazily, ...options }),
  "an iovalkey client": ({ url }, options) => new Valkey(url, { ...lazily, ...options }),
  "an iovalkey cluster": ({ port }, options) =>
    new ValkeyCluster([{ host: LOOPBACK, port }], { ...lazily, ...options }),
};

const SERVERS = { Redis: "redis-server", Valkey: program("valkey-server") };

describe.each(Object.entries(SERVERS))("with real %s servers", (_, command) => {
  let single;
  let cluster;
  beforeAll(async () => {
    [single, cluster] = [await singleServer(command), await threeNodeCluster(command)];
  });
  afterAll(() => Promise.all([single?.close(), cluster?.close()]));

  const homeOf = (kind) =>
    kind.endsWith("cluster") ? { ...cluster, server: cluster.servers[0] } : single;
  const openWith = async (kind, name, options = {}) =>
    Counts.open(await connected(CLIENTS[kind](homeOf(kind).server, options)), name);

  test.each(Object.keys(CLIENTS))("%s reads and writes the one stored format", async (kind) => {
    const [ours, theirs] = [
      await Counts.open(homeOf(kind).client, kind),
      await openWith(kind, kind),
    ];
    await ours.set(keyOf(0), 2 ** 40);
    await theirs.setMany(range(999, (at) => [keyOf(at + 1), at]));
    expect([
      await theirs.addTo(keyOf(0), 1),
      await theirs.update(keyOf(1), (old) => old + 5),
    ]).toEqual([2 ** 40 + 1, 5]);
    expect([await theirs.delete(keyOf(2)), await theirs.tryAdd(keyOf(3), 0)]).toEqual([
      true,
      false,
    ]);
    expect(await theirs.getMany([keyOf(1), keyOf(2)])).toEqual([5, undefined]);
    expect([await theirs.size(), await itemsOf(theirs)]).toEqual([999, await itemsOf(ours)]);
    await theirs.destroy();
    expect(await ours.size()).toBe(0);
  });

  // node-redis 5 has no keyPrefix.
  test.each(Object.keys(CLIENTS).filter((kind) => !kind.includes("node-redis 5")))(
    "%s honours its keyPrefix",
    async (kind) => {
      const name = `tenants of ${kind}`;
      const [one, two] = [
        await openWith(kind, name, { keyPrefix: "one:" }),
        await openWith(kind, name, { keyPrefix: "two:" }),
      ];
      await one.setMany(range(300, (at) => [keyOf(at), 1]));
      await two.addTo(keyOf(0), 2);
      const witness = await homeOf(kind).connect({ keyPrefix: "one:" });
      onTestFinished(() => witness.destroy());
      expect([await (await Counts.open(witness, name)).size(), await itemsOf(two)]).toEqual([
        300,
        [[keyOf(0), 2]],
      ]);
    },
  );

  test.each(Object.keys(CLIENTS).filter((kind) => kind.includes("node-redis")))(
    "%s keeps its command options",
    async (kind) => {
      const [client, control] = [
        await connected(CLIENTS[kind](homeOf(kind).server, {})),
        new AbortController(),
      ];
      // The client listens once for each command that is under way, and `open` asks 256 hashes at once.
      setMaxListeners(0, control.signal);
      const name = `aborted in ${kind}`;
      const counts = await Counts.open(
        client.withCommandOptions({ abortSignal: control.signal }),
        name,
      );
      await counts.set(keyOf(0), 1);
      control.abort();
      await expect(counts.set(keyOf(0), 2)).rejects.toThrow(/abort/i);
      expect(await (await Counts.open(client, name)).get(keyOf(0))).toBe(1);
    },
  );

  const ofIoredis = Object.keys(CLIENTS).filter((kind) => kind.startsWith("an io"));

  test.each(ofIoredis)("%s applies a write once though its reply is lost", async (kind) => {
    const client = await connected(CLIENTS[kind](homeOf(kind).server, { keyPrefix: "p:" }));
    const name = `lost by ${kind}`;
    const [counts, witness] = [
      await Counts.open(client, name),
      await openWith(kind, name, { keyPrefix: "p:" }),
    ];
    const writes = [
      () => counts.addTo(keyOf(0), 1),
      () => counts.update(keyOf(0), (old) => (deafen(), old + 1)),
    ];
    const streams = () => (client.nodes?.("master") ?? [client]).map(({ stream }) => stream);
    const deafen = () => streams().forEach((stream) => stream?.removeAllListeners("data"));
    for (const [before, write] of writes.entries()) {
      if (before === 0) deafen();
      const reply = write();
      await expect.poll(() => witness.get(keyOf(0)), { timeout: 60_000 }).toBe(before + 1);
      for (const stream of streams()) stream?.destroy();
      expect([await reply, await witness.get(keyOf(0))]).toEqual([before + 1, before + 1]);
    }
  });

  test.each(ofIoredis)("%s works with enableAutoPipelining", async (kind) => {
    const counts = await openWith(kind, `pipelined ${kind}`, {
      enableAutoPipelining: true,
      keyPrefix: "p:",
    });
    await counts.setMany(range(300, (at) => [keyOf(at), at]));
    expect([await counts.size(), await counts.addTo(keyOf(7), 1)]).toEqual([300, 8]);
  });

  test.each(["a node-redis 6 pool", "a node-redis 5 pool"])(
    "%s lends one client to an operation",
    async (kind) => {
      const pool = await connected(CLIENTS[kind](single.server, {}));
      const counts = await Counts.open(pool, `lent by ${kind}`);
      await counts.setMany(range(999, (at) => [keyOf(at), at]));
      expect(await counts.size()).toBe(999);
      await counts.clear();
      expect([await counts.size(), pool.totalClients <= 3]).toEqual([0, true]);
    },
  );

  test("with scaleReads, a user who may only read still reads from the master", async () => {
    const servers = [
      await startRedis({ cluster: true, command }),
      await startRedis({ cluster: true, command }),
    ];
    const [master, replica] = await Promise.all(servers.map(({ url }) => connect(url)));
    onTestFinished(() =>
      Promise.all([master.destroy(), replica.destroy(), ...servers.map((server) => server.stop())]),
    );
    const say = (node, text) => node.sendCommand(text.split(" "));
    const patiently = { timeout: 60_000, interval: 200 };
    await say(master, "CONFIG SET repl-diskless-sync-delay 0");
    await say(master, "CLUSTER ADDSLOTSRANGE 0 16383");
    await say(master, `CLUSTER MEET ${LOOPBACK} ${servers[1].port} ${servers[1].busPort}`);
    const id = await say(master, "CLUSTER MYID");
    await vi.waitFor(() => say(replica, `CLUSTER REPLICATE ${id}`), patiently);
    await vi.waitFor(async () => {
      await say(master, "INCR ticks");
      expect((await say(master, "CLUSTER SLOTS"))[0]).toHaveLength(4);
    }, patiently);
    // The replica would answer nothing, as one that lags answers wrongly.
    await say(master, "ACL SETUSER reader on nopass ~* +@read +@connection +cluster +info");
    await say(replica, "ACL SETUSER reader on nopass ~* +@connection +cluster +info");
    await (await Counts.open(master, "scaled")).set(keyOf(1), 5);
    for (const kind of ofIoredis.filter((each) => each.endsWith("cluster"))) {
      const options = {
        scaleReads: "slave",
        redisOptions: { username: "reader", password: "any" },
      };
      const counts = await Counts.open(
        await connected(CLIENTS[kind](servers[0], options)),
        "scaled",
      );
      expect([await counts.get(keyOf(1)), await counts.size(), await itemsOf(counts)]).toEqual([
        5,
        1,
        [[keyOf(1), 5]],
      ]);
    }
  });

  test("node-redis 4 and a pipeline are refused by name", async () => {
    const { url } = single.server;
    await expect(Counts.open(await connected(redis4.createClient({ url })), "a")).rejects.toThrow(
      /not node-redis 4/,
    );
    await expect(
      Counts.open((await connected(new Redis(url, lazily))).pipeline(), "a"),
    ).rejects.toThrow(/not a Pipeline/);
  });
});
