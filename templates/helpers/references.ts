import { runtime } from "../code/declarations.ts";

export const objectId = runtime("values/references", "objectId");
export const sameValueZero = runtime("values/references", "sameValueZero");
