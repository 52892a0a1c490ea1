import { createInterface } from "node:readline";
import { command, InputError, reportBadInput } from "../command.ts";
import { Frontier } from "./containers.ts";
import { resolve } from "./resolve.ts";
import { Uri } from "./uri.ts";

await command(async ([written, extra]) => {
  if (written === undefined || extra !== undefined)
    throw new InputError(
      "Usage: example:uri -- BASE, with one URI reference on each line of the input",
    );
  const base = new Uri(written);
  if (base.extract("scheme") === null)
    throw new InputError(`the base ${JSON.stringify(written)} has no scheme`);
  const frontier = new Frontier();
  let lineNumber = 0;
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
    lineNumber++;
    try {
      const uri = resolve(base, new Uri(line.trim())).toString();
      if (frontier.tryAdd(uri)) console.log(uri);
    } catch (error) {
      reportBadInput(error, `line ${lineNumber}: `);
    }
  }
});
