import { type Code, code } from "../../code/code.ts";
import { helper, runtime, runtimeIn, setup } from "../../code/declarations.ts";
import { SINK, SOURCE } from "../../code/locals.ts";
import { NUMBER } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import { folded } from "../../helpers/ascii.ts";
import { ByteSink, byteSink } from "../../helpers/byte-sink.ts";
import { byteDecoder, readBytes } from "../../helpers/byte-source.ts";
import { imageFingerprint } from "../../plan/fingerprint.ts";
import type { TablePlan } from "../../plan/index.ts";
import { feedsAsWritten, findType, hasFreeProperties, isSorted } from "../../plan/queries.ts";
import type { Shape, Sink, Decoder } from "../../shape/index.ts";
import type { ReadOnlySpec } from "../core.ts";

// An image has the bytes of a snapshot, but for its strings and the lengths of its bytes.

const varints = runtimeIn("image/varints");
const strings = runtimeIn("image/strings");

const bare = byteSink(false);

const spanOf: Sink["span"] = (array, start, end) => code`
  ${varints("writeVarint")}(${SINK}, ${end} - ${start});
  ${bare.span(array, start, end)}`;

/** Writes every string out, as the normal form of a key needs. */
export const formSink: Sink = {
  ...bare,
  text(value, foldAscii = false, kind) {
    const write = helper(
      `writeImage${foldAscii ? "Folded" : ""}${kind?.title ?? "Text"}`,
      (name) => code`
      const ${name} = (${SINK}: ${ByteSink}, text: ${kind?.type ?? code`string`}): void => {
        const at = ${SINK}.extend(1 + text.length);
        const { bytes } = ${SINK};
        let all = 0;
        for (let i = 0; i < text.length; i++) {
          const unit = ${folded(code`text.charCodeAt(i)`, foldAscii)};
          bytes[at + 1 + i] = unit;
          all |= unit;
        }
        if (all >= 0x80) {
          ${SINK}.length = at + 1;
          ${bare.text(code`text`, foldAscii, kind)}
        }
        ${varints("insertVarint")}(${SINK}, at, (${SINK}.length - at - 1) * 2);
      };`,
    );
    return code`${write}(${SINK}, ${value});`;
  },
  bytes: (value, lengthVaries) =>
    lengthVaries ? spanOf(value, code`0`, code`${value}.length`) : bare.bytes(value, false),
  span: spanOf,
};

const writeSharedText = helper(
  "writeSharedText",
  (name) => code`
  function ${name}(${SINK}: ${ByteSink}, text: string, strings?: ${strings("StringOffsets")}): void {
    if (!${strings("writeReference")}(${SINK}, text, strings)) ${formSink.text(code`text`)}
  }`,
);

const sharingSink: Sink = {
  ...formSink,
  text: (value) => code`${writeSharedText}(${SINK}, ${value}, strings);`,
};

export const imageDecoder: Decoder = {
  ...byteDecoder,
  text: code`${strings("readSharedText")}(${SOURCE})`,
  bytes: (length) => readBytes(length ?? code`${varints("readVarint")}(${SOURCE})`),
};

/** A function that decodes a key or a value from an image. */
export const imageReader = (title: string, role: "Key" | "Value", shape: Shape): Code =>
  helper(
    `unpack${title}${role}`,
    (name) =>
      code`const ${name} = (${SOURCE}: ${imageDecoder.type}): ${shape.type} => (${shape.decode(imageDecoder)});`,
  );

export const fingerprintOf = (plan: TablePlan): Code =>
  literal(imageFingerprint(plan).readBigUInt64LE());

/** Whether each record can be written as its entry comes. */
export const isWrittenInOrder = (plan: TablePlan): boolean =>
  !isSorted(plan) && plan.kind !== "multimap";

function writerTypes(plan: TablePlan): [codec: Code, writer: Code] {
  const gathering = runtimeIn("image/gathering-writer");
  if (plan.kind === "multimap")
    return [gathering("GatheringCodec"), runtime("image/groups", "GroupWriter")];
  if (isSorted(plan)) return [gathering("GatheringCodec"), gathering("GatheringWriter")];
  return plan.value
    ? [runtime("image/map-writer", "MapCodec"), runtime("image/map-writer", "MapWriter")]
    : [runtime("image/writer", "ImageCodec"), runtime("image/writer", "ImageWriter")];
}

/** A new writer for the entries of `plan`. An interner's takes each element's id as its value. */
export function imageWriter(
  plan: TablePlan,
  { title, key, value }: Pick<ReadOnlySpec, "title" | "key" | "value">,
): Code {
  const stringsIf = (type = plan.key): Code | undefined =>
    findType(type, (inner) => inner.kind === "string" || hasFreeProperties(inner)) &&
    code`, strings`;

  const keyParts = key.split(code`key`);
  const spelling = code`
    addSpelling(draft, record, given) {
      ${runtime("image/spelling", "addSpelling")}(draft, record, given, (${SINK}, key${stringsIf()}) => {
        ${key.encode(keyParts, sharingSink)}
      });
    },`;
  const [Codec, Writer] = writerTypes(plan);
  const hasIds = plan.kind === "interner";
  const types = code`<${key.type}, ${value?.type ?? (hasIds ? NUMBER : code`undefined`)}>`;
  const order = isSorted(plan) && key.order?.(key.split(code`left`), key.split(code`right`));
  const codec = setup(
    `codecOf${title}`,
    (name) => code`
    const ${name}: ${Codec}${types} = {
      owner: ${literal(plan.name)},
      fingerprint: ${fingerprintOf(plan)},
      writeForm(${SINK}, key) { ${key.feed(keyParts, formSink)} },
      ${!feedsAsWritten(plan.key) && spelling}
      ${order && code`compare: (left, right) => ${order},`}
      ${hasIds && code`writeValue: (${SINK}, id) => ${varints("writeVarint")}(${SINK}, id),`}
      ${
        value &&
        code`
          writeValue(${SINK}, value${stringsIf(plan.value)}) {
            ${value.encode(value.split(code`value`), sharingSink)}
          },`
      }
      ${
        value &&
        isWrittenInOrder(plan) &&
        code`
          readKey: (${SOURCE}) => ${imageReader(title, "Key", key)}(${SOURCE}),
          readValue: (${SOURCE}) => ${imageReader(title, "Value", value)}(${SOURCE}),`
      }
    };`,
  );
  return code`new ${Writer}(${codec})`;
}
