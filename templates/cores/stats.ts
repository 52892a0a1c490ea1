import { code, type Code } from "../code/code.ts";
import { type Method, runtime } from "../code/declarations.ts";

export const TableStats = runtime("stats", "TableStats");

/** `visit` loops over the entries and runs its argument with each one's probe length. Without it, every probe is 1. */
export const statsMethod = (
  slots: Code,
  visit?: (count: (probes: Code) => Code) => Code,
): Method => ({
  name: "stats",
  returns: TableStats,
  body: visit
    ? code`
      let total = 0;
      let maxProbe = 0;
      ${visit(
        (probes) => code`
        const probes = ${probes};
        total += probes;
        maxProbe = Math.max(maxProbe, probes);`,
      )}
      const { size, capacity } = this;
      const load = size / ${slots};
      return { size, capacity, load, meanProbe: total / (size || 1), maxProbe };`
    : code`
      const { size, capacity } = this;
      return { size, capacity, load: size / ${slots}, meanProbe: Math.sign(size), maxProbe: Math.sign(size) };`,
});
