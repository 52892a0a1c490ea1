import { type Code, code } from "../../code/code.ts";
import { setup } from "../../code/declarations.ts";

// Each script works on one Redis hash. A record is a 4-byte length, that much spelling, and the value.

const script = (hint: string, docs: Code, lua: Code): Code =>
  setup(
    hint,
    (name) => code`
    /** ${docs} */
    const ${name} = \`${lua}\`;`,
  );

const KEPT_SPELLING = code`string.sub(old, 1, 4 + struct.unpack("<I4", old))`;

export const putScript = script(
  "putScript",
  code`Takes fields and records in turn, each after its length. A field that is there keeps its spelling.`,
  code`
local at, field, record = 1
while at <= #ARGV[1] do
  field, record, at = struct.unpack("<I4c0I4c0", ARGV[1], at)
  if redis.call("HSETNX", KEYS[1], field, record) == 0 then
    local old = redis.call("HGET", KEYS[1], field)
    redis.call("HSET", KEYS[1], field, ${KEPT_SPELLING} .. string.sub(record, 5 + struct.unpack("<I4", record)))
  end
end`,
);

export const exchangeScript = script(
  "exchangeScript",
  code`Stores a record if the one there is as expected ("" for none, "*" for any), and returns the one that was there.`,
  code`
local old = redis.call("HGET", KEYS[1], ARGV[1])
if ARGV[3] == "*" or ARGV[3] == (old or "") then redis.call("HSET", KEYS[1], ARGV[1], ARGV[2]) end
return old`,
);

export const addScript = script(
  "addScript",
  code`Adds to a value, or to the zero in the given record, and returns the new record, or nothing if the sum does not fit. A Lua number is a double, so eight-byte integers go in halves.`,
  code`
local old = redis.call("HGET", KEYS[1], ARGV[1]) or ARGV[2]
local spelling, format = ${KEPT_SPELLING}, ARGV[3]
local deltaLow, deltaHigh, leastLow, leastHigh, mostLow, mostHigh = struct.unpack("<dddddd", ARGV[4])
local low, high = struct.unpack(format, old, #spelling + 1)
low = low + deltaLow
if #format == 5 then
  high = high + deltaHigh + math.floor(low / 2^32)
  low = low % 2^32
else
  high = 0
end
if high < leastHigh or high > mostHigh or (high == leastHigh and low < leastLow) or (high == mostHigh and low > mostLow) then
  return false
end
local record = spelling .. struct.pack(format, low, high)
redis.call("HSET", KEYS[1], ARGV[1], record)
return record`,
);
