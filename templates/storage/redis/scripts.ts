import { runtime } from "../../code/declarations.ts";

// Each script works on one Redis hash. A record is a 4-byte length, that much spelling, and the value.

export const addScript = runtime("redis-scripts", "addScript");
