import { command, InputError, standardInput } from "../command.ts";
import { formatBlock, parseBlock } from "./header-block.ts";

await command(async (args) => {
  if (args.length > 0)
    throw new InputError("Usage: example:headers, with a header block as the input");
  // A header is bytes, which Latin-1 carries through unchanged.
  const block = (await standardInput()).toString("latin1").replace(/^\xef\xbb\xbf/, "");
  for (const line of formatBlock(parseBlock(block))) process.stdout.write(`${line}\n`, "latin1");
});
