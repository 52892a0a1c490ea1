import { type Code, code, join, nothing } from "../../code/code.ts";
import { THIS } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import { partsOf } from "../../shape/parts.ts";
import type { Core } from "../core.ts";
import type { Mount, Rider, Write } from "../rider.ts";
import type { Adapter } from "../row-access.ts";
import type { RowTable } from "../row-table.ts";

/** A cache's riders, as one. */
export interface Riding {
  readonly riders: readonly Rider[];
  /** What each of them adds at one place. */
  each(hook: (rider: Rider, mount: Mount) => Code | undefined): Code;
  readonly mount: Mount;
  readonly adapt: Adapter;
  readonly offers: Pick<Core, "refresh" | "inherit" | "extras" | "givesReasons">;
}

export function riding(table: RowTable, { drop, report }: Pick<Mount, "drop" | "report">): Riding {
  const { key, value, needs } = table;
  const { riders = [] } = needs;
  const all = (codes: readonly (Code | false | undefined)[]): Code | undefined =>
    codes.some(Boolean) ? code`${codes}` : undefined;
  const use = (owner: Code, row: Code): Code | undefined =>
    all([
      needs.eviction === "least-recently-used" && code`${owner}.use(${row});`,
      ...riders.map(({ used }) => used?.(owner, row)),
    ]);
  const setAnew = (owner: Code, row: Code): Code | undefined =>
    all(riders.map((rider) => rider.setAnew?.(owner, row)));
  const hasSetKey = table.rows.spans.length > 0;
  const mount: Mount = {
    ...table,
    drop,
    report,
    store: (row) =>
      value
        ? table.entry(THIS, row).setValue(partsOf(value, "value"))
        : hasSetKey
          ? code`this.setKey(${join([row, ...partsOf(key, "key")])});`
          : table.entry(THIS, row).setKey(partsOf(key, "key")),
    afterStore: (row) =>
      all([
        use(THIS, row) && code`if (write !== "assign") { ${use(THIS, row)} }`,
        setAnew(THIS, row) && code`if (write === "set") { ${setAnew(THIS, row)} }`,
      ]) ?? nothing,
  };
  const writer = riders.find((rider) => rider.write)?.write;
  const spelled = (write: Write): Code | undefined =>
    mount.afterStore(THIS) === nothing ? undefined : literal(write);

  const adapt: Adapter = (found, owner, row, sought) => ({
    ...found,
    use: use(owner, row),
    ...(writer && {
      insert: (parts = []) => writer(owner, row, [...sought, ...parts], spelled("set")),
    }),
    ...(riders.length > 0 && {
      rewrite: (parts, write) =>
        writer && parts
          ? writer(owner, row, value ? [...found.key, ...parts] : parts, spelled(write))
          : (all([
              parts && (value ? found.setValue(parts) : found.setKey(parts)),
              write !== "assign" && use(owner, row),
              write === "set" && setAnew(owner, row),
            ]) ?? nothing),
    }),
  });
  return {
    riders,
    mount,
    adapt,
    each: (hook) => all(riders.map((rider) => hook(rider, mount))) ?? nothing,
    offers:
      riders.length === 0
        ? {}
        : {
            refresh: riders.some(({ refreshes }) => refreshes)
              ? (owner) => code`${owner}.refresh();`
              : undefined,
            inherit: (into, from) => code`${riders.map((rider) => rider.inherit(into, from))}`,
            extras: riders.flatMap(({ extras }) => extras),
            givesReasons: true,
          },
  };
}
