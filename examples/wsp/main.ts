import { command, InputError } from "../command.ts";
import { hex, Segmenter } from "./segmenter.ts";

await command((args) => {
  if (args.length === 0) throw new InputError("Usage: example:wsp -- HEX");
  const digits = args.join(" ").replace(/\b0x|[\s:]/gi, "");
  if (!/^([0-9a-f]{2})*$/i.test(digits))
    throw new InputError("the headers must be given as pairs of hex digits");
  const segmenter = new Segmenter(Buffer.from(digits, "hex"));
  for (let field = segmenter.next(); field; field = segmenter.next()) {
    console.log(
      `${field.name}: ${field.value instanceof Uint8Array ? hex(field.value) : field.value}`,
    );
  }
});
