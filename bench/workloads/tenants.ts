import { held } from "./named-script.ts";
import { FAMILIES } from "./names.ts";
import { permute } from "./random.ts";

/** Gives the key of each id below `count`. */
export type Keying<Key> = (count: number) => (id: number) => Key;

export const uuids = (count: number): string[] => held(FAMILIES["UUIDs"]?.(count) ?? []);

const ofTenants =
  <Key>(keyOf: (tenant: string, user: number) => Key): Keying<Key> =>
  () => {
    // Short names suit the opponent, since V8 joins up to twelve characters without a rope.
    const tenants = held(Array.from({ length: 64 }, (_, at) => `t${at}`));
    return (id) => keyOf(tenants[id & 63] ?? "", permute(id, 21) + 1000);
  };

export const users = ofTenants((tenant, user) => ({ tenant, user }));
export const joined = ofTenants((tenant, user) => `${tenant}:${user}`);
