import assert from "node:assert";
import { createClient, createSentinel } from "redis";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { itemsOf } from "../../../../generator/conformance/outcomes.ts";
import { container, range } from "../../../support/build.ts";
import { singleServer, threeNodeCluster, withRedis } from "./support.ts";

const remote = (definition) => container({ ...definition, storage: "redis" });

test("open refuses what is no client or cluster, and an empty name", async () => {
  const C = remote({ kind: "set", element: "u8" });
  const neverConnected = createSentinel({ name: "unused", sentinelRootNodes: [] });
  for (const client of [undefined, {}, neverConnected])
    await expect(C.open(client, "a")).rejects.toThrow(/must be a node-redis client or cluster/);
  await expect(C.open(createClient(), "")).rejects.toThrow(/not empty/);
});

withRedis.each([
  ["one server", singleServer],
  ["a cluster", threeNodeCluster],
])("on %s", (_, start) => {
  let redis;
  let names = 0;
  const open = (C, client = redis.client) => C.open(client, `name ${++names}`);
  const another = async (options) => {
    const client = await redis.connect(options);
    onTestFinished(() => client.destroy());
    return client;
  };
  beforeAll(async () => {
    redis = await start();
  });
  afterAll(() => redis?.close());

  test("a container refuses to be compared or copied as an object", async () => {
    const C = remote({ kind: "set", element: "u8" });
    const [left, right] = [await open(C), await open(C)];
    expect(() => assert.deepStrictEqual(left, right)).toThrow(/is in Redis/);
    expect(() => structuredClone(left)).toThrow(/could not be cloned/);
  });

  test("addTo on a range counts from 0, also where the range does not hold it", async () => {
    const map = await open(remote({ kind: "map", key: "u8", value: { range: [5, 300] } }));
    expect([await map.addTo(1, 7), await map.addTo(1, 293)]).toEqual([7, 300]);
    await expect(map.addTo(1, 1)).rejects.toThrow(RangeError);
    await expect(map.addTo(2, 4)).rejects.toThrow(RangeError);
    expect(await itemsOf(map)).toEqual([[1, 300]]);
  });

  test.each([2, 3])(
    "another client, on RESP%i, sees the same keys in their first spelling",
    async (RESP) => {
      const definition = {
        kind: "map",
        key: { tuple: [{ type: "string", identity: "case-insensitive" }, "bytes"] },
        value: "u8",
      };
      const bytes = Uint8Array.of(0xff, 0, 0xc3);
      await (
        await remote(definition).open(redis.client, `spelling ${RESP}`)
      ).set(["Straße", bytes], 1);
      const second = await remote(definition).open(await another({ RESP }), `spelling ${RESP}`);
      await second.setMany([
        [["STRASSE", bytes], 2],
        [["strasse", bytes], 3],
      ]);
      expect(await itemsOf(second)).toEqual([[["Straße", bytes], 3]]);
    },
  );

  test("open refuses another schema until the name is destroyed", async () => {
    const first = await remote({ kind: "set", element: "i32" }).open(redis.client, "taken");
    const Other = remote({ kind: "set", element: "u32" });
    await first.add(1);
    await expect(Other.open(redis.client, "taken")).rejects.toThrow(/of another schema/);
    await first.destroy();
    expect(await (await Other.open(redis.client, "taken")).size()).toBe(0);
    await redis.client.set("monocon:future:meta", "2 0");
    await expect(Other.open(redis.client, "future")).rejects.toThrow(
      /format version 2, which needs a newer monocon/,
    );
  });

  test("a name, and a client's key prefix, keep containers apart", async () => {
    const C = remote({ kind: "set", element: "u8" });
    const sets = await Promise.all(
      ["a", "a*", "*", "{a}", "a:1", "a:meta", "a%003a1", "\ud800", "\ud801"].map((name) =>
        C.open(redis.client, name),
      ),
    );
    sets.push(await C.open(await another({ keyPrefix: "tenant:" }), "a"));
    await Promise.all(sets.map((set, at) => set.add(at)));
    await sets[2].clear();
    expect(await Promise.all(sets.map(itemsOf))).toEqual(range(10, (at) => (at === 2 ? [] : [at])));
  });

  test("addTo, tryAdd, getOrInsert and update are atomic among clients", async () => {
    const C = remote({ kind: "map", key: "string", value: "i53" });
    const maps = await Promise.all(
      [redis.client, await another(), await another()].map((client) => C.open(client, "contended")),
    );
    const all = (act) => Promise.all(range(30, (at) => act(maps[at % 3], at)));
    await all((map) => map.addTo("sum", 2 ** 31));
    await all((map) => map.update("updated", (old = 0) => old + 1));
    expect((await all((map, at) => map.tryAdd("claimed", at))).filter(Boolean)).toHaveLength(1);
    expect(new Set(await all((map, at) => map.getOrInsert("first", at))).size).toBe(1);
    expect(await maps[0].getMany(["sum", "updated", "absent", 5])).toEqual([
      30 * 2 ** 31,
      30,
      undefined,
      undefined,
    ]);
  });

  test.each([
    ["u8", 0, 255, 1],
    ["i32", -(2 ** 31), 2 ** 31 - 1, 1],
    ["i53", -(2 ** 53 - 1), 2 ** 53 - 1, 1],
    ["i64", -(2n ** 63n), 2n ** 63n - 1n, 1n],
    ["u64", 0n, 2n ** 64n - 1n, 1n],
  ])(
    "addTo reaches both ends of %s exactly, and passes neither",
    async (value, least, most, one) => {
      const map = await open(remote({ kind: "map", key: "bool", value }));
      await map.setMany([
        [false, least + one],
        [true, most - one],
      ]);
      expect([await map.addTo(false, -one), await map.addTo(true, one)]).toEqual([least, most]);
      await expect(map.addTo(false, -one)).rejects.toThrow(RangeError);
      await expect(map.addTo(true, one)).rejects.toThrow(RangeError);
      expect(await map.getMany([false, true])).toEqual([least, most]);
    },
  );

  test("bulk operations span many waves, from streams too", async () => {
    const set = await open(remote({ kind: "set", element: "i32" }));
    await set.addMany(
      (async function* () {
        yield* range(40_000);
      })(),
    );
    expect(await set.hasMany(range(40_002))).toEqual(range(40_002, (at) => at < 40_000));
    expect((await itemsOf(set)).sort((left, right) => left - right)).toEqual(range(40_000));
    const array = await open(remote({ kind: "array", element: "u16", size: 3000 }));
    await array.fill(7, 1000, 2500);
    await array.writer().set(2999, 9).flush();
    expect(await array.toArray()).toEqual(
      range(3000, (at) => (at === 2999 ? 9 : at >= 1000 && at < 2500 ? 7 : 0)),
    );
    expect([await array.lastIndexOf(7), await array.getMany([999, 1000])]).toEqual([2499, [0, 7]]);
  });

  test("a misfit anywhere in an array stores none of it, and a writer sends nothing before flush", async () => {
    const set = await open(remote({ kind: "set", element: "i32" }));
    await expect(set.addMany([...range(20_000), 0.5])).rejects.toThrow(RangeError);
    const writer = set.writer().add(1).add(2);
    expect(() => writer.add("3")).toThrow(TypeError);
    expect([await set.size(), writer.pending]).toEqual([0, 2]);
    await Promise.all([writer.flush(), writer.add(3).flush()]);
    expect([await set.size(), writer.pending]).toEqual([3, 0]);
  });
});

withRedis("an array with dimensions", () => {
  test("names its coordinates when it refuses an item", async () => {
    const { client, close } = await singleServer();
    const grid = await container("{ kind: array, element: u8, size: [2, 2], storage: redis }").open(
      client,
      "grid",
    );
    await expect(grid.setMany([1]).finally(close)).rejects.toThrow(
      "an item must be [i, j, value], not 1",
    );
  });
});
