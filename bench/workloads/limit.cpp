// The workload of table.ts on boost::unordered_flat_map. Its script comes on standard input.
#include <boost/unordered/unordered_flat_map.hpp>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <vector>

using u32 = std::uint32_t;
using Table = boost::unordered_flat_map<u32, u32>;

static std::vector<u32> readKeys(u32 count) {
  std::vector<u32> keys(count);
  if (std::fread(keys.data(), sizeof(u32), count, stdin) != count) std::exit(1);
  return keys;
}

static u32 get(const Table& table, u32 key) {
  const auto found = table.find(key);
  return found == table.end() ? u32(-1) : found->second;
}

int main(int, char** arguments) {
  const u32 count = std::atoi(arguments[1]), size = std::atoi(arguments[2]), lookups = std::atoi(arguments[3]);
  const auto stored = readKeys(count * size), hits = readKeys(count * lookups);
  const auto misses = readKeys(count * lookups), doomed = readKeys(count * size);

  for (bool isWarm : {false, false, true}) {
    std::vector<Table> tables(count);
    const auto time = [&](const char* name, u32 each, auto work) {
      const auto start = std::chrono::steady_clock::now();
      u32 sum = 0;
      for (u32 table = 0; table < count; table++)
        for (u32 step = 0; step < each; step++) sum += work(tables[table], table * each + step, step);
      const std::chrono::duration<double, std::nano> elapsed = std::chrono::steady_clock::now() - start;
      if (isWarm) std::printf("%s %u %f %d\n", name, count * each, elapsed.count(), std::int32_t(sum));
    };
    time("insert", size, [&](Table& table, u32 at, u32 step) { return table[stored[at]] = step + 1, 1u; });
    time("hit", lookups, [&](Table& table, u32 at, u32) { return get(table, hits[at]); });
    time("miss", lookups, [&](Table& table, u32 at, u32) { return get(table, misses[at]); });
    time("delete", size, [&](Table& table, u32 at, u32) { return u32(table.erase(doomed[at])); });
  }
}
