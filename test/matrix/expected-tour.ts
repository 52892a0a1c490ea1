export const EXPECTED_TOUR = {
  terrain: [
    [{ x: 49_998, y: -49_998, z: 1 }, 3],
    [{ x: 49_999, y: -49_999, z: 1 }, 4],
  ],
  balances: [5000, "-10"],
  user: "é",
  sessions: true,
  text: [1, 1, "where"],
  board: [
    4500,
    { score: 950, player: "p1050" },
    ...["p1321", "p2321", "p321", "p3321", "p4321"].map((player) => ({ score: 999, player })),
  ],
  algebra: 2,
  multi: [2, [2, 3]],
  sorted: [-1, 3],
  listed: [-1, 3],
  shared: 5,
  bits: [99_999],
  cached: [4],
  interned: 1,
  helpers: true,
};
