// Each script works on one Redis hash. A record is a 4-byte length, that much spelling, and the value.

/** Takes fields and records in turn, each after its length. A field that is there keeps its spelling. */
export const putScript = `local at, field, record = 1
while at <= #ARGV[1] do
  field, record, at = struct.unpack("<I4c0I4c0", ARGV[1], at)
  if redis.call("HSETNX", KEYS[1], field, record) == 0 then
    local old = redis.call("HGET", KEYS[1], field)
    redis.call("HSET", KEYS[1], field, string.sub(old, 1, 4 + struct.unpack("<I4", old)) ..
      string.sub(record, 5 + struct.unpack("<I4", record)))
  end
end`;

export const deleteScript = `return redis.call("HDEL", KEYS[1], ARGV[1]) == 1 and "1"`;

export const clearScript = `redis.call("UNLINK", KEYS[1])`;

/** Stores a record if the one there is as expected ("" for none, "*" for any), and returns the one that was there. */
export const exchangeScript = `local old = redis.call("HGET", KEYS[1], ARGV[1])
if ARGV[3] == "*" or ARGV[3] == (old or "") then redis.call("HSET", KEYS[1], ARGV[1], ARGV[2]) end
return old`;

/**
 * Adds to a value, or to the zero in the given record, and returns the new record, or nothing if
 * the sum does not fit. A Lua number is a double, so eight-byte integers go in halves.
 */
export const addScript = `local old = redis.call("HGET", KEYS[1], ARGV[1]) or ARGV[2]
local spelling, format = string.sub(old, 1, 4 + struct.unpack("<I4", old)), ARGV[3]
local deltaLow, deltaHigh, leastLow, leastHigh, mostLow, mostHigh = struct.unpack("<dddddd", ARGV[4])
local low, high = struct.unpack(format, old, #spelling + 1)
low = low + deltaLow
if #format == 5 then
  high = high + deltaHigh + math.floor(low / 2^32)
  low = low % 2^32
else
  high = 0
end
if high < leastHigh or high > mostHigh or
  (high == leastHigh and low < leastLow) or (high == mostHigh and low > mostLow) then
  return false
end
if format == "<f" and math.abs(low) >= 2^128 - 2^103 and math.abs(low) < math.huge then return false end
local record = spelling .. struct.pack(format, low, high)
redis.call("HSET", KEYS[1], ARGV[1], record)
return record`;
