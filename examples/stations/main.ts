import { createReadStream } from "node:fs";
import { command, InputError } from "../command.ts";
import { summarize } from "./summary.ts";

await command(async ([path]) => {
  const input = path === undefined ? process.stdin : createReadStream(path);
  const summaries = await summarize(input).catch((error: NodeJS.ErrnoException) => {
    throw error.syscall
      ? new InputError(`${path ?? "The input"} cannot be read: ${error.message}`)
      : error;
  });
  summaries.sort(([left], [right]) => (left < right ? -1 : 1));
  for (const [name, { least, most, sum, count }] of summaries)
    console.log(`${name}: ${least} / ${(sum / count).toFixed(2)} / ${most}`);
});
