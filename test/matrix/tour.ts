// It runs in a project that has the whole catalogue.
import { Balances, Handles, Sessions, Users } from "../../generated/accounts.ts";
import { Entities, Leaderboard, PathCosts } from "../../generated/game.ts";
import { Outline, Terrain, Visited } from "../../generated/geo.ts";
import { Gazetteer, Squares } from "../../generated/tables.ts";
import { Postings, SqlKeywords, Symbols, WordCounts } from "../../generated/text.ts";
import { TileHits } from "../../generated/threads.ts";
import { SeenPages } from "../../generated/web.ts";

/** Uses each core, hash and kind with no help from the platform, and gives what must be the same on every engine. */
export function tour() {
  const [terrain, balances] = [new Terrain(), new Balances()];
  for (let x = 0; x < 50_000; x++) {
    terrain.set({ x, y: -x, z: 1 }, x % 9).delete({ x: x - 2, y: 2 - x, z: 1 });
    balances.addTo(BigInt(x % 5000) << 40n, -1n);
  }
  const user = {
    id: 1n,
    mail: "A@b",
    name: "é",
    role: "admin",
    joined: new Date(0),
    manager: null,
    groups: [1],
  };
  const board = new Leaderboard();
  for (let at = 0; at < 5000; at++) board.add({ score: (at * 7919) % 1000, player: `p${at}` });
  const image = Gazetteer.pack([
    [
      { name: "Straße", country: "DE" },
      { zone: "é", lat: NaN, aliases: ["Straße"] },
    ],
  ]);
  const voxel = (x) => ({ x, y: 0, z: 0 });
  return {
    terrain: Terrain.fromBytes(terrain.toBytes()).toJSON(),
    balances: [balances.size, String(balances.get(7n << 40n))],
    user: new Users([user]).find({ mail: " a@B " }).name,
    sessions: new Sessions([[new Uint8Array(16), [2n, new Date(0)]]]).has(
      new Uint8Array(17).subarray(1),
    ),
    text: [
      new Handles(["Straße", "STRASSE"]).size,
      new SeenPages(["HTTP://a:80", "http://a/"]).size,
      SqlKeywords.find("WHERE"),
    ],
    board: [
      board.deleteRange({ lt: { score: 900 } }),
      board.at(250),
      ...board.range({ gt: { score: 998 } }),
    ],
    algebra: new Visited([voxel(1)]).union(new Set([voxel(1), voxel(2)])).size,
    multi: [
      new WordCounts(["a", "A"]).count("a"),
      new Postings([
        [1, 2],
        [1, 3],
      ]).getAll(1),
    ],
    sorted: [...new Outline([voxel(3), voxel(-1)]).sort().columns.x],
    listed: new Outline([voxel(3), voxel(-1)])
      .sort((left, right) => left.x - right.x)
      .toArray()
      .map(({ x }) => x),
    shared: TileHits.attach(new TileHits([[{ zoom: 1, x: 2, y: 3 }, 4]]).handle).addTo(
      { zoom: 1, x: 2, y: 3 },
      1,
    ),
    bits: [...new Entities([1, 99_999]).intersection(new Entities([2, 99_999]))],
    cached: [
      ...new PathCosts(1)
        .set([voxel(1), voxel(2)], 3)
        .set([voxel(2), voxel(1)], 4)
        .values(),
    ],
    interned: new Symbols(["a", "é"]).idOfSlice(Uint8Array.of(0, 0xc3, 0xa9), 1, 3),
    packed: [
      image.slice(-4).join(),
      Gazetteer.open(image).get({ name: "STRASSE", country: "DE" }).aliases,
    ],
    rows: String(Squares.get("é4000")),
    helpers: typeof new Set().values().map === typeof terrain.values().map,
  };
}
