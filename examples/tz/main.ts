import { command, InputError } from "../command.ts";
import { zoneNamed } from "./named-zones.ts";
import { formatOffset, formatTime, parseTime } from "./notation.ts";
import { readZone } from "./zone-file.ts";

await command((args) => {
  const [zoneList, written, extra] = args.filter((arg) => arg !== "--daylight");
  if (zoneList === undefined || written === undefined || extra !== undefined)
    throw new InputError("Usage: example:tz -- ZONE[,ZONE…] TIME [--daylight]");
  const { time, isUtc } = parseTime(written);
  const names = zoneList.split(",");
  const lines = names.map((name) => {
    const zone = name.endsWith(".json") ? readZone(name) : zoneNamed(name);
    const instant = isUtc ? time : zone.toInstant(time);
    const { offset, daylight } = zone.ruleAt(instant);
    return [
      isUtc ? formatTime(time + offset * 1000) + formatOffset(offset) : `${formatTime(instant)}Z`,
      args.includes("--daylight") ? [daylight ? "daylight" : "standard"] : [],
      names.length > 1 ? [name] : [],
    ]
      .flat()
      .join(" ");
  });
  console.log(lines.join("\n"));
});
