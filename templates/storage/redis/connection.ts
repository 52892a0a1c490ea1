import { runtime } from "../../code/declarations.ts";

export const RedisClient = runtime("redis/connection", "RedisClient");
export const connectionOf = runtime("redis/connection", "connectionOf");
