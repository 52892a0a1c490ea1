// The workload of table.ts on boost::unordered_flat_map, with the same keys in the same order.
#include <algorithm>
#include <boost/unordered/unordered_flat_map.hpp>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <vector>

using u32 = std::uint32_t;

static u32 scramble(u32 value) {
  value = (value ^ (value >> 16)) * 0x7feb352du;
  value = (value ^ (value >> 15)) * 0x846ca68bu;
  return value ^ (value >> 16);
}

static u32 permute(u32 value, int bits) {
  for (u32 factor : {0x2c1b3c6du, 0x297a2d39u, 0x7feb352du}) {
    value = (value * factor) & ((1u << bits) - 1);
    value ^= value >> (bits / 2);
  }
  return value;
}

struct Random {
  u32 count = 0;
  u32 below(u32 bound) { return scramble(++count + 0x51ed270bu) % bound; }
};

int main(int, char** arguments) {
  const u32 size = std::atoi(arguments[1]);
  const int bits = std::ceil(std::log2(size * 16.0) / 3) * 3;
  const u32 turns = (500000 + size - 1) / size, sets = std::min(turns, 8u), total = sets * size;
  const auto key = [&](u32 position) { return scramble(permute(position, bits)); };

  std::vector<u32> order(size), stored, hits, misses, doomed;
  Random shuffling, drawing;
  for (u32 at = 0; at < size; at++) {
    const u32 other = shuffling.below(at + 1);
    order[at] = order[other];
    order[other] = at;
  }
  for (u32 at = 0; at < total; at++) stored.push_back(key(at));
  for (u32 at = 0; at < total; at++) doomed.push_back(key(at - at % size + order[at % size]));
  const auto drawn = [&](u32 at) { return at % total - at % size + drawing.below(size); };
  for (u32 at = 0; at < turns * size; at++) hits.push_back(key(drawn(at)));
  for (u32 at = 0; at < turns * size; at++) misses.push_back(key(total + drawn(at)));

  for (bool counts : {false, true}) {
    double nanoseconds[4] = {};
    u32 checksum = 0;
    const auto time = [&](int figure, auto step) {
      const auto start = std::chrono::steady_clock::now();
      u32 sum = 0;
      for (u32 at = 0; at < size; at++) sum += step(at);
      nanoseconds[figure] += std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count() / (turns * size);
      checksum = checksum * 31 + sum;
    };
    for (u32 turn = 0; turn < turns; turn++) {
      const u32 start = turn % sets * size;
      boost::unordered_flat_map<u32, u32> table;
      const auto get = [&](u32 sought) {
        const auto found = table.find(sought);
        return found == table.end() ? u32(-1) : found->second;
      };
      time(0, [&](u32 at) { return table[stored[start + at]] = at + 1, 1u; });
      time(1, [&](u32 at) { return get(hits[turn * size + at]); });
      time(2, [&](u32 at) { return get(misses[turn * size + at]); });
      time(3, [&](u32 at) { return u32(table.erase(doomed[start + at])); });
    }
    if (counts) {
      std::printf(R"({"figures":{"insert":%f,"hit":%f,"miss":%f,"delete":%f},"checksum":%d})", nanoseconds[0], nanoseconds[1], nanoseconds[2], nanoseconds[3], std::int32_t(checksum));
    }
  }
}
