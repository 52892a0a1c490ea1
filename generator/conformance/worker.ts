import { parentPort } from "node:worker_threads";
import { type Case, judge } from "./judge.ts";

parentPort?.on(
  "message",
  (each: Case) => void judge(each).then((outcome) => parentPort?.postMessage(outcome)),
);
