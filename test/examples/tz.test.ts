import { expect, test } from "vitest";
import { zoneNamed } from "../../examples/tz/named-zones.ts";
import { output, project } from "../support/project.ts";
import { needing } from "../support/tools.ts";
import { runExample } from "./run-example.ts";

const ZONES = [
  ...[
    "Europe/London",
    "Europe/Berlin",
    "Europe/Moscow",
    "America/New_York",
    "America/Sao_Paulo",
    "America/St_Johns",
    "Asia/Kolkata",
  ],
  ...[
    "Asia/Kathmandu",
    "Asia/Tehran",
    "Australia/Adelaide",
    "Australia/Lord_Howe",
    "Pacific/Chatham",
    "Pacific/Apia",
  ],
];

/** zdump prints the second before each transition, and then the transition. */
function transitionsOf(name, years) {
  const lines = [
    ...output("zdump", ["-v", "-c", years, name]).matchAll(
      /^\S+ +\w+ (.*?) UT = .* isdst=(\d) gmtoff=(-?\d+)$/gm,
    ),
  ];
  const rules = lines.map(([, time, isdst, offset]) => ({
    at: Date.parse(`${time} UTC`),
    offset: Number(offset),
    daylight: isdst === "1",
  }));
  return rules.flatMap((after, index) => (index % 2 === 1 ? [[rules[index - 1], after]] : []));
}

function engineOffset(timeZone, at) {
  const text = new Date(at).toLocaleString("en-US", { timeZone, timeZoneName: "longOffset" });
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT(?:(.)(\d+):(\d+)(?::(\d+))?)?/.exec(
    text,
  );
  return (sign === "+" || !sign ? 1 : -1) * (hours * 3600 + minutes * 60 + Number(seconds));
}

needing("zdump")("as in zdump", () => {
  // Governments change the years ahead, so two copies of the tz database may differ there.
  test.each([...ZONES.map((name) => [name, "1800,2025"]), ["Europe/London", "2120,2500"]])(
    "around every transition of %s in %s",
    (name, years) => {
      const zone = zoneNamed(name);
      const listed = transitionsOf(name, years);
      // They also correct the past now and then, and the example has the engine's copy.
      const transitions = listed.filter((rules) =>
        rules.every(({ at, offset }) => engineOffset(name, at) === offset),
      );
      expect(transitions.length).toBeGreaterThan(listed.length * 0.9);
      for (const [before, after] of transitions) {
        const note = new Date(after.at).toISOString();
        const [early, late] = [before.offset * 1000, after.offset * 1000];
        expect([zone.ruleAt(before.at).offset, zone.ruleAt(after.at).offset], note).toEqual([
          before.offset,
          after.offset,
        ]);
        // A change of name alone, with the same offset, is no transition to Intl.
        if (after.at > Date.UTC(1972, 0) && early !== late)
          expect(zone.ruleAt(after.at).daylight, note).toBe(after.daylight);
        // Up to the end of the skipped or repeated stretch, the old offset holds.
        const [start, end] = [after.at + Math.min(early, late), after.at + Math.max(early, late)];
        expect(
          [start - 1000, end - 1000, end].map((wallClock) => wallClock - zone.toInstant(wallClock)),
          note,
        ).toEqual([early, early, late]);
      }
    },
  );
});

test("a zone is built once, in any letter case", () => {
  expect(zoneNamed("asia/kolkata")).toBe(zoneNamed("Asia/Kolkata"));
});

test.each([
  ["Europe/London", "2004-10-31T01:30:00", "2004-10-31T00:30:00Z"],
  ["Europe/London", "2004-03-28T01:30:00", "2004-03-28T01:30:00Z"],
  ["Europe/London", "1800-01-01T12:00:00Z", "1800-01-01T11:58:45-00:01:15"],
  ["UTC", "2004-01-01T00:00:00.5Z", "2004-01-01T00:00:00.500+00:00"],
])("in %s, %s prints as %s", (zone, time, printed) => {
  expect(runExample("tz", [zone, time]).stdout).toBe(`${printed}\n`);
});

test.each([
  ["Mars/Olympus", "2004-01-01T00:00:00", /no known time zone/],
  ["UTC", "2004-02-30T00:00:00", /is no time like/],
  ["[]", "2004-01-01T00:00:00", /at least one transition/],
  [
    '[{ "at": "2000-01-01T00:00Z", "offset": "+01:00", "daylight": 1 }]',
    "2004-01-01T00:00:00",
    /daylight must be a boolean/,
  ],
])("%s at %s is refused", (zone, time, message) => {
  const name = zone.startsWith("[") ? project({ "zone.json": zone }).path("zone.json") : zone;
  expect(runExample("tz", [name, time])).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});
