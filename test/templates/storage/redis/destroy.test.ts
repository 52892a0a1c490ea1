import { expect, onTestFinished, test } from "vitest";
import { container, range } from "../../../support/build.ts";
import { singleServer, withRedis } from "./support.ts";

const Counts = container("{ kind: map, key: u32, value: u8, storage: redis }");
const Names = container("{ kind: map, key: u32, value: string, storage: redis }");

async function connected() {
  const { client, close } = await singleServer();
  onTestFinished(close);
  return client;
}

withRedis("a handle that was destroyed", () => {
  test("writes nothing, and leaves the next owner of its name alone", async () => {
    const client = await connected();
    const counts = await Counts.open(client, "n");
    const underWay = counts.setMany(range(40_000, (at) => [at, 1])).catch(String);
    await counts.destroy();
    const writes = [
      () => counts.set(1, 1),
      () => counts.addTo(1, 1),
      () => counts.update(1, () => 1),
      () => counts.writer().set(1, 1).flush(),
    ];
    for (const write of writes) await expect(write()).rejects.toThrow(/C was destroyed/);
    expect([await underWay, await client.keys("*")]).toEqual([
      expect.stringMatching(/destroyed/),
      [],
    ]);

    const names = await (await Names.open(client, "n")).set(1, "one");
    const answers = [counts.getMany([1]), counts.has(1), counts.size(), counts.delete(1)];
    expect(await Promise.all(answers)).toEqual([[undefined], false, 0, false]);
    await Promise.all([counts.clear(), counts.destroy()]);
    expect([await names.get(1), await client.exists("monocon:n:meta")]).toEqual(["one", 1]);
  });

  test("cannot stop another, whose entries then open only once their schema is vouched for", async () => {
    const client = await connected();
    const [one, other] = [await Counts.open(client, "n"), await Counts.open(client, "n")];
    await one.destroy();
    await other.set(1, 7);
    await expect(Names.open(client, "n")).rejects.toThrow(/entries of an unknown schema/);
    const [, record] = /set it to "(.*)"/.exec(await Counts.open(client, "n").catch(String));
    await client.set("monocon:n:meta", record);
    expect(await (await Counts.open(client, "n")).get(1)).toBe(7);
  });
});
