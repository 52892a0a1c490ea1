import { runtime } from "../code/declarations.ts";

export const objectId = runtime("references", "objectId");
export const sameValueZero = runtime("references", "sameValueZero");
