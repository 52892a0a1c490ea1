import { parentPort, workerData } from "node:worker_threads";
import { SharedIntegers } from "../generated/containers.ts";
import { scramble } from "./random.ts";

// A worker that, for each stretch of steps that it is sent, does nineteen reads for each write.

const table = SharedIntegers.attach(workerData as SharedArrayBuffer);
const size = table.size;

function run(start: number, end: number): number {
  let found = 0;
  for (let step = start; step < end; step++) {
    const key = (scramble(step) >>> 1) % size;
    if (step % 20 === 0) table.addTo(key, 1);
    else if (table.get(key) !== undefined) found++;
  }
  return found;
}

parentPort?.on("message", ([start, end]: [number, number]) =>
  parentPort?.postMessage(run(start, end)),
);
