import { runtime } from "../../code/declarations.ts";

export const addScript = runtime("redis/scripts", "addScript");
