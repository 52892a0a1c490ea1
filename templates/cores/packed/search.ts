import { type Code, code, join } from "../../code/code.ts";
import { helper, runtime, runtimeIn } from "../../code/declarations.ts";
import { SINK } from "../../code/locals.ts";
import { folded } from "../../helpers/ascii.ts";
import { borrowSink, returnSink } from "../../helpers/byte-sink.ts";
import { WHOLE_STRING } from "../../helpers/utf8.ts";
import type { TypePlan } from "../../plan/index.ts";
import type { Sink } from "../../shape/index.ts";
import type { KeyForm } from "../core.ts";
import { formSink } from "./codec.ts";

export const PackedImage = runtime("image/image", "PackedImage");

const layout = runtimeIn("image/layout");

/** Writes the key's form, and returns the record that has it. */
const byForm = (image: Code, write: Code): Code => code`
  const ${SINK} = ${borrowSink}();
  ${write}
  ${returnSink}(${SINK});
  return ${image}.find(${SINK});`;

/** Up to this length, each of the two varints at the start of a record is one byte. */
const LONGEST_IN_PLACE = 62;

/** A key whose form is one byte for its length, and then one for each item. */
interface Run {
  readonly title: string;
  readonly parameters: Code;
  readonly length: Code;
  readonly firstByte: Code;
  /** Item `i`. */
  readonly item: Code;
  /** Set if only an item below 0x80 is its own byte. */
  readonly isText: boolean;
  /** Writes the form of any key. */
  readonly write: Code;
  readonly arguments: Code;
}

/** A function that does what `find` does, but reads a short key where it lies, in half the time. */
function finder({ title, parameters, length, firstByte, item, isText, write, ...run }: Run): Code {
  const signature = code`(image: ${PackedImage}, ${parameters}): number`;
  const slowly = code`${helper(
    `findLong${title}`,
    (name) => code`function ${name}${signature} { ${byForm(code`image`, write)} }`,
  )}(image, ${run.arguments})`;
  return helper(
    `find${title}`,
    (name) => code`
    /** What \`image.find\` gives, but a short key is hashed and compared where it lies. */
    const ${name} = ${signature} => {
      const length = ${length};
      if (length > ${LONGEST_IN_PLACE}) return ${slowly};
      let hash = ${layout("withByte")}(${layout("FNV_BASIS")}, ${firstByte});
      ${
        isText
          ? code`
            for (let i = 0; i < length; i++) {
              const unit = ${item};
              if (unit >= 0x80) return ${slowly};
              hash = ${layout("withByte")}(hash, unit);
            }`
          : code`for (let i = 0; i < length; i++) hash = ${layout("withByte")}(hash, ${item});`
      }
      hash = ${layout("spreadHash")}(hash);
      const { view, slotCount, slotsAt, offsetBits } = image;
      const { bytes } = image.source;
      let slot = ${layout("homeSlot")}(hash, slotCount);
      for (let left = slotCount; left > 0; left--) {
        const word = view.getInt32(slotsAt + slot * 4, true);
        if (word === 0) break;
        const record = word ^ (hash << offsetBits);
        if (record >>> offsetBits === 0 && (bytes[record] ?? 0) >> 1 === length + 1) {
          let i = 0;
          while (i < length && bytes[record + 2 + i] === (${item})) i++;
          if (i === length) return record;
        }
        if (++slot === slotCount) slot = 0;
      }
      return -1;
    };`,
  );
}

/** Returns the record of a key that is one string, or bytes of any length. */
const inPlaceSink = (image: Code): Sink => ({
  ...formSink,
  text(value, foldAscii = false, kind) {
    const { title, type } = kind ?? WHOLE_STRING;
    return code`return ${finder({
      title: `${foldAscii ? "Folded" : ""}${title}`,
      parameters: code`text: ${type}`,
      arguments: code`text`,
      length: code`text.length`,
      firstByte: code`length * 2`,
      item: folded(code`text.charCodeAt(i)`, foldAscii),
      isText: true,
      write: formSink.text(code`text`, foldAscii, kind),
    })}(${image}, ${value});`;
  },
  span: (...parts) =>
    code`return ${finder({
      title: "Bytes",
      parameters: code`from: Uint8Array, start: number, end: number`,
      arguments: code`from, start, end`,
      length: code`end - start`,
      firstByte: code`length`,
      item: code`from[start + i] ?? 0`,
      isText: false,
      write: formSink.span(code`from`, code`start`, code`end`),
    })}(${join([image, ...parts])});`,
});

/** Statements that return the record of a key of `type`, or -1. */
export const searchImage = (image: Code, type: TypePlan, { form, parts }: KeyForm): Code =>
  type.kind === "string" || (type.kind === "bytes" && type.length === undefined)
    ? form.feed(parts, inPlaceSink(image))
    : byForm(image, form.feed(parts, formSink));
