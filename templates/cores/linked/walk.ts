import { runtime } from "../../code/declarations.ts";

export const LinkedWalk = runtime("linked-walk", "LinkedWalk");
