import { afterAll, afterEach, beforeAll, expect, test, vi } from "vitest";
import { container, range } from "../../../support/build.ts";
import { singleServer, withRedis } from "./support.ts";

const Counts = container("{ kind: map, key: u32, value: i32, storage: redis }");

withRedis("a client that sends a write again", () => {
  let redis;
  beforeAll(async () => (redis = await singleServer()));
  afterAll(() => redis?.close());
  afterEach(() => void vi.useRealTimers());

  const send = (...command) => redis.client.sendCommand(...command);

  /** A map whose scripts go through `relay`, and another handle of it. */
  const open = async (name, relay) => [
    await Counts.open(
      {
        sendCommand: (...command) => (command[0][0] === "EVAL" ? relay(command) : send(...command)),
      },
      name,
    ),
    await Counts.open(redis.client, name),
  ];

  test("gets the first answer, and changes nothing more", async () => {
    const [map] = await open(
      "twice",
      async (command) => (await send(...command), send(...command)),
    );
    const callback = vi.fn((old) => old + 1);
    expect([
      await map.addTo(1, 1),
      await map.update(1, callback),
      await map.tryAdd(2, 0),
      await map.delete(2),
      callback.mock.calls.length,
    ]).toEqual([1, 2, true, true, 1]);
    await Promise.all(range(50, () => map.addTo(1, 1)));
    expect(await map.get(1)).toBe(52);
  });

  test.each([
    ["set", (map) => map.set(1, 5)],
    ["setMany", (map) => map.setMany([[1, 5]])],
    ["delete", (map) => map.delete(1)],
    ["clear", (map) => map.clear()],
  ])("does not undo a later write by another with its %s", async (name, write) => {
    const sent = [];
    const [map, other] = await open(name, (command) => (sent.push(command), send(...command)));
    await write(map);
    await other.set(1, 7);
    await Promise.all(sent.map((command) => send(...command)));
    expect(await other.get(1)).toBe(7);
  });

  test("is refused once a later call has its receipt, or the receipt may have expired", async () => {
    const sent = [];
    const [map] = await open("late", (command) => (sent.push(command), send(...command)));
    await map.addTo(1, 1);
    await map.addTo(1, 1);
    await expect(send(...sent[0])).rejects.toThrow(/given up/);
    const [command] = sent[1];
    await send(["DEL", command[4]]);
    await expect(send(command.with(-1, String(command.at(-1) - 3600)))).rejects.toThrow(/LATE/);
    expect(await map.get(1)).toBe(2);
  });

  test.each([0, 4e12])("may have a clock that shows %i", async (now) => {
    vi.useFakeTimers({ now, toFake: ["Date"] });
    const map = await Counts.open(redis.client, `clock ${now}`);
    expect([await map.addTo(1, 1), await map.addTo(1, 1)]).toEqual([1, 2]);
  });

  test("leaves a receipt for each write that was under way at once, and each expires", async () => {
    const map = await Counts.open(redis.client, "bounded");
    for (let round = 0; round < 100; round++) await Promise.all(range(3, () => map.addTo(1, 1)));
    const receipts = await redis.client.keys("monocon:bounded:{*");
    const lives = await Promise.all(receipts.map((key) => redis.client.ttl(key)));
    expect(lives.map((seconds) => seconds > 0 && seconds <= 3600)).toEqual([true, true, true]);
  });

  test("needs no more than the commands that the docs list", async () => {
    const allowed = "+@connection +@hash +eval +get +set +unlink".split(" ");
    await send(["ACL", "SETUSER", "writer", "on", ">secret", "~monocon:least:*", ...allowed]);
    const client = await redis.connect({ username: "writer", password: "secret" });
    const map = await Counts.open(client, "least");
    expect([await map.addTo(1, 1), await map.delete(1)]).toEqual([1, true]);
    await map.destroy();
    client.destroy();
  });

  test("a sum that an f32 cannot hold is refused", async () => {
    const Sums = container("{ kind: map, key: u8, value: f32, storage: redis }");
    const sums = await Sums.open(redis.client, "sums");
    const most = await sums.addTo(1, 3e38);
    await expect(sums.addTo(1, 3e38)).rejects.toThrow(RangeError);
    expect([await sums.get(1), await sums.addTo(1, Infinity)]).toEqual([most, Infinity]);
  });
});
