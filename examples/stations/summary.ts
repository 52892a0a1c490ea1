import { isUtf8 } from "node:buffer";
import { InputError } from "../command.ts";
import { Names, Summaries, type Summary } from "./containers.ts";
import { eachReading } from "./readings.ts";

export type { Summary };

/** Each name's summary, in order of first sight. No string is made for a name that was seen before. */
export async function summarize(chunks: AsyncIterable<Buffer>): Promise<[string, Summary][]> {
  const [names, summaries] = [new Names(), new Summaries(0)];
  let columns = summaries.columns;
  await eachReading(chunks, (bytes, start, end, value) => {
    let id = names.idOfSlice(bytes, start, end);
    if (id < 0) {
      if (!isUtf8(bytes.subarray(start, end))) throw new InputError("A name is not UTF-8.");
      id = names.internSlice(bytes, start, end);
      summaries.push({ least: value, most: value, sum: 0, count: 0 });
      columns = summaries.columns;
    }
    const { least, most, sum, count } = columns;
    least[id] = Math.min(least[id] ?? 0, value);
    most[id] = Math.max(most[id] ?? 0, value);
    sum[id] = (sum[id] ?? 0) + value;
    count[id] = (count[id] ?? 0) + 1;
  });
  return [...names].map((name, id) => [name, summaries.get(id)]);
}
