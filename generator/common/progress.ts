import { EventEmitter } from "node:events";

/** Tells whoever shows progress what a long step is doing, and the share of it that is done. A share of 1 ends it. */
export const progress = new EventEmitter<{ step: [task: string, share: number] }>();
