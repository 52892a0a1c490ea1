import { runtime } from "../../code/declarations.ts";

export const EntryLocation = runtime("redis/store", "EntryLocation");
export const Write = runtime("redis/store", "Write");
export const finishBytes = runtime("redis/store", "finishBytes");
export const AnyIterable = runtime("redis/store", "AnyIterable");
export const RedisStore = runtime("redis/store", "RedisStore");
