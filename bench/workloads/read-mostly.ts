import { parentPort, workerData } from "node:worker_threads";
import { SharedIntegers } from "../generated/containers.ts";
import { scramble } from "./random.ts";

// A worker that, for each stretch of steps that it is sent, writes once in every `period` steps and reads otherwise.

const table = SharedIntegers.attach(workerData as SharedArrayBuffer);
const size = table.size;

function run(start: number, end: number, period: number): number {
  let found = 0;
  for (let step = start; step < end; step++) {
    const key = (scramble(step) >>> 1) % size;
    if (step % period === 0) table.addTo(key, 1);
    else if (table.get(key) !== undefined) found++;
  }
  return found;
}

parentPort?.on("message", (job: [number, number, number]) => parentPort?.postMessage(run(...job)));
