import { expect, onTestFinished, test } from "vitest";
import { itemsOf } from "../../../../generator/conformance/outcomes.ts";
import { container } from "../../../support/build.ts";
import { STORED, storedIn } from "../../../support/stored.ts";
import { singleServer, withRedis } from "./support.ts";

/** For each container, the commands that rebuild it, with fields and records in hex. */
const FIXTURES = storedIn("redis");

withRedis("version 1 data", () => {
  test.each(Object.entries(FIXTURES))(
    "of the %s opens whole, and every key is found again",
    async (name, commands) => {
      const { client, close } = await singleServer();
      onTestFinished(close);
      for (const [command, key, ...rest] of commands)
        await client.sendCommand([
          command,
          key,
          ...rest.map((text) => (command === "HSET" ? Buffer.from(text, "hex") : text)),
        ]);
      const [definition, items] = STORED[name];
      const opened = await container({ ...definition, storage: "redis" }).open(client, name);
      const found = await itemsOf(opened);
      if (definition.kind === "array") return expect(found).toEqual(items);
      expect(new Set(found)).toEqual(new Set(items));
      expect(
        await opened.hasMany(items.map((item) => (definition.kind === "map" ? item[0] : item))),
      ).toEqual(items.map(() => true));
    },
  );
});
